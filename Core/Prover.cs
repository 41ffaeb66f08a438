using Cslid.Core.Analysis;
using Cslid.Core.Certificates;
using Cslid.Core.Kernel;
using Cslid.Core.Layout;
using Cslid.Core.Search;
using Cslid.Core.Search.Frames;
using Cslid.Core.Search.Integers;

namespace Cslid;

/// <summary>
/// The front door: a query goes in, and a verdict with checked evidence comes out. Any number of threads may call it.
/// </summary>
public static class Prover
{
    // Reading every earlier lemma for each query would make a long file quadratic, so the latest get a short try first.
    private const int ManyLemmas = 32;
    private const int LatestLemmas = 4;
    private const int StepsWithLatest = 100_000;

    /// <summary>Decides one query by the default strategy, with no limit. For several, prepare a <see cref="Theory"/> once.</summary>
    public static Verdict Decide(IEnumerable<Definition> definitions, Query query) =>
        Theory
            .Prepare(definitions)
            .Match(
                Left: error => Unknown(UnknownCause.IllFormed, $"the definitions are ill-formed: {error}"),
                Right: theory => Decide(theory, query, ProverOptions.Default).Verdict
            );

    /// <summary>Decides a query. One that is ill-formed, or that outruns the budget, is unknown, and the reason says so.</summary>
    public static Decision Decide(Theory theory, Query query, ProverOptions options)
    {
        var state = new SearchState(new(options.Budget));
        var verdict = Meter.Run(
            () => query is FrameQuery asked ? Infer(theory, asked, options, state) : Settle(theory, query, options, state),
            stop => Unknown(stop.Cause, state.Obstacle is null ? stop.Reason : $"{stop.Reason}, {state.Obstacle}"));
        var proof = (verdict as Verdict.Valid)?.Evidence ?? (verdict as Verdict.Unsat)?.Evidence;
        return new(verdict, new(state.Goals, state.MemoHits, state.CaseSplits, proof?.Graph.Nodes.Length ?? 0));
    }

    /// <summary>
    /// Finds what is left of the antecedent beside the footprint. The verdict is valid with a <see cref="Verdict.Valid.Frame"/>, or
    /// invalid with a model of the antecedent in which no part is a footprint.
    /// </summary>
    public static Verdict InferFrame(
        Theory theory, IEnumerable<SymbolicHeap> antecedent, SymbolicHeap footprint, ProverOptions options) =>
        Decide(theory, new FrameQuery(antecedent, footprint), options).Verdict;

    private static Verdict Settle(Theory theory, Query query, ProverOptions options, SearchState state) =>
        theory
            .Inquire(query, theory.ReachedBy([query]), state.Meter)
            .Match(
                Left: error => Unknown(UnknownCause.IllFormed, $"the query is ill-formed: {error}"),
                Right: inquiry =>
                    !NeedsLemmas(inquiry, options, state.Meter)
                        ? Decide(inquiry, options, state)
                        : WithLatestLemmas(theory, inquiry, options, state)
                            ?? Decide(WithLemmas(theory, inquiry, options.Lemmas, state.Meter), options, state)
            );

    private static Verdict Infer(Theory theory, FrameQuery query, ProverOptions options, SearchState state)
    {
        var meter = state.Meter;
        Verdict Referee(Query question, long steps)
        {
            var own = new SearchState(meter);
            try
            {
                return meter.Until(
                    meter.Steps + Math.Min(steps, long.MaxValue - meter.Steps), () => Settle(theory, question, options, own))
                    ?? Unknown(UnknownCause.OutOfSteps, "the steps for one question ran out");
            }
            finally
            {
                state.Count(own);
                options.OnPhase(Phase.Search);
            }
        }

        return query.Ambiguity is { } name
            ? Unknown(UnknownCause.IllFormed, $"the query is ill-formed: {name} is bound in the footprint and free in the antecedent")
            : new FrameSearch(theory.Framing(query, Referee, meter)).Find();
    }

    private static Verdict Decide(Inquiry inquiry, ProverOptions options, SearchState state)
    {
        if (inquiry.Problem.HasIntegers && inquiry.Sorts.HasClash)
        {
            return Unknown(UnknownCause.IllFormed, "the query is ill-formed: an address, or nil, is also used as an integer");
        }

        options.OnPhase(Phase.Search);
        var finding = options.Strategy == Strategies.Default && inquiry.Lemmas.Length == 0
            ? Recall(inquiry, state)
            : Find(inquiry, options.Strategy, state);
        options.OnPhase(Phase.Check);
        return finding
            .Check(inquiry.Problem, ProofLayout.For(inquiry), state.Meter)
            .IfLeft(refusal => Unknown(UnknownCause.EvidenceRefused, $"internal error: the evidence was refused: {refusal}"));
    }

    private static Finding Find(Inquiry inquiry, Tactic strategy, SearchState state)
    {
        var sketch =
            inquiry.Problem.HasIntegers ? IntegerSearch.Find(inquiry, state)
            : inquiry.IsSatisfiability ? Satisfier.Find(inquiry, state.Meter)
            : new Rounds(inquiry, strategy, state).Find();
        return Matchings.AddTo(sketch, inquiry.Problem, state.Meter);
    }

    /// <summary>
    /// A precedent is charged as the search would be. If the steps would not suffice, the search shows how far they go.
    /// </summary>
    private static Finding Recall(Inquiry inquiry, SearchState state)
    {
        var (meter, precedents) = (state.Meter, inquiry.Study.Precedents);
        if (precedents.Find(inquiry.Problem) is { } known && known.Steps < Math.Min(meter.StepsLeft, int.MaxValue))
        {
            meter.Tick((int)known.Steps);
            state.Count(new(meter) { Goals = known.Goals, MemoHits = known.MemoHits, CaseSplits = known.CaseSplits });
            return known.Finding;
        }

        var (steps, goals, hits, splits) = (meter.Steps, state.Goals, state.MemoHits, state.CaseSplits);
        var finding = Find(inquiry, Strategies.Default, state);
        precedents.Keep(
            inquiry.Problem, new(finding, meter.Steps - steps, state.Goals - goals, state.MemoHits - hits, state.CaseSplits - splits));
        return finding;
    }

    /// <summary>Lemmas serve only outside the decidable class, so a query inside it does not pay for reading them.</summary>
    private static bool NeedsLemmas(Inquiry inquiry, ProverOptions options, Meter meter) =>
        options.Lemmas.Count > 0
        && (inquiry.Problem.HasIntegers || (!inquiry.IsSatisfiability && Classifier.Obstacle(inquiry, meter) is not null));

    /// <summary>Nothing, unless there are many lemmas and the latest few soon give a verdict.</summary>
    private static Verdict? WithLatestLemmas(Theory theory, Inquiry inquiry, ProverOptions options, SearchState state)
    {
        var (lemmas, meter) = (options.Lemmas, state.Meter);
        if (lemmas.Count <= ManyLemmas)
        {
            return null;
        }

        var (own, latest) = (new SearchState(meter), Arrays.Range(lemmas.Count - LatestLemmas, LatestLemmas).Convert(i => lemmas[i]));
        var verdict =
            meter.Until(meter.Steps + StepsWithLatest, () => Decide(WithLemmas(theory, inquiry, latest, meter), options, own));
        state.Count(own);
        return verdict is Verdict.Unknown ? null : verdict;
    }

    private static Inquiry WithLemmas(Theory theory, Inquiry inquiry, IReadOnlyList<Lemma> lemmas, Meter meter)
    {
        var (query, hasIntegers) = (inquiry.Problem.Query, inquiry.Problem.HasIntegers);

        // A lemma with integers would take a query without them off its own path.
        bool Suits(Lemma lemma) =>
            hasIntegers
                || theory.Inquire(lemma.Statement, theory.ReachedBy([lemma.Statement]), meter)
                    .Exists(own => !own.Problem.HasIntegers);
        Lemma[] suited = [.. lemmas.Where(Suits)];
        return theory.Inquire(query, theory.ReachedBy([query, .. suited.Select(lemma => lemma.Statement)]), meter)
            .IfLeft(inquiry)
            .WithLemmas(suited);
    }

    private static Verdict.Unknown Unknown(UnknownCause cause, string reason) => new(reason) { Cause = cause };
}
