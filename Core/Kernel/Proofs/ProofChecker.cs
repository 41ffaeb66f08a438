using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// Checks a graph that has passed the gate. Each rule is m-sound (section 4.3), and a premise that shrinks needs only
/// (m-1)-validity. Every cycle has such a premise, so by induction on m, and for one m on the acyclic rest of the graph,
/// every goal is m-valid for every m.
/// </summary>
internal sealed class ProofChecker(Gate gate)
{
    private Node[] Nodes => gate.Graph.Nodes;

    /// <summary>What a node that has passed the gate needs, given the facts of its antecedent.</summary>
    public Demand DemandOf(Node node, Facts facts) =>
        node.Inference switch
        {
            Inference.Axiom => LeftRules.Axiom(facts),
            Inference.Unsat unsat => TableCheck.Unsat(facts, unsat),
            Inference.Case split => LeftRules.Case(node.Goal, split),
            Inference.Inside inside => LeftRules.Inside(node.Goal, inside),
            Inference.Unfold unfold => LeftRules.Unfold(facts.Context, node.Goal, unfold),
            Inference.Cut cut => LeftRules.Cut(facts, node.Goal, cut),
            Inference.Refine refine => RightRules.Refine(facts, node.Goal, refine),
            Inference.Match match => StarRules.Match(facts, match, node.Premises[0]),
            Inference.Split split => StarRules.Split(facts, split, node.Premises),
            Inference.Compare compare => IntegerRules.Compare(node.Goal, compare.Comparison),
            Inference.Calculate calculate => IntegerRules.Calculate(node.Goal, calculate.Steps, facts.Context.Meter),
            Inference.Assume assume =>
                IntegerRules.Assume(node.Goal, gate.Graph.Invariants[assume.Invariant], assume, facts.Context.Meter),
            Inference.Decide decide => ConditionRule.Decide(facts.Context.Signature, node.Goal, decide, facts.Context.Meter),
            Inference.Define(var calls) => ConditionRule.Define(facts.Context.Signature, node.Goal, calls, facts.Context.Meter),
            Inference.Deduce deduce => DeductionRule.Deduce(facts.Context.Signature, node.Goal, deduce, facts.Context.Meter),
            _ => "the kernel does not know this rule",
        };

    /// <summary>Why the graph is no proof of the problem's goals, or nothing if it is one.</summary>
    public string? Refusal(Problem problem)
    {
        if (TableCheck.Closure(gate.Context, gate.Graph.Table) is { } gap)
        {
            return gap;
        }

        if (Discharge(Demand.Of(problem.Goals).Obligations, gate.Graph.Roots, null) is { } other)
        {
            return $"the proof is not about this problem: {other}";
        }

        // A step that assumes an invariant rests on its proofs, on heaps of any size. The invariants follow the nodes here.
        var sameSize = new int[Nodes.Length + gate.Graph.Invariants.Length][];
        foreach (var (i, invariant) in gate.Graph.Invariants.Index())
        {
            var closure = IntegerRules.Closure(gate.Context.Signature, invariant, gate.Context.Meter);
            if (Discharge(Demand.Of(closure).Obligations, invariant.Proofs, null) is { } open)
            {
                return $"invariant {i} is not closed under the clauses: {open}";
            }

            sameSize[Nodes.Length + i] = invariant.Proofs.Convert(edge => edge.Target);
        }

        for (var i = 0; i < Nodes.Length; i++)
        {
            var (node, facts) = (Nodes[i], new Facts(gate.Context, Nodes[i].Goal.Left));
            var (obligations, offers, violation) = DemandOf(node, facts);
            if ((violation ?? Accept(offers, node) ?? Discharge(obligations, node.Premises, facts)) is { } refusal)
            {
                return $"node {i}, {node.Inference.GetType().Name}: {refusal}";
            }

            int[] assumed = node.Inference is Inference.Assume assume ? [Nodes.Length + assume.Invariant] : [];
            var unshrunk = Arrays.Range(0, obligations.Length).Keep(premise => !obligations[premise].Shrinks);
            sameSize[i] = assumed.Then(unshrunk.Convert(premise => node.Premises[premise].Target));
        }

        return IsAcyclic(sameSize) ? null : "a cycle passes through no (∗↦), and through no other step to a strictly smaller heap";
    }

    private static string? Accept(Offer[] offers, Node node)
    {
        var gives = offers.Length == node.Matchings.Length;
        for (var i = 0; gives && i < offers.Length; i++)
        {
            gives = Implication.Holds(offers[i].Facts, offers[i].Formula, node.Goal.Right, node.Matchings[i]);
        }

        return gives ? null : "the rule arrives at a formula that gives no disjunct of the conclusion";
    }

    private static bool IsAcyclic(int[][] successors)
    {
        var incoming = new int[successors.Length];
        Array.ForEach(successors.Gather(targets => targets), target => incoming[target]++);
        var (sources, removed) = (new Stack<int>(Arrays.Range(0, incoming.Length).Keep(node => incoming[node] == 0)), 0);
        for (; sources.TryPop(out var node); removed++)
        {
            foreach (var target in successors[node])
            {
                if (--incoming[target] == 0)
                {
                    sources.Push(target);
                }
            }
        }

        return removed == successors.Length;
    }

    private string? Discharge(Obligation[] obligations, Edge[] edges, Facts? known)
    {
        if (obligations.Length != edges.Length)
        {
            return $"it needs {obligations.Length} premises and has {edges.Length}";
        }

        for (var i = 0; i < edges.Length; i++)
        {
            var required = obligations[i].Goal;
            var facts = known is not null && known.Antecedent == required.Left ? known : new(gate.Context, required.Left);
            if (Weakening.Refusal(facts, required.Right, edges[i], Nodes[edges[i].Target].Goal) is { } cause)
            {
                return $"premise {i + 1} {cause}";
            }
        }

        return null;
    }
}
