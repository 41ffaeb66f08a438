using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>Turns the steps that the search linked by reference into a numbered graph, in which a bud is an edge.</summary>
internal static class ProofAssembly
{
    /// <summary>
    /// The graph of the proofs of a query's goals, with each invariant that a step assumes. Nothing, if one is not proved.
    /// </summary>
    /// <param name="goal">A goal on definitions that have those of every step.</param>
    /// <param name="roots">The proofs.</param>
    public static ProofGraph? Of(Goal goal, Proved[] roots)
    {
        var numbering = new StepNumbering();
        var edges = numbering.Add(roots);
        var uses = (
            from step in numbering.Steps
            from atom in step.Inference is Inference.Assume assume ? assume.Atoms : []
            group step.Goal.Left.Atoms[atom].Symbol by step.Invariants
        ).ToList();
        var invariants = new List<Invariant>();
        foreach (var use in uses)
        {
            var invariant = AssumeInvariant.Entries(goal.Context.Signature, use.Key, [.. use]);
            if (AssumeInvariant.Closure(goal, invariant) is not { } proofs)
            {
                return null;
            }

            invariants.Add(invariant with { Proofs = numbering.Add(proofs) });
        }

        Node Numbered(Node node, Step step) =>
            node.Inference is Inference.Assume assume
                ? node with { Inference = assume with { Invariant = uses.FindIndex(use => use.Key == step.Invariants) } }
            : node.Inference is Inference.Deduce deduce
                ? node with { Inference = BagStep.Justified(goal.Context.Signature, node.Goal.Left, deduce, goal.Meter) }
                : node;
        Node[] nodes = uses.Count == 0 && !goal.HasBags ? [.. numbering.Nodes] : [.. numbering.Nodes.Zip(numbering.Steps, Numbered)];
        return Graph(goal.Prepared, goal.Prepared.Normal(goal.Meter), goal.Context.Table, nodes, edges, [.. invariants]);
    }

    /// <summary>The same for proofs that assume no invariant, on any table of base pairs.</summary>
    public static ProofGraph Of(PreparedQuery prepared, NormalForm normal, PairTable table, Proved[] roots)
    {
        var numbering = new StepNumbering();
        var edges = numbering.Add(roots);
        return Graph(prepared, normal, table, [.. numbering.Nodes], edges);
    }

    /// <summary>The graph has the base pairs of the predicates that its goals and lemmas reach, and no others.</summary>
    private static ProofGraph Graph(
        PreparedQuery prepared, NormalForm normal, PairTable table, Node[] nodes, Edge[] edges, params Invariant[] invariants)
    {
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
        var cases = nodes.Gather(node => (node.Inference as Inference.Deduce)?.Cases ?? [])
            .Then(invariants.Gather(invariant => invariant.Entries).Gather(entry => entry.Cases.Convert(option => option.Body)));
        Note(new(new([], []), cases));
        Array.ForEach(nodes, node => Array.ForEach([node.Goal, .. Lemmas(node.Inference)], Note));
        var needed = signature.Reached(signature.Symbols.Keep(symbol => mentioned[symbol.Index]));
        needed.Sort();
        var added = needed.Exists(symbol => symbol.Index >= own) ? signature.Predicates[own..] : [];
        PairRow[] rows = [.. needed.ConvertAll(symbol => new PairRow(symbol, table.PairsOf(symbol)))];
        return new(normal, added, rows, nodes, edges) { Invariants = invariants };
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

    /// <summary>Numbers the steps that some proofs reach, breadth first.</summary>
    private sealed class StepNumbering
    {
        private readonly Dictionary<Step, int> numbers = [];

        public List<Step> Steps { get; } = [];

        public List<Node> Nodes { get; } = [];

        public Edge[] Add(Proved[] proofs)
        {
            var edges = proofs.Convert(EdgeOf);
            while (Nodes.Count < Steps.Count)
            {
                var step = Steps[Nodes.Count];
                Nodes.Add(new(step.Goal, step.Inference, step.Premises.Convert(EdgeOf)) { Matchings = step.Matchings });
            }

            return edges;
        }

        private Edge EdgeOf(Proved proved)
        {
            while (proved.Target is Companion { Proof: { } proof })
            {
                proved = proof.Through(proved.Renaming, []);
            }

            var step = proved.Target as Step ?? throw new InvalidOperationException("A bud points to a goal that has no proof.");
            if (numbers.TryAdd(step, Steps.Count))
            {
                Steps.Add(step);
            }

            return new(numbers[step], proved.Renaming);
        }
    }
}
