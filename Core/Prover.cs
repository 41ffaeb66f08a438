using Cslid.Core.Abduction;
using Cslid.Core.Definitions;
using Cslid.Core.Frames;
using Cslid.Core.Kernel;
using Cslid.Core.Layout;
using Cslid.Core.Matchers;
using Cslid.Core.Models;
using Cslid.Core.Search;

namespace Cslid;

/// <summary>
/// The front door: a query goes in, and a verdict with checked evidence comes out. Any number of threads may call it.
/// </summary>
public static class Prover
{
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
        query = query.AsWritten;
        Verdict Answer()
        {
            var question = theory.Pose(query, state.Meter);
            var found = question.AsFrame is null ? Settle(theory, query, options, state) : Infer(theory, question, options, state);
            return question.Confirm(found).IfLeft(Refused);
        }

        var verdict = Meter.Run(
            Answer,
            stop => Unknown(stop.Cause, state.Advice is null ? stop.Reason : $"{stop.Reason}, {state.Advice}"));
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

    /// <summary>
    /// Finds what the antecedent lacks for the footprint, and what is then left. The verdict is valid with a
    /// <see cref="Verdict.Valid.Missing"/> and a <see cref="Verdict.Valid.Frame"/>, or <see cref="Verdict.Contradictory"/>, or unknown.
    /// </summary>
    public static Verdict Abduce(Theory theory, IEnumerable<SymbolicHeap> antecedent, SymbolicHeap footprint, ProverOptions options) =>
        Decide(theory, new AbductionQuery(antecedent, footprint), options).Verdict;

    private static Verdict Settle(Theory theory, Query query, ProverOptions options, SearchState state) =>
        theory
            .Inquire(query, theory.ReachedBy([query]), state.Meter)
            .Match(
                Left: error => Unknown(UnknownCause.IllFormed, $"the query is ill-formed: {error}"),
                Right: prepared =>
                    !NeedsLemmas(prepared, options, state.Meter)
                        ? Decide(prepared, options, state)
                        : WithLatestLemmas(theory, prepared, options, state)
                            ?? Decide(WithLemmas(theory, prepared, options.Lemmas, state.Meter), options, state)
            );

    private static Verdict Infer(Theory theory, Question asked, ProverOptions options, SearchState state)
    {
        var meter = state.Meter;
        Verdict Ask(Query question, long steps)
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

        PreparedQuery? Prepare(Query question, bool withRelated) =>
            theory.Inquire(question, withRelated ? theory.RelatedTo(question, meter) : theory.ReachedBy([question]), meter).Case
                is PreparedQuery { Problem.SortError: null } prepared ? prepared : null;
        Verdict Check(PreparedQuery prepared, Finding finding)
        {
            options.OnPhase(Phase.Check);
            var verdict = finding.Check(prepared.Problem, ProofLayout.For(prepared), meter).IfLeft(Refused);
            options.OnPhase(Phase.Search);
            return verdict;
        }

        options.OnPhase(Phase.Search);
        var oracle = new EntailmentOracle(Prepare, Ask, Check, state);
        return asked.AsFrame?.Ambiguity is { } name
            ? Unknown(UnknownCause.IllFormed, $"the query is ill-formed: {name} is bound in the footprint and free in the antecedent")
            : asked.Query is AbductionQuery ? AbductionSearch.Find(asked, oracle)
            : FrameSearch.Find(asked, oracle);
    }

    private static Verdict Decide(PreparedQuery prepared, ProverOptions options, SearchState state)
    {
        if (prepared.Problem.SortError is { } error)
        {
            return Unknown(UnknownCause.IllFormed, $"the query is ill-formed: {error}");
        }

        options.OnPhase(Phase.Search);
        var finding = Find(prepared, options, state);
        options.OnPhase(Phase.Check);
        return finding.Check(prepared.Problem, ProofLayout.For(prepared), state.Meter).IfLeft(Refused);
    }

    /// <summary>
    /// Base pairs decide satisfiability without integers, whatever the strategy, and stop before their table is complete.
    /// </summary>
    private static Finding Find(PreparedQuery prepared, ProverOptions options, SearchState state)
    {
        Finding ByBasePairs() => Matchings.AddTo(SatSearch.Find(prepared, state.Meter), prepared.Problem, state.Meter);
        return prepared.Problem.HasIntegers ? QuerySearch.Find(prepared, options.IntegerStrategy, state)
            : prepared.IsSatisfiability ? CachedQueries.Recall(prepared, state, ByBasePairs)
            : QuerySearch.Find(prepared, options.Strategy, state);
    }

    /// <summary>Lemmas serve only outside the decidable class, so a query inside it does not pay for reading them.</summary>
    private static bool NeedsLemmas(PreparedQuery prepared, ProverOptions options, Meter meter) =>
        options.Lemmas.Count > 0
        && (prepared.Problem.HasIntegers || (!prepared.IsSatisfiability && Classifier.Obstacle(prepared, meter) is not null));

    /// <summary>Nothing, unless there are many lemmas and the latest few soon give a verdict.</summary>
    private static Verdict? WithLatestLemmas(Theory theory, PreparedQuery prepared, ProverOptions options, SearchState state)
    {
        var (lemmas, meter, limits) = (options.Lemmas, state.Meter, prepared.Limits);
        if (lemmas.Count <= limits.ManyLemmas)
        {
            return null;
        }

        var own = new SearchState(meter);
        var latest = Arrays.Range(lemmas.Count - limits.LatestLemmas, limits.LatestLemmas).Convert(i => lemmas[i]);
        var verdict =
            meter.Until(meter.Steps + limits.StepsWithLatestLemmas, () =>
                Decide(WithLemmas(theory, prepared, latest, meter), options, own));
        state.Count(own);
        return verdict is Verdict.Unknown ? null : verdict;
    }

    private static PreparedQuery WithLemmas(Theory theory, PreparedQuery prepared, IReadOnlyList<Lemma> lemmas, Meter meter)
    {
        var (query, hasIntegers) = (prepared.Problem.Query, prepared.Problem.HasIntegers);

        // A lemma with integers would take a query without them off its own path.
        bool Suits(Lemma lemma) =>
            hasIntegers
                || theory.Inquire(lemma.Statement.AsWritten, theory.ReachedBy([lemma.Statement]), meter)
                    .Exists(own => !own.Problem.HasIntegers);
        Lemma[] suited = [.. lemmas.Where(Suits)];
        return theory.Inquire(query, theory.ReachedBy([query, .. suited.Select(lemma => lemma.Statement)]), meter)
            .IfLeft(prepared)
            .WithLemmas(suited);
    }

    private static Verdict Refused(string refusal) =>
        Unknown(UnknownCause.EvidenceRefused, $"internal error: the evidence was refused: {refusal}");

    private static Verdict.Unknown Unknown(UnknownCause cause, string reason) => new(reason) { Cause = cause };
}
