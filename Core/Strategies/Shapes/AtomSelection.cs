using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Rules;

namespace Cslid.Core.Strategies.Shapes;

/// <summary>Chooses the atom of the antecedent to take off next. Any choice is complete, but a good one keeps the wands few.</summary>
internal static class AtomSelection
{
    /// <summary>
    /// A <c>true</c> goes first, since one step is rid of it. A lone cell goes next, so that cycles pass through (∗↦).
    /// Then comes an atom where one of the disjunct begins.
    /// Atoms that the disjunct repeats wait: meanwhile they tell what is allocated, and at the end they close together.
    /// </summary>
    public static int Of(Goal goal, Formula? disjunct)
    {
        var (atoms, roots) = (goal.Left.Atoms, goal.Context.Roots);
        if (goal.Left.HasTrue)
        {
            return Array.FindIndex(atoms, atom => atom.IsTrue);
        }

        if (disjunct is null || atoms.Total(atom => atom.IsCell ? 1 : 0) == 1)
        {
            return Split.FirstAtom(goal);
        }

        var repeated = disjunct.Atoms.Length > Arrays.OnStack ? disjunct.Atoms.ToHashSet() : null;
        var heads = disjunct.Atoms.Length > Arrays.OnStack ? goal.Atoms.Atoms.ToHashSet() : null;
        var wanted = disjunct.Atoms.Keep(atom => !(heads?.Contains(atom) ?? goal.Atoms.Atoms.Has(atom)));
        var starts = new VariableSet(goal.Sequent, wanted.Convert(atom => roots.Of(atom) ?? TermId.Nil).Keep(root => root.IsFree));
        int Cost(Atom atom) =>
            repeated?.Contains(atom.Head) ?? disjunct.Atoms.Has(atom.Head) ? 4
            : roots.Of(atom) is { } root && starts.Contains(root) ? 0
            : !atom.Args.Any(term => starts.Contains(term)) ? 3
            : atom.IsCall && atom.Args.Any(term => starts.Contains(term) && goal.Context.Table.Allocates(atom, term)) ? 1
            : roots.Of(atom) is null ? 2
            : 3;
        var costs = atoms.Convert(Cost);
        return Array.IndexOf(costs, costs.Min());
    }

    /// <summary>
    /// A wrapper whose existentials may dangle is unfolded first: as variables they are named leaves, which (∗) needs.
    /// </summary>
    public static int? Wrapper(Goal goal)
    {
        var context = goal.Context;
        return
            Array.FindIndex(Arrays.Range(0, goal.Left.Atoms.Length), i =>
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
