using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>Chooses the atom of the antecedent to take off next. Any choice is complete, but a good one keeps the wands few.</summary>
internal static class Focus
{
    /// <summary>
    /// A lone cell goes first, so that cycles pass through (∗↦). Then comes an atom where one of the disjunct begins.
    /// Atoms that the disjunct repeats wait: meanwhile they tell what is allocated, and at the end they close together.
    /// </summary>
    public static int Of(Goal goal, Formula? disjunct)
    {
        var (atoms, signature) = (goal.Left.Atoms, goal.Context.Signature);
        if (disjunct is null || atoms.Count(atom => atom.IsCell) == 1)
        {
            return Split.FirstAtom(goal);
        }

        var repeated = disjunct.Atoms.ToHashSet();
        var starts = disjunct
            .Atoms.Except(atoms.Select(atom => atom.Head))
            .Select(signature.RootOf)
            .Where(root => root > 0)
            .ToHashSet();
        int Cost(Atom atom) =>
            repeated.Contains(atom.Head) ? 4
            : starts.Contains(signature.RootOf(atom)) ? 0
            : !atom.IsCell && Array.Exists(atom.Args, term => starts.Contains(term) && goal.Context.Table.Allocates(atom, term))
                ? 1
            : signature.RootOf(atom) is null && Array.Exists(atom.Args, term => starts.Contains(term)) ? 2
            : 3;
        return Terms.Range(0, atoms.Length).MinBy(i => Cost(atoms[i]));
    }

    /// <summary>
    /// A wrapper whose existentials may dangle is unfolded first: as variables they are named leaves, which (∗) needs.
    /// </summary>
    public static int? Wrapper(Goal goal)
    {
        var context = goal.Context;
        return
            Array.FindIndex(Terms.Range(0, goal.Left.Atoms.Length), i =>
                Unfold.Applies(goal, i)
                && goal.Left.Atoms[i] is var call
                && !context.Signature.IsRecursive(call.Symbol)
                && !context.LooseFields([call]).IsEmpty
            )
                is >= 0
                    and var index
            ? index
            : null;
    }
}
