using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>
/// Takes the local variables that it can out of a disjunct of a frame, and keeps its meaning: by equalities, by Gaussian elimination,
/// and by Fourier–Motzkin where that is exact and does not lengthen it.
/// </summary>
internal static class ExistentialElimination
{
    /// <summary>An integer stays if an atom has it. So does a literal, unless a cell shows that its address is not nil.</summary>
    public static Formula Of(Formula formula, Func<TermId, bool> isLocal, Meter meter)
    {
        meter.Scan(4 * formula.Size);
        formula = WithoutAliases(formula, isLocal);
        var held = formula.Atoms.Gather(atom => atom.Terms).Concat(formula.Pure.Where(one => one.IsDown).Select(one => one.A)).ToHashSet();
        bool IsIdle(TermId term) => isLocal(term) && !held.Contains(term);
        var comparisons = new UnitEquations().SolveAll(formula.Comparisons, IsIdle);
        var projected = Linears.Variables(comparisons.Select(comparison => comparison.Linear)).Where(IsIdle)
            .Aggregate(Polyhedra.Tidy(comparisons), (system, variable) => Without(system, variable, meter));
        var cells = formula.Atoms.Where(atom => atom.IsCell).Select(cell => Literal.Distinct(cell.Args[0], TermId.Nil));
        var pure = formula.Pure.Where(literal => !IsIdle(literal.A) && !IsIdle(literal.B) && !(literal.IsEqual && literal.A == literal.B));
        return new(formula.Atoms, [.. pure.Except(cells)], [.. projected]);
    }

    /// <summary>The comparisons without those inequalities that the equations make trivial, or the same as an earlier one.</summary>
    public static Comparison[] WithoutRepeats(Comparison[] comparisons)
    {
        var (solved, seen) = (new UnitEquations(), new HashSet<Comparison> { Comparison.True });
        solved.SolveAll(comparisons.Where(comparison => comparison.Sign == Sign.Zero), _ => true);
        return comparisons.Keep(comparison => comparison.Sign == Sign.Zero || seen.Add(solved.Resolve(comparison)));
    }

    /// <summary>A local that equals another term gives way to it.</summary>
    private static Formula WithoutAliases(Formula formula, Func<TermId, bool> isLocal)
    {
        var images = new Dictionary<TermId, TermId>();
        TermId Image(TermId term) => images.TryGetValue(term, out var image) ? images[term] = Image(image) : term;
        foreach (var (_, a, b) in formula.Pure.Where(literal => literal.IsEqual).Select(literal => literal.Map(Image)))
        {
            if (a != b && (isLocal(a) || isLocal(b)))
            {
                images[isLocal(a) ? a : b] = isLocal(a) ? b : a;
            }
        }

        return formula.Map(Image);
    }

    /// <summary>The system without a variable, or else as it is.</summary>
    private static List<Comparison> Without(List<Comparison> system, TermId variable, Meter meter)
    {
        meter.Scan(system.Count);
        var own = system.FindAll(comparison => comparison.Mentions(variable));
        var bounds = own.Where(one => one.Sign == Sign.NonNegative).ToLookup(one => one.Linear.FactorOf(variable).Sign);
        var (lower, upper) = (bounds[1].Count(), bounds[-1].Count());
        var isUnbounded = lower * upper == 0 && own.TrueForAll(one => one.Sign != Sign.Zero);
        var isExact = lower + upper == own.Count && own.TrueForAll(one => one.Linear.FactorOf(variable).IsUnit());
        return isUnbounded || (isExact && lower * upper <= lower + upper)
            ? Polyhedra.Tidy(
                [.. system.Except(own), .. bounds[1].SelectMany(_ => bounds[-1], (low, high) => (low.Linear + high.Linear).NonNegative())])
            : system;
    }
}
