using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Models;

/// <summary>
/// Puts a few cells in the place of an antecedent's <c>true</c>: some at the addresses that ↓ asks for, and some elsewhere.
/// </summary>
internal static class TrueInstances
{
    /// <summary>The new cells have existentials. No ↓ is left, so the models of these formulas may fail to meet one.</summary>
    public static Formula[] Of(Formula antecedent, Problem problem)
    {
        if (!antecedent.HasTrue)
        {
            return [antecedent];
        }

        var closed = antecedent.WithoutTrue().WithPure(antecedent.Pure.Keep(literal => !literal.IsDown));
        TermId[] wanted = [.. JunkCells.Wanted(antecedent).Distinct()];
        IEnumerable<TermId[]> named = [wanted, .. wanted.Select(term => wanted.Keep(other => other != term)), []];
        var formulas =
            from nameless in Arrays.Range(0, (problem.Kinds is null ? 1 : SearchLimits.MostJunkCells) + 1)
            from addresses in named
            from kind in problem.Kinds ?? [Undescribed(problem)]
            select addresses
                .Select(address => (TermId?)address)
                .Concat(new TermId?[nameless])
                .Aggregate(closed, (formula, address) => WithCell(formula, kind.Tag, kind.Width, address));

        // An input that declares no kind of cell leaves the empty heap to true.
        return [.. formulas.DefaultIfEmpty(closed).Distinct()];
    }

    /// <summary>A cell with no tag, and a width that no other such cell has.</summary>
    private static (Symbol Tag, int Width) Undescribed(Problem problem)
    {
        var (tag, kinds) = (JunkCells.Untagged(problem), JunkCells.KindsIn(problem));
        return (tag, Enumerable.Range(1, kinds.Length + 1).First(width => !kinds.Contains((tag, width))));
    }

    private static Formula WithCell(Formula formula, Symbol tag, int width, TermId? address) =>
        formula.Star(new Atom(tag,
            [address ?? TermId.Existential(formula.BoundCount + width), .. TermId.Existentials(formula.BoundCount, width)]));
}
