using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Search;

/// <summary>The loop behind <see cref="Tactic.Cyclic"/>: buds, companions, the memo table and the limits of a round.</summary>
internal static class Cycles
{
    /// <summary>Past the round's deadline no new goal is opened. A single step may still run long, and is then broken off.</summary>
    public static Search<Outcome> Start(Tactic step, Goal goal) =>
        State.Bind(state =>
            state.Round.Limit == Round.Never ? Solve(step, goal) : Require(state.Run(Solve(step, goal), state.Round.Limit)));

    private static Search<Outcome> Solve(Tactic step, Goal goal) =>
        Tactic.Solve(Normalize.Of(goal), normal => State.Bind(state => Visit(step, normal, state)));

    private static Search<Outcome> Visit(Tactic step, Goal goal, SearchState state)
    {
        state.Goals++;
        if (state.Memo.Recall(goal) is { } known)
        {
            state.MemoHits++;
            return Return(known);
        }

        return Open(step, goal, Companion.Like(goal).Convert(companion => companion.Goal), state);
    }

    private static Search<Outcome> Open(Tactic step, Goal goal, Goal[] ancestors, SearchState state)
    {
        var hasOutgrown = ancestors.Length > 0 && Size(goal) > Size(ancestors[^1]) + state.Round.Slack;
        state.WasPruned |= hasOutgrown;
        if (state.IsOverdue() || hasOutgrown || state.Memo.HasFailed(goal)
            || ancestors.Any(ancestor => ancestor.Sequent.Equals(goal.Sequent)))
        {
            return Fail<Outcome>();
        }

        var companion = new Companion(goal);
        state.Open.Push(companion);
        var open = goal.Above(companion);
        Search<Outcome> Next(Goal subgoal) => Solve(step, subgoal);
        var attempt =
            ancestors.Length > 0 && Forgetting(open, ancestors[^1]) is { } forgetting
                ? Tactic.Solve(forgetting, Next)
                : step.Run(open, Next);
        return attempt.Optional().Bind(found => Remember(state, goal, companion.Settle(found)));
    }

    private static Search<Outcome> Remember(SearchState state, Goal goal, Outcome? outcome)
    {
        state.Open.Pop();
        state.Memo.Record(goal, outcome);
        return Require(outcome);
    }

    /// <summary>Forgetting a variable costs case analyses, so it waits until they pile up along a cycle.</summary>
    private static Alternative? Forgetting(Goal goal, Goal ancestor) =>
        goal.Sequent.Highest > ancestor.Sequent.Highest + goal.Limits.SpareVariables
            ? Forget
                .Candidates(goal)
                .Select(variable => Forget.Of(goal, variable))
                .FirstOrDefault(alternative => alternative is not null)
            : null;

    private static int Size(Goal goal) =>
        goal.Sequent.Highest
        + goal.Right.Select(disjunct => disjunct.Atoms.Total(atom => 1 + atom.Holes.Length)).DefaultIfEmpty().Max();
}
