using Cslid.Core.Definitions;
using static Cslid.Search;

namespace Cslid.Core.Search;

/// <summary>
/// Runs a tactic in rounds that let goals grow further each time, so that one endless branch cannot hide a countermodel in another.
/// In the decidable class the rounds go on until one settles the goal. Outside there are few, and where the search may run on for
/// ever within a round, each has a deadline.
/// </summary>
internal static class IterativeDeepening
{
    /// <param name="tactic">What each round tries.</param>
    /// <param name="between">What to try after a round, with about so many steps, unless a wider round is sure to help.</param>
    public static Tactic Of(Tactic tactic, Func<long, Tactic>? between = null) =>
        new((goal, next) => State.Bind(state => From(0, tactic, between, goal, next, state)));

    /// <summary>Whether the query is outside the decidable class. If so, the state now tells why.</summary>
    public static bool IsOutside(Goal goal, SearchState state)
    {
        var cause = goal.HasBags ? "the query has bags"
            : goal.HasIntegers ? "the query has integers"
            : state.Local(() => new ShapeClass(goal)).Obstacle;
        state.Obstacle ??= cause;
        return cause is not null;
    }

    private static Search<Outcome> From(int round, Tactic tactic, Func<long, Tactic>? between, Goal goal, Settler next, SearchState state)
    {
        var limits = goal.Limits;
        long atoms = goal.Left.Atoms.Length + goal.Right.Total(disjunct => disjunct.Atoms.Length);
        var steps =
            (limits.FirstRoundSteps + (limits.RoundStepsPerAtomSquared * atoms * atoms)) << (2 * Math.Min(round, limits.RoundsOutside));
        var bounded = MayRunOn(goal, state) ? tactic.WithDeadline(steps) : tactic;
        state.WasPruned = false;
        Search<Outcome> Next() => From(round + 1, tactic, between, goal, next, state);
        Search<Outcome> Onward(bool wasPruned)
        {
            var (isOutside, isLast) = (IsOutside(goal, state), round + 1 >= limits.RoundsOutside);
            return wasPruned && !isOutside ? Next()
                : between is null ? (wasPruned && !isLast ? Next() : Fail<Outcome>())
                : between(steps).Run(goal, next).Or(() => isLast ? Fail<Outcome>() : Next());
        }

        var slack = limits.FirstSlack << Math.Min(round, limits.MostSlackDoublings);
        var wider = new Tactic((_, _) => bounded.Run(goal, next).Or(() => Onward(state.WasPruned)).Once());
        return wider.InRound((outer, _) => outer with { Slack = slack }).Run(goal, next);
    }

    /// <summary>Only with integers or without roots is it worth classifying first.</summary>
    private static bool MayRunOn(Goal goal, SearchState state) =>
        goal.HasIntegers || (!state.Local(() => new ShapeClass(goal)).IsRooted && IsOutside(goal, state));

    /// <summary>The class of those predicates of the query that have no integers.</summary>
    private sealed class ShapeClass(Goal goal)
    {
        private readonly Lazy<string?> obstacle = new(
            () => new Classifier(goal.Prepared, goal.Context).Obstacle(Shapes(goal)), LazyThreadSafetyMode.None);

        public bool IsRooted { get; } = goal.Context.Signature.Reached(Shapes(goal)).TrueForAll(goal.Context.Roots.IsRooted);

        public string? Obstacle => obstacle.Value;

        private static Symbol[] Shapes(Goal goal) => goal.Prepared.Symbols.Keep(symbol => !goal.Context.Signature.Computes(symbol));
    }
}
