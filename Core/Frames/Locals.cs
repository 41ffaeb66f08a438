using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>Takes the existentials that it can out of a formula. The result is implied by it, and nearly always equivalent.</summary>
internal static class Locals
{
    public static Formula Eliminated(Framing framing, Formula formula, Func<TermId, bool> isLocal)
    {
        while (Renamed(formula, isLocal) is var (local, image))
        {
            framing.Meter.Scan(formula.Size);
            formula = formula.Map(term => term == local ? image : term);
        }

        var (integers, held) = (framing.IntegersIn(formula), formula.Atoms.SelectMany(atom => atom.Terms).ToHashSet());
        held.UnionWith(JunkCells.Wanted(formula));
        bool IsIdle(TermId term) => isLocal(term) && !held.Contains(term);
        bool IsArithmetic(Literal literal) => literal.IsDistinct && integers.Contains(literal.A)
            && (isLocal(literal.A) || isLocal(literal.B));
        var (comparisons, _) = Solved([.. formula.Comparisons, .. formula.Pure.Where(IsArithmetic)
            .Select(Comparison.From)], IsIdle);
        var byIdleness = comparisons.ToLookup(comparison => comparison.Linear.Terms.Any(IsIdle));
        var shadow = byIdleness[true].Any() ? Projection.Shadow([.. byIdleness[true]], IsIdle, framing.Meter) : [];
        var pure = formula.Pure.Where(literal =>
            !IsArithmetic(literal) && !IsIdle(literal.A) && !IsIdle(literal.B) && !(literal.IsEqual && literal.A == literal.B));
        return new(formula.Atoms, [.. pure.Distinct()], [.. byIdleness[false].Union(shadow)]);
    }

    /// <summary>
    /// Uses each equation that gives one of the variables as a term of others. It gives the other comparisons, and those terms.
    /// </summary>
    public static (Comparison[] Others, Dictionary<TermId, Linear> Values) Solved(Comparison[] comparisons, Func<TermId,
        bool> isWanted)
    {
        var solved = new UnitEquations();
        while (comparisons.OrderBy(comparison => comparison.Linear.Parts.Length).Any(equation => solved.Solve(equation, isWanted)))
        {
            comparisons = comparisons.Convert(solved.Resolve);
        }

        return ([.. comparisons.Where(comparison => !comparison.IsTrue).Distinct()], solved.Solutions);
    }

    /// <summary>Each variable that the comparison determines, from the newest, with its value.</summary>
    public static IEnumerable<(TermId Variable, Linear Value)> Solutions(Comparison comparison) =>
        from part in comparison.Sign == Sign.Zero ? Enumerable.Reverse(comparison.Linear.Parts) : []
        where part.Factor.IsUnit()
        select (part.Term, comparison.Linear.SolvedFor(part.Term));

    /// <summary>A local that equals another term, and that term.</summary>
    private static (TermId Local, TermId Image)? Renamed(Formula formula, Func<TermId, bool> isLocal)
    {
        var byLiterals = formula.Pure.Where(literal => literal.IsEqual && literal.A != literal.B)
            .SelectMany(literal => ((TermId Local, TermId Image)[])[(literal.A, literal.B), (literal.B, literal.A)]);
        var byComparisons =
            from found in formula.Comparisons.SelectMany(Solutions)
            where found.Value is { Parts: [{ Factor.IsOne: true }], Constant.IsZero: true }
            select (Local: found.Variable, Image: found.Value.Parts[0].Term);
        return byLiterals.Concat(byComparisons).Where(pair => isLocal(pair.Local)).Select(pair => ((TermId, TermId)?)pair)
            .FirstOrDefault();
    }
}
