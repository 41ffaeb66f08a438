using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Search;

/// <summary>Runs a strategy on each goal of a query, and turns the outcomes into evidence for the kernel.</summary>
internal static class QuerySearch
{
    public static Finding Find(PreparedQuery prepared, Tactic strategy, SearchState state)
    {
        var (goals, proofs, rounds) = (Goal.Of(prepared, state.Meter), new List<Proved>(), IterativeDeepening.Of(strategy));
        foreach (var goal in goals)
        {
            switch (state.Run(rounds.Run(goal, _ => Fail<Outcome>())))
            {
                case Proved proved:
                    proofs.Add(proved);
                    break;
                case { } outcome:
                    return Evidence(goal, outcome, state);

                // With integers no later goal can help: the search for a countermodel has had them all.
                case null when goal.HasIntegers:
                    return Nothing(state);
            }

            state.FinishedGoals++;
        }

        return proofs.Count < goals.Length ? Nothing(state) : Proof(prepared, [.. proofs], state);
    }

    /// <summary>The evidence for a query from a countermodel of one of its goals, or from a proof of its only one.</summary>
    public static Finding Evidence(Goal goal, Outcome outcome, SearchState state) =>
        outcome switch
        {
            Proved proved => Proof(goal.Prepared, [proved], state),
            Refuted refuted => Countermodel(goal, refuted.Memory) is { } found
                ? new Finding.Model(found, null, goal.Prepared.Analysis.WrittenRoots(goal.Meter).Cost)
                : new Finding.Nothing("the only countermodel that was found gives true a cell of a kind that the input does not declare"),
            _ => ((Decided)outcome).Finding,
        };

    /// <summary>The evidence for a query from a proof of each of its goals.</summary>
    public static Finding Proof(PreparedQuery prepared, Proved[] proofs, SearchState state)
    {
        var widest = new Goal(prepared, state.Extension ?? prepared.Context(state.Meter), new(new([], []), []));
        return ProofAssembly.Of(widest, proofs) is { } graph
            ? Matchings.AddTo(new Finding.Proof(graph), prepared.Problem, state.Meter)
            : new Finding.Nothing("an invariant that the proof assumes was not proved");
    }

    /// <summary>The same countermodel of a goal of the query, in the query's own kinds of cell, if there is one.</summary>
    public static Memory? Countermodel(Goal goal, Memory memory) =>
        JunkCells.Disguised(
            goal.Prepared.Problem,
            memory.Covering(goal.Prepared.Problem.Highest),
            other => SatisfiedDisjunct.Refutes(goal.Context, goal.Sequent, other))?.Compact();

    private static Finding.Nothing Nothing(SearchState state) =>
        new(state.Advice ?? "the strategy found neither a proof nor a countermodel");
}
