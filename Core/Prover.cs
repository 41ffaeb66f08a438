using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Metering;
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
                Left: error => new Verdict.Unknown($"the definitions are ill-formed: {error}"),
                Right: theory => Decide(theory, query, ProverOptions.Default).Verdict
            );

    /// <summary>Decides a query. One that is ill-formed, or that outruns the budget, is unknown, and the reason says so.</summary>
    public static Decision Decide(Theory theory, Query query, ProverOptions options)
    {
        var state = new SearchState(new(options.Budget));
        var verdict = Meter
            .Run(() =>
                Problem
                    .Of(theory, query, options.Lemmas, state.Meter)
                    .Match(
                        Left: error => new Verdict.Unknown($"the query is ill-formed: {error}"),
                        Right: problem =>
                        {
                            options.OnPhase(Phase.Search);
                            var finding = problem.IsSatisfiability
                                ? Satisfier.Find(problem, state.Meter)
                                : new Rounds(problem, options.Strategy, state).Find();
                            options.OnPhase(Phase.Check);
                            return finding
                                .Check(query, problem, state.Meter)
                                .IfLeft(refusal => new Verdict.Unknown($"internal error: the evidence was refused: {refusal}"));
                        }
                    )
            )
            .IfLeft(reason => new Verdict.Unknown(state.Obstacle is null ? reason : $"{reason}, {state.Obstacle}"));
        var proof = (verdict as Verdict.Valid)?.Evidence ?? (verdict as Verdict.Unsat)?.Evidence;
        return new(verdict, new(state.Goals, state.MemoHits, state.CaseSplits, proof?.Graph.Nodes.Length ?? 0));
    }
}
