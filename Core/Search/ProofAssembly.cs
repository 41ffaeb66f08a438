using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>Turns the steps that the search linked by reference into a numbered graph, in which a bud is an edge.</summary>
internal static class ProofAssembly
{
    public static ProofGraph Of(PreparedQuery prepared, NormalForm normal, PairTable table, Proved[] roots)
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

        var (edges, nodes) = (roots.Convert(EdgeOf), new List<Node>());
        for (var i = 0; i < steps.Count; i++)
        {
            var step = steps[i];
            nodes.Add(new(step.Goal, step.Inference, step.Premises.Convert(EdgeOf)) { Matchings = step.Matchings });
        }

        var (signature, own) = (table.Signature, normal.Signature.Predicates.Length);
        var mentioned = new bool[signature.Predicates.Length];
        void Note(Sequent goal)
        {
            foreach (var formula in goal.Formulas)
            {
                foreach (var atom in formula.Atoms)
                {
                    // A rule of the user's may have answered with a step on other predicates, which the kernel will refuse.
                    if (atom.IsCall && signature.Defines(atom.Symbol))
                    {
                        mentioned[atom.Symbol.Index] = table.Pairs[atom.Symbol.Index] is not null;
                    }
                }
            }
        }

        Array.ForEach(prepared.Problem.Goals, Note);
        steps.ForEach(step => Array.ForEach([step.Goal, .. Lemmas(step.Inference)], Note));
        var needed = signature.Reached(signature.Symbols.Keep(symbol => mentioned[symbol.Index]));
        needed.Sort();
        var added = needed.Exists(symbol => symbol.Index >= own) ? signature.Predicates[own..] : [];
        return new(normal, added, [.. needed.ConvertAll(symbol => new PairRow(symbol, table.PairsOf(symbol)))], [.. nodes], edges);
    }

    private static Sequent[] Lemmas(Inference inference) =>
        inference switch
        {
            Inference.Cut cut => [cut.Lemma],
            Inference.Refine refine =>
                refine.Disjuncts.Gather(refined => refined.Moves)
                    .Gather(move => move is Move.Rewrite rewrite ? [rewrite.Lemma] : (Sequent[])[]),
            _ => [],
        };
}
