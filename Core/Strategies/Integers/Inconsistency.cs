using Cslid.Core.Definitions;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Proves a goal with integers from contradictions in its antecedent.</summary>
internal static class Inconsistency
{
    /// <summary>
    /// Unfolds the oldest call so many times. It gives up at the first branch that stays consistent, so it is cheap on an antecedent
    /// that has a model.
    /// </summary>
    public static Search<Outcome> ByUnfolding(Goal goal, int unfoldings) =>
        Unsat.Of(goal) is { } closing ? IntegerSteps.Closed(closing)
        : unfoldings > 0 && Array.FindIndex(goal.Left.Atoms, goal.Context.IsInductive) is >= 0 and var call
            ? IntegerSteps.Unfold(goal, call, next => ByUnfolding(next, unfoldings - 1))
        : Cslid.Search.Fail<Outcome>();

    /// <summary>Takes the invariant of each call from a position on by its cases, empty or not. What stays consistent must fold.</summary>
    public static Search<Outcome> ByEmptiness(Goal goal, int first) =>
        Unsat.Of(goal) is { } closing ? IntegerSteps.Closed(closing)
        : Array.FindIndex(goal.Left.Atoms, first, goal.Context.IsInductive) is >= 0 and var call
            ? Tactic.Solve(AssumeInvariant.Of(goal, Granularity.ByEmptiness, [call]), next => ByEmptiness(next, call + 1))
        : IntegerSteps.Closed(Substitute.Of(goal).Then(Fold.Closing));
}
