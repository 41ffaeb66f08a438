using Cslid.Core.Rules;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Synthesises lemmas by generalisation with widening. A conjecture starts as exactly what its first query knows. Whenever its
/// proof asks for the same pattern with other integers, it is widened to hold those too, and the proof starts again.
/// So <c>n = 1000, k = 200</c> becomes <c>n = k + 800, k ≥ 0</c> in a few attempts, whatever the constants are.
/// </summary>
/// <remarks>
/// Its results are not for the <see cref="LemmaStore"/>: they are looked up by region and not by statement, and may lean on
/// hypotheses that are still open.
/// </remarks>
/// <param name="mostDepth">How many attempts may be open at once.</param>
/// <param name="prove">Proves the statement of an attempt.</param>
internal sealed class LemmaSynthesis(int mostDepth, Func<Goal, LemmaAttempt, Search<Outcome>> prove)
{
    private readonly Dictionary<(Sequent, bool), PatternEntry> entries = [];

    // By the atoms alone: what some query has wanted of the outputs, which is worth observing.
    private readonly Dictionary<Sequent, List<Comparison>> hints = [];
    private bool hasFailed;

    /// <summary>The first lemma that the goal itself asked for, that passed its tests, and whose proof failed or is under way.</summary>
    public (LemmaQuery Query, Sequent Statement)? Unproved { get; private set; }

    /// <summary>A lemma that serves the query. If an open attempt must be widened for that, this throws a <see cref="Restart"/>.</summary>
    /// <param name="query">A part of a goal.</param>
    /// <param name="attempt">The attempt that the goal belongs to.</param>
    public Search<ProvedConjecture> Serve(LemmaQuery query, LemmaAttempt? attempt)
    {
        var (entry, shrinks) = (EntryOf(query), query.Goal.Shrinks + (query.IsSmaller ? 1 : 0));
        bool IsUsable(ProvedConjecture proved) =>
            Companion.Resolve(proved.Proof.Assumed) is { } assumed && assumed.All(companion => companion.Goal.Shrinks < shrinks);
        if (entry.Proved.FindLast(proved => IsUsable(proved) && proved.Conjecture.Serves(query)) is { } known)
        {
            return Recalled(known);
        }

        if (OpenFor(query, attempt) is { } open)
        {
            return open.Companion.Goal.Shrinks >= shrinks ? Fail<ProvedConjecture>()
                : open.Conjecture.Serves(query) ? Recalled(new(open.Conjecture, ProvedLemma.Hypothesis(open.Companion).Proof))
                : Choose(Wider(query, open.Conjecture)).Bind(wider => Throw<ProvedConjecture>(new Restart(open, wider)));
        }

        return attempt?.Depth >= mostDepth
            ? Fail<ProvedConjecture>()
            : Choose(Candidates(query)).Bind(conjecture => Try(query, conjecture, attempt));
    }

    /// <summary>The nearest attempt under way that has the query's pattern.</summary>
    public LemmaAttempt? OpenFor(LemmaQuery query, LemmaAttempt? attempt)
    {
        while (attempt is not null && EntryOf(attempt.Query) != EntryOf(query))
        {
            attempt = attempt.Outer;
        }

        return attempt;
    }

    /// <summary>Notes what a query wants of its outputs, in terms of the integers of its left side.</summary>
    public void NotePostcondition(LemmaQuery query)
    {
        var known = HintsOf(query);
        bool IsHidden(TermId term) => term.IsBound ? !query.Outputs.Contains(term) : term.Code > query.Pattern.Left.Highest;
        var wanted = Projection.Shadow([.. query.Linked(), .. query.Pattern.Right[0].Comparisons], IsHidden, query.Goal.Meter);
        known.AddRange([.. wanted.Where(one => one.Linear.Lowest < 0).Except(known).Take(query.Goal.Limits.MostHints - known.Count)]);
    }

    /// <summary>
    /// For a goal that holds but for what its attempt has observed of the outputs so far: starts that attempt again, with the
    /// outputs of this goal too. It has no result.
    /// </summary>
    public Search<Outcome> Observe(Goal goal, LemmaAttempt attempt)
    {
        var (conjecture, query, meter) = (attempt.Conjecture, attempt.Query, goal.Meter);
        if (conjecture.Observed is not { } observed || Fold.Cover(goal, LemmaAttempt.Wanted(goal, attempt)) is not { } cases)
        {
            return Fail<Outcome>();
        }

        var seen = Region.Empty;
        foreach (var (inside, guard) in cases)
        {
            var outputs = query.Outputs.Select(output => Comparison.Equal(Linear.Of(output), guard.ValueOf(output)));
            seen = seen.Join(Region.Of([.. inside.Antecedent.Arithmetic, .. outputs], [.. query.Integers, .. query.Outputs], meter), meter);
        }

        if (observed.Contains(seen, meter))
        {
            return Fail<Outcome>();
        }

        var wider = conjecture.Observations < goal.Limits.JoinsOfObservations
            ? observed.Join(seen, meter)
            : observed.Widen(seen, HintsOf(query), meter);
        return Throw<Outcome>(new Restart(attempt, conjecture with { Observed = wider, Observations = conjecture.Observations + 1 }));
    }

    private static Search<ProvedConjecture> Recalled(ProvedConjecture proved) =>
        State.Select(state =>
        {
            state.MemoHits++;
            return proved;
        });

    /// <summary>What the variables must satisfy for the pattern to hold at all, which is where a bound is likely to come to rest.</summary>
    private static Comparison[] Thresholds(LemmaQuery query)
    {
        var (disjunct, unused) = (query.Pattern.Right[0], query.Pattern.Right[0].BoundCount);
        var balance = query.Goal.Context.Balance(query.Pattern.Left.Atoms, disjunct.Atoms, () => TermId.Existential(unused++));
        return Projection.Shadow([.. balance, .. disjunct.Comparisons], term => term.IsBound, query.Goal.Meter);
    }

    private PatternEntry EntryOf(LemmaQuery query) =>
        entries.TryGetValue((query.Pattern, query.Observes), out var entry) ? entry : entries[(query.Pattern, query.Observes)] = new();

    private List<Comparison> HintsOf(LemmaQuery query)
    {
        var atoms = query.Pattern.WithRight([new(query.Pattern.Right[0].Atoms, [])]);
        return hints.TryGetValue(atoms, out var known) ? known : hints[atoms] = [];
    }

    private IEnumerable<Conjecture> Candidates(LemmaQuery query)
    {
        // A lemma that has just missed is likely to hold more widely, and then the next query will not miss.
        var entry = EntryOf(query);
        foreach (var wider in entry.Proved.TakeLast(1).Where(proved => proved.Conjecture.Bags is not { HasNoGhosts: false })
            .SelectMany(proved => Wider(query, proved.Conjecture).Take(1)).ToList())
        {
            yield return wider;
        }

        var exact = new Conjecture(query.Pattern, query.Region(), query.ShapeLiterals, query.Observes ? Region.Empty : null);
        var all = query.Bags is { } request ? BagContract.Exact(query, request).Select(bags => exact with { Bags = bags }) : [exact];
        foreach (var conjecture in all.Where(one => !entry.Failures.Exists(failure => one.Covers(failure, query.Goal.Meter))))
        {
            yield return conjecture;
        }
    }

    /// <summary>The conjectures that also serve the query and are not known to fail, from the boldest.</summary>
    private IEnumerable<Conjecture> Wider(LemmaQuery query, Conjecture narrow)
    {
        var (entry, meter, limits, here) = (EntryOf(query), query.Goal.Meter, query.Goal.Limits, query.Region());
        var next =
            narrow with { ShapeLiterals = [.. narrow.ShapeLiterals.Intersect(query.ShapeLiterals)], Widenings = narrow.Widenings + 1 };
        IEnumerable<Region> Regions()
        {
            yield return narrow.Assumed.Widen(here, entry.Thresholds ??= Thresholds(query), meter);
            if (narrow.Widenings < limits.MostJoins)
            {
                yield return narrow.Assumed.Join(here, meter);
            }
        }

        IEnumerable<BagContract?> Contracts() =>
            narrow.Bags?.Wider(query, mayAdd: narrow.Widenings == 0) ?? Enumerable.Repeat<BagContract?>(null, 1);
        return (narrow.Widenings < limits.MostWidenings ? Contracts() : [])
            .SelectMany(_ => Regions(), (bags, region) => next with { Assumed = region, Bags = bags })
            .Where(wider => !entry.Failures.Exists(failure => wider.Covers(failure, meter)));
    }

    /// <summary>When a wider conjecture fails, the narrower is tried again, and this time its proof takes another way.</summary>
    private Search<ProvedConjecture> Try(LemmaQuery query, Conjecture conjecture, LemmaAttempt? outer)
    {
        var (goal, entry) =
            ((query.Bags?.Library.Admitting(query.Goal) ?? query.Goal).Lemma(conjecture.Statement, query.IsSmaller), EntryOf(query));
        var attempt = new LemmaAttempt(conjecture, query, new(goal), outer);
        if (conjecture.Observations == 0 && ConjectureTesting.Fails(goal, LemmaAttempt.Wanted(goal, attempt)))
        {
            entry.Failures.Add(conjecture);
            return Fail<ProvedConjecture>();
        }

        var isNoted = outer is null && !hasFailed && conjecture.Bags is null;
        Unproved = isNoted ? (query, goal.Sequent) : Unproved;
        Search<ProvedConjecture> Finish(Outcome? outcome)
        {
            if (attempt.Companion.Settle(outcome) is Proved proof)
            {
                entry.Proved.Add(new(conjecture, proof));
                Unproved = isNoted ? null : Unproved;
                return Return(entry.Proved[^1]);
            }

            entry.Failures.Add(conjecture);
            hasFailed |= isNoted;
            return Fail<ProvedConjecture>();
        }

        Search<ProvedConjecture> Again(Restart restart)
        {
            attempt.Companion.Settle(null);
            return !ReferenceEquals(restart.Attempt, attempt) ? Throw<ProvedConjecture>(restart)
                : restart.Conjecture.Widenings == conjecture.Widenings ? Try(query, restart.Conjecture, outer)
                : Try(query, restart.Conjecture, outer).Or(() => Try(query, conjecture, outer)).Once();
        }

        return State.Bind(_ => prove(goal, attempt)).Optional().Bind(Finish).Catch<Restart>(Again);
    }

    private sealed class PatternEntry
    {
        public List<ProvedConjecture> Proved { get; } = [];

        public List<Conjecture> Failures { get; } = [];

        public Comparison[]? Thresholds { get; set; }
    }
}
