using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Matchers;

namespace Cslid.Core.Frames;

/// <summary>
/// Reads a footprint of many atoms off a typical model of the antecedent, in linear time. A <see cref="FoldSearch"/> looks at all the
/// atoms for each one that it matches, and at all the conditions so far.
/// </summary>
internal static class ModelBasedFrame
{
    /// <summary>
    /// The case with the values that the model gives the existentials, and then without those that may hold only by chance. There is none
    /// if the footprint is small, or cuts an atom.
    /// </summary>
    public static IEnumerable<FoldedCase> Of(Goal goal)
    {
        var (left, footprint, least) = (goal.Left, goal.Right[0], goal.Limits.LargeFootprintAtoms);
        var roots = footprint.Atoms.Where(atom => atom.IsCall).Select(goal.Context.Roots.Of).OfType<TermId>();
        if (left.Atoms.Length < 2 * least
            || footprint.Atoms.Length + PointerWalk.Among(goal.Antecedent, left.Atoms, roots, []).Take(least).Count() <= least
            || !Clause.IsPlain(left)
            || Observe(goal) is not var (isTaken, values)
            || isTaken.Count(taken => taken) < least)
        {
            return [];
        }

        Atom[] Part(bool taken) => [.. left.Atoms.Where((atom, at) => isTaken[at] == taken && !goal.Context.Signature.IsCondition(atom))];
        var same = goal.Context.SameCells(Part(true), footprint.WithoutTrue().Atoms);
        var fold = PartialFold.Of(goal.Antecedent, footprint, 0).And(same) with { LeftRemainder = [.. Part(false)], Pending = [] };
        var visible = Part(false).Gather(atom => atom.Terms).Concat(footprint.Occurrences()).Append(TermId.Nil).ToHashSet();
        Literal[][] choices = [values, values.Keep(value => visible.Contains(value.A))];
        return choices.DistinctBy(known => known.Length)
            .Select(known => new FoldedCase(goal, known.Aggregate(fold, (more, value) => more.And(value))) { IsGuessed = true });
    }

    /// <summary>Whether the footprint has the cells of each atom, and the term for each of its existentials that has one.</summary>
    private static (bool[] IsTaken, Literal[] Values)? Observe(Goal goal)
    {
        var (context, wanted) = (goal.Context, new Formula(goal.Right[0].Atoms, goal.Right[0].Pure));
        if (context.Fit(goal.Sequent) is not BasePairSat.Sat sat
            || ModelBuilder.Build(context.Signature, sat, goal.Meter) is not var (memory, owners)
            || context.Checker(memory).Satisfy(wanted, memory.Store) is not var (valueOf, answers))
        {
            return null;
        }

        var (isTaken, isLeft) = (new bool[goal.Left.Atoms.Length], new bool[goal.Left.Atoms.Length]);
        for (var cell = 0; cell < owners.Length; cell++)
        {
            (answers[^1].Cells.Contains(cell) ? isLeft : isTaken)[owners[cell]] = true;
        }

        var names = goal.Left.Occurrences().Append(TermId.Nil).DistinctBy(term => memory[term]).ToDictionary(term => memory[term]);
        var values = wanted.Occurrences().Unique().Keep(term => term.IsBound && names.ContainsKey(valueOf(term)))
            .Convert(term => Literal.Equal(term, names[valueOf(term)]));
        return owners.Any(owner => isTaken[owner] && isLeft[owner]) ? null : (isTaken, values);
    }
}
