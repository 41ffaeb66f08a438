using Cslid.Core.Common;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Strategies.Shapes;

/// <summary>
/// Chooses where (∗) cuts a large antecedent: near the middle, between two trees of its <see cref="Forest"/> or above a
/// subtree. The sizes of the goals then add up to n log n, where taking off one atom at a time gives n².
/// </summary>
internal static class Bisection
{
    /// <summary>The first side of the cut, where the disjunct begins.</summary>
    public static Side Of(Goal goal, Formula? disjunct)
    {
        var forest = goal.Context.ForestOf(goal.Left, disjunct);
        var (order, roots) = (forest.Order, goal.Context.Roots);
        var holesBefore = HolesBefore(goal, disjunct, order);
        var starts = (disjunct?.Atoms ?? []).Select(roots.Of).OfType<TermId>().ToHashSet();
        static double Work(double atoms, int holes) =>
            atoms * atoms * Math.Pow(SearchLimits.CostOfHole, Math.Clamp(holes - SearchLimits.CheapHoles, 0, 16));

        // The forest may follow a pointer backwards, and then it is the parent's root that crosses the cut.
        bool Begins(Atom atom, Atom before) => roots.Of(atom) is { } root && starts.Contains(root) && before.Mentions(root);
        double WorkAfter((int From, int To, bool IsTree) cut)
        {
            var (atoms, holes) = (cut.To - cut.From, holesBefore[cut.To] - holesBefore[cut.From]);
            var (top, parent) = (goal.Left.Atoms[order[cut.From]], goal.Left.Atoms[order[forest.Parents[cut.From]]]);
            var needsWand = !cut.IsTree && !Begins(top, parent) && !Begins(parent, top);
            var work = Work(atoms, holes) + Work(order.Length - atoms, holesBefore[^1] - holes + (needsWand ? 1 : 0));
            return needsWand ? work : work * SearchLimits.CostWithoutWand;
        }

        var (from, to, _) = forest.Cuts().MinBy(WorkAfter);
        int[] first = [.. order[..from], .. order[to..]];
        Array.Sort(first);
        return new(first, true);
    }

    /// <summary>For each place in the order, how many holes of the widest wand hang from the atoms before it.</summary>
    private static int[] HolesBefore(Goal goal, Formula? disjunct, int[] order)
    {
        var widest = disjunct?.Atoms.MaxBy(atom => atom.Holes.Length)?.Holes ?? [];
        var open = widest.Select(goal.Context.Roots.Of).OfType<TermId>().ToHashSet();
        var counts = new int[order.Length + 1];
        for (var at = 0; at < order.Length; at++)
        {
            counts[at + 1] = counts[at] + goal.Left.Atoms[order[at]].Args.Count(open.Remove);
        }

        return counts;
    }
}
