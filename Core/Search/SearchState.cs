using Cslid.Core.Definitions;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>The limits under which a tactic runs.</summary>
/// <param name="Slack">How much a goal may outgrow an ancestor with the same atoms.</param>
/// <param name="Deadline">The step count after which no new goal is opened.</param>
/// <param name="Limit">The step count at which a cyclic search is broken off.</param>
internal readonly record struct Round(int Slack, long Deadline, long Limit)
{
    public const long Never = long.MaxValue;

    /// <summary>The step count so many steps after another.</summary>
    public static long After(long step, long steps) => steps >= Never - step ? Never : step + steps;
}

/// <summary>What the search monad threads through one query. It is mutable, survives backtracking, and never leaves that query.</summary>
internal sealed class SearchState(Meter meter)
{
    private Dictionary<Type, object>? locals;

    public Meter Meter => meter;

    public Memo Memo { get; } = new();

    public long Goals { get; set; }

    public long MemoHits { get; set; }

    public long CaseSplits { get; set; }

    public Round Round { get; set; } = new(0, Round.Never, Round.Never);

    /// <summary>Whether this round dropped a goal for its limits, so that a wider one might do better.</summary>
    public bool WasPruned { get; set; }

    /// <summary>What puts the query outside the decidable class, once that is known.</summary>
    public string? Obstacle { get; set; }

    /// <summary>A statement whose proof as a lemma might settle the query.</summary>
    public string? Suggestion { get; set; }

    /// <summary>What to tell the user if there is no verdict.</summary>
    public string? Advice =>
        Obstacle is null
            ? null
            : $"outside the decidable class: {Obstacle}; a lemma may help{(Suggestion is null ? "" : $" to close `{Suggestion}`")}";

    /// <summary>The goals whose proofs are under way, from the innermost.</summary>
    public Stack<Companion> Open { get; } = [];

    /// <summary>How many of the query's goals are proved or given up. They are taken in order.</summary>
    public int FinishedGoals { get; set; }

    /// <summary>The query's definitions and all those that the search has added, if it has added any.</summary>
    public SearchContext? Extension { get; set; }

    /// <summary>The one object of its type for this query, by which a tactic goes on where it was.</summary>
    public T Local<T>(Func<T> create)
        where T : class
    {
        if (!(locals ??= []).TryGetValue(typeof(T), out var known))
        {
            locals[typeof(T)] = known = create();
        }

        return (T)known;
    }

    /// <summary>The context of a goal on more definitions, which have all those of the <see cref="Extension"/> and become it.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="roots">The definitions.</param>
    /// <param name="wanted">The predicates whose base pairs it needs.</param>
    public SearchContext Extend(Goal goal, Roots roots, Symbol[] wanted)
    {
        var (prepared, signature) = (goal.Prepared, roots.Signature);
        var context =
            SearchContext.Of(roots, signature.Reached(prepared.Problem.HasIntegers ? signature.Symbols : wanted), meter, goal.Limits);
        Extension = prepared.Problem.HasIntegers ? prepared.WithIntegers(context) : context;
        return goal.HasIntegers ? Extension : context;
    }

    /// <summary>Whether the deadline has passed. If so, the caller is to drop its goal.</summary>
    public bool IsOverdue() => meter.Steps > Round.Deadline && (WasPruned = true);

    /// <summary>Takes over the counts and the obstacle of a search for a part of this query.</summary>
    public void Count(SearchState part) =>
        (Goals, MemoHits, CaseSplits, Obstacle, Suggestion) =
            (Goals + part.Goals, MemoHits + part.MemoHits, CaseSplits + part.CaseSplits, part.Obstacle, part.Suggestion);

    /// <summary>
    /// The first result of a search, or nothing if it has none by the given step count. What it proves or refutes stays in the memo
    /// table. This is the one place that starts the monad's interpreter.
    /// </summary>
    public T? Run<T>(Search<T> search, long limit = Round.Never)
        where T : class
    {
        meter.Descend();
        var (round, open) = (Round, Open.Count);
        var finished = meter.Until(limit, () => Tuple.Create((T?)search.Computation.Run(this)));
        while (Open.Count > open)
        {
            Open.Pop().Settle(null);
        }

        (Round, WasPruned) = (round, WasPruned || finished is null);
        return finished?.Item1;
    }
}
