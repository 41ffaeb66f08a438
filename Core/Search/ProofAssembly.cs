using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>Turns the steps that the search linked by reference into a numbered graph, in which a bud is an edge.</summary>
internal static class ProofAssembly
{
    public static ProofGraph Of(Problem problem, Signature signature, BasePair[]?[] table, Proved[] roots)
    {
        var (numbers, steps) = (new Dictionary<Step, int>(), new List<Step>());
        Edge EdgeOf(Proved proved)
        {
            while (proved.Target is Companion { Proof: { } proof })
            {
                proved = proof.Through(proved.Renaming, []);
            }

            var step = proved.Target as Step ?? throw new InvalidOperationException("A bud points to a goal that has no proof.");
            if (numbers.TryAdd(step, steps.Count))
            {
                steps.Add(step);
            }

            return new(numbers[step], proved.Renaming);
        }

        var (edges, nodes) = (Array.ConvertAll(roots, EdgeOf), new List<Node>());
        for (var i = 0; i < steps.Count; i++)
        {
            nodes.Add(new(steps[i].Goal, steps[i].Inference, Array.ConvertAll(steps[i].Premises, EdgeOf)));
        }

        var needed = signature.Reached(Problem.SymbolsOf(problem.Goals.Concat(steps.Select(step => step.Goal)))).ToHashSet();
        var (own, count) = (problem.Signature.Predicates.Length, needed.Count == 0 ? 0 : needed.Max() + 1);
        var added = count > own ? signature.Predicates[own..] : [];
        return new(
            added,
            [.. table.Take(own + added.Length).Select((row, symbol) => needed.Contains(symbol) ? row : null)],
            [.. nodes],
            edges
        );
    }
}
