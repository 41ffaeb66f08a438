using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Search;

/// <summary>What the search monad threads through one query. It survives backtracking, and never leaves that query.</summary>
internal sealed class SearchState(Meter meter)
{
    public Meter Meter => meter;

    public Memo Memo { get; set; } = new();

    public long Goals { get; set; }

    public long MemoHits { get; set; }

    public long CaseSplits { get; set; }

    /// <summary>How much a goal may outgrow an ancestor with the same atoms in this round.</summary>
    public int Slack { get; set; }

    /// <summary>The step count at which this attempt gives up.</summary>
    public long Deadline { get; set; } = long.MaxValue;

    /// <summary>Whether this round dropped a goal for its limits, so that a wider one might do better.</summary>
    public bool WasCut { get; set; }

    /// <summary>Why the search may never end, once that is known.</summary>
    public string? Obstacle { get; set; }

    /// <summary>The innermost goal whose proof is under way.</summary>
    public Companion? Innermost { get; set; }

    /// <summary>Takes over the counts and the obstacle of a search for a part of this query.</summary>
    public void Count(SearchState part) =>
        (Goals, MemoHits, CaseSplits, Obstacle) =
            (Goals + part.Goals, MemoHits + part.MemoHits, CaseSplits + part.CaseSplits, part.Obstacle);

    /// <summary>
    /// Runs a strategy on a goal afresh, for about so many steps. What it proves or refutes stays in the memo table.
    /// </summary>
    public Outcome? Attempt(Tactic strategy, Goal goal, long steps)
    {
        Memo.ForgetFailures();
        Deadline = steps == long.MaxValue ? steps : meter.Steps + steps;

        // Past the deadline no new goal is opened, but a single step may still run long, and is then broken off.
        var outcome = meter.Until(steps == long.MaxValue ? steps : Deadline + steps, () =>
            (Outcome?)strategy.Run(goal, _ => Fail<Outcome>()).Computation.Run(this)
        );
        for (; Innermost is { } abandoned; Innermost = abandoned.Goal.Ancestor)
        {
            abandoned.Settle(null);
        }

        return outcome;
    }
}
