using Cslid.Core.Definitions;
using Cslid.Core.Search;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Unfolds the calls whose integers leave them finitely many unfoldings, such as a tree of height 3, to their ends.</summary>
internal static class BoundedUnfolding
{
    /// <summary>It leaves the cases that do not close on the way, and fails if there is no such call.</summary>
    public static Tactic Tactic { get; } = IntegerSteps.Invariants.Then(new Tactic(Solve).When(goal => BoundedCall(goal) is not null));

    private static Search<Outcome> Solve(Goal goal, Settler next) =>
        IntegerSteps.Close(goal)
            .Or(() => BoundedCall(goal) is { } call ? IntegerSteps.Unfold(goal, call, unfolded => Solve(unfolded, next)) : next(goal));

    private static int? BoundedCall(Goal goal) =>
        Array.FindIndex(goal.Left.Atoms, atom => goal.Context.IsInductive(atom) && IsBounded(goal, atom)) is >= 0 and var at ? at : null;

    /// <summary>
    /// Whether an integer that changes along the recursion has a small bound here, on a side where the invariant gives none.
    /// </summary>
    private static bool IsBounded(Goal goal, Atom call)
    {
        var (context, most) = (goal.Context, Linear.Of(goal.Limits.LargestUnfoldedBound));
        var bounds =
            from at in Arrays.Range(0, call.Args.Length)
            where context.SortOf(call, at) == Sort.Integer && context.Roots.Flow(call.Symbol, call.Symbol)[at] is null
            from side in (Linear[])[Linear.Of(call.Args[at]), -Linear.Of(call.Args[at])]
            select Comparison.AtMost(side, most);
        return bounds.Any(bound => !Solver.Entails(context.Bounds(call), bound, goal.Meter) && goal.Antecedent.Entails(bound));
    }
}
