using Cslid.Core.Search;

namespace Cslid;

// The combinators that share out steps among tactics.
public sealed partial class Tactic
{
    /// <summary>The tactics for rounds 0, 1 and so on, in turn, until one settles the goal. Later rounds should allow more.</summary>
    public static Tactic Deepen(int rounds, Func<int, Tactic> round) => FirstOf(Enumerable.Range(0, rounds).Select(round));

    /// <summary>
    /// This tactic, which fails if it and what follows it take more than so many steps. That limit replaces the prover's own.
    /// </summary>
    public Tactic WithinSteps(long steps) =>
        new Tactic((goal, next) => Search.State.Bind(state =>
        {
            state.Memo.ForgetFailures();
            return Search.Require(state.Run(Run(goal, next), Round.After(state.Meter.Steps, steps)));
        })).WithOwnSchedule();

    /// <summary>This tactic with no deadline, for one that limits itself. Its steps do not count against the round around it.</summary>
    internal Tactic WithOwnSchedule() =>
        new((goal, next) => Search.State.Bind(state =>
        {
            var (outer, wasPruned, start) = (state.Round, state.WasPruned, state.Meter.Steps);
            state.Round = outer with { Deadline = Round.Never, Limit = Round.Never };
            return Run(goal, next).Optional().Bind(outcome =>
            {
                var spent = state.Meter.Steps - start;
                state.Round = outer with { Deadline = Round.After(outer.Deadline, spent), Limit = Round.After(outer.Limit, spent) };
                state.WasPruned = wasPruned;
                return Search.Require(outcome);
            });
        }));

    /// <summary>This tactic afresh, opening no goal after so many steps. Unlike an overrun, that keeps the proofs under way.</summary>
    internal Tactic WithDeadline(long steps) =>
        InRound((round, now) => round with { Deadline = Round.After(now, steps), Limit = Round.After(Round.After(now, steps), steps) });

    /// <summary>This tactic with a part of the steps that are left, so that a branch which fails leaves some to those after it.</summary>
    internal Tactic WithShare(int parts) => InRound((round, now) => round with { Deadline = now + ((round.Deadline - now) / parts) });

    /// <summary>
    /// This tactic under other limits, which come from the present ones and the step count. Earlier failures do not count.
    /// </summary>
    internal Tactic InRound(Func<Round, long, Round> change) =>
        new((goal, next) => Search.State.Bind(state =>
        {
            var outer = state.Round;
            state.Memo.ForgetFailures();
            state.Round = change(outer, state.Meter.Steps);
            return Run(goal, next).Optional().Bind(outcome =>
            {
                state.Round = outer;
                return Search.Require(outcome);
            });
        }));
}
