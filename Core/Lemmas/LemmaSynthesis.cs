using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Lemmas;

/// <summary>
/// Finds lemmas for requests, and remembers them. A conjecture starts as exactly what its first request knows. Whenever its
/// proof requests the same pattern for other integers, it is widened to hold those too, and the proof starts again.
/// So <c>n = 1000, k = 200</c> becomes <c>n = k + 800, k ≥ 0</c> in a few attempts, whatever the constants are.
/// </summary>
/// <param name="mostDepth">How many attempts may be open at once.</param>
/// <param name="prove">Proves the statement of an attempt.</param>
internal sealed class LemmaSynthesis(int mostDepth, Continuation prove)
{
    private const int MostWidenings = 12;
    private const int MostJoins = 3;
    private const int JoinsOfObservations = 8;
    private const int MostHints = 24;

    private readonly Dictionary<(Sequent, bool), PatternEntry> shelves = [];

    // By the atoms alone: what some request has wanted of the outputs, which is worth observing.
    private readonly Dictionary<Sequent, List<Comparison>> wanted = [];

    /// <summary>The first lemma that the goal itself asked for, that passed its samples and that could not be proved.</summary>
    public Sequent? FirstFailure { get; private set; }

    /// <summary>A <see cref="Theorem"/> that serves the request, or a <see cref="Restart"/> of an open attempt.</summary>
    /// <param name="situation">The goal.</param>
    /// <param name="query">A portion of it.</param>
    public Search<Outcome> Serve(Situation situation, LemmaQuery query)
    {
        var shrinks = situation.Goal.Shrinks + (query.IsSmaller ? 1 : 0);
        var (shelf, meter) = (ShelfOf(query), situation.Meter);
        bool IsUsable(Theorem theorem) =>
            Companion.Resolve(theorem.Proof.Assumed) is { } assumed
                && assumed.All(companion => companion.Goal.Shrinks < shrinks);
        if (shelf.Theorems.FindLast(theorem => IsUsable(theorem) && theorem.Conjecture.Serves(situation, query)) is { } known)
        {
            return State.Select(state => (Outcome)Counted(state, known));
        }

        var open = situation.Attempt;
        while (open is not null && ShelfOf(open.Query) != shelf)
        {
            open = open.Outer;
        }

        if (open is not null)
        {
            return open.Companion.Goal.Shrinks >= shrinks ? Fail<Outcome>()
                : open.Conjecture.Serves(situation, query) ? State.Select(state => (Outcome)Counted(state, AsHypothesis(open)))
                : Choose<Outcome>(Wider(situation, query, open.Conjecture).Select(wider => new Restart(open, wider)));
        }

        IEnumerable<Conjecture> Candidates()
        {
            // A theorem that has just missed is likely to hold more widely, and then the next request will not miss.
            foreach (var wider in shelf.Theorems.TakeLast(1)
                .SelectMany(theorem => Wider(situation, query, theorem.Conjecture).Take(1))
                .ToList())
            {
                yield return wider;
            }

            var exact = new Conjecture(
                query.Pattern, query.Context(situation), query.ShapeLiterals, query.Observes ? Region.Empty : null);
            if (!shelf.Failures.Exists(failure => exact.Covers(failure, meter)))
            {
                yield return exact;
            }
        }

        return situation.Attempt?.Depth >= mostDepth
            ? Fail<Outcome>()
            : Choose(Candidates()).Bind(conjecture => Try(situation, query, conjecture));
    }

    /// <summary>Notes what a request wants of its outputs, in terms of the integers of its left side.</summary>
    public void NotePostcondition(Situation situation, LemmaQuery query)
    {
        var hints = HintsOf(query);
        bool IsHidden(TermId term) => term.IsBound ? !query.Outputs.Contains(term) : term.Code > query.Pattern.Left.Highest;
        var wishes =
            Projection.Shadow([.. query.Linked(situation), .. query.Pattern.Right[0].Comparisons], IsHidden, situation.Meter);
        hints.AddRange([.. wishes.Where(wish => wish.Linear.Lowest < 0).Except(hints).Take(MostHints - hints.Count)]);
    }

    /// <summary>The revision of the innermost attempt by which it observes some more outputs.</summary>
    public Restart Observe(LemmaAttempt attempt, Region seen, Meter meter)
    {
        var conjecture = attempt.Conjecture;
        var observed = conjecture.Observed ?? Region.Empty;
        var wider = conjecture.Observations < JoinsOfObservations
            ? observed.Join(seen, meter)
            : observed.Widen(seen, HintsOf(attempt.Query), meter);
        return new(attempt, conjecture with { Observed = wider, Observations = conjecture.Observations + 1 });
    }

    private static Theorem Counted(SearchState state, Theorem theorem)
    {
        state.MemoHits++;
        return theorem;
    }

    private static Theorem AsHypothesis(LemmaAttempt open) =>
        new(open.Conjecture, new(open.Companion, Renaming.Identity(open.Companion.Goal.Sequent.Highest), [], [open.Companion]));

    /// <summary>
    /// What the variables must satisfy for the pattern to hold at all, which is where a bound is likely to come to rest.
    /// </summary>
    private static Comparison[] Necessities(Situation situation, Sequent pattern)
    {
        var (disjunct, unused) = (pattern.Right[0], pattern.Right[0].BoundCount);
        var balance = situation.Background.Balance(pattern.Left.Atoms, disjunct.Atoms, () => TermId.Existential(unused++));
        return Projection.Shadow([.. balance, .. disjunct.Comparisons], term => term.IsBound, situation.Meter);
    }

    private PatternEntry ShelfOf(LemmaQuery query) =>
        shelves.TryGetValue((query.Pattern, query.Observes), out var shelf)
            ? shelf
            : shelves[(query.Pattern, query.Observes)] = new();

    private List<Comparison> HintsOf(LemmaQuery query)
    {
        var atoms = query.Pattern.WithRight([new(query.Pattern.Right[0].Atoms, [])]);
        return wanted.TryGetValue(atoms, out var hints) ? hints : wanted[atoms] = [];
    }

    /// <summary>The conjectures that also serve the request and are not known to fail, from the boldest.</summary>
    private IEnumerable<Conjecture> Wider(Situation situation, LemmaQuery query, Conjecture narrow)
    {
        var (shelf, meter, context) = (ShelfOf(query), situation.Meter, query.Context(situation));
        var next = narrow with { ShapeLiterals = [.. narrow.ShapeLiterals.Intersect(query.ShapeLiterals)], Widenings = narrow.Widenings + 1 };
        IEnumerable<Region> Regions()
        {
            yield return narrow.Assumed.Widen(context, shelf.Necessities ??= Necessities(situation, query.Pattern), meter);
            if (narrow.Widenings < MostJoins)
            {
                yield return narrow.Assumed.Join(context, meter);
            }
        }

        return (narrow.Widenings < MostWidenings ? Regions() : [])
            .Select(region => next with { Assumed = region })
            .Where(wider => !shelf.Failures.Exists(failure => wider.Covers(failure, meter)));
    }

    /// <summary>When a wider conjecture fails, the narrower is tried again, and this time its proof takes another way.</summary>
    private Search<Outcome> Try(Situation situation, LemmaQuery query, Conjecture conjecture)
    {
        var goal = situation.Goal.With(conjecture.Statement, query.IsSmaller);
        var attempt = new LemmaAttempt(conjecture, query, new(goal), situation.Attempt);
        var shelf = ShelfOf(query);
        var start = Situation.Of(situation.Background, goal) with { Attempt = attempt };
        var isPlausible = false;
        var proof = State.Bind(state =>
            (isPlausible = conjecture.Observations > 0 || !ConjectureTesting.Fails(start, state)) ? prove(start) : Fail<Outcome>());
        return proof.Optional().Bind(outcome =>
        {
            switch (attempt.Companion.Settle(outcome))
            {
                case Proved proved:
                    shelf.Theorems.Add(new(conjecture, proved));
                    return Return<Outcome>(shelf.Theorems[^1]);
                case Restart revision when ReferenceEquals(revision.Attempt, attempt):
                    var wider = Try(situation, query, revision.Conjecture);
                    return revision.Conjecture.Widenings == conjecture.Widenings
                        ? wider
                        : wider.Or(() => Try(situation, query, conjecture)).Once();
                case { } other:
                    return Return(other);
                default:
                    shelf.Failures.Add(conjecture);
                    FirstFailure ??= isPlausible && situation.Attempt is null ? goal.Sequent : null;
                    return Fail<Outcome>();
            }
        });
    }

    private sealed class PatternEntry
    {
        public List<Theorem> Theorems { get; } = [];

        public List<Conjecture> Failures { get; } = [];

        public Comparison[]? Necessities { get; set; }
    }
}
