using Cslid.Core.Certificates;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using LanguageExt;

namespace Cslid;

/// <summary>A proof that the kernel accepted. Nothing but the kernel's entry point, which is here, can make one.</summary>
public sealed class CheckedProof
{
    private readonly Lazy<Proof> proof;

    private CheckedProof(Problem problem, Signature signature, ProofGraph graph) =>
        (Graph, proof) = (graph, new(() => ProofLayout.Of(problem, signature, graph)));

    /// <summary>The proof for reading, laid out on first use.</summary>
    public Proof Proof => proof.Value;

    internal ProofGraph Graph { get; }

    /// <summary>
    /// Each rule is m-sound (section 4.3), and a premise that shrinks needs only (m-1)-validity. Every cycle has such a
    /// premise, so by induction on m, and for one m on the acyclic rest of the graph, every goal is m-valid for every m.
    /// </summary>
    internal static Either<string, CheckedProof> Check(Problem problem, ProofGraph graph, Meter meter)
    {
        var own = problem.IsSatisfiability ? problem.Signature : problem.Study.Normalize(meter);
        var signature = graph.Added.Length == 0 ? own : new([.. own.Predicates, .. graph.Added]);
        var context = new Context(new(signature, graph.Table, []), meter);
        try
        {
            return Refusal(problem, context, graph) is { } refusal ? refusal : new CheckedProof(problem, signature, graph);
        }
        catch (Exception fault) when (fault is IndexOutOfRangeException or ArgumentException)
        {
            return "a witness refers to something that does not exist";
        }
        catch (OverflowException)
        {
            return "a formula has too many variables";
        }
    }

    private static string? Refusal(Problem problem, Context context, ProofGraph graph)
    {
        if (!Array.TrueForAll(graph.Added, predicate => WellFormed.Predicate(context.Signature, predicate)))
        {
            return "an added predicate is ill-formed";
        }

        if (TableCheck.Closure(context) is { } gap)
        {
            return gap;
        }

        if (Array.FindIndex(graph.Nodes, node => !WellFormed.Sequent(context.Signature, node.Goal)) is >= 0 and var malformed)
        {
            return $"node {malformed}: the goal is ill-formed";
        }

        if (
            Discharge(context, graph, Array.ConvertAll(problem.Goals, goal => new Obligation(goal, false)), graph.Roots) is
            { } other
        )
        {
            return $"the proof is not about this problem: {other}";
        }

        var sameSize = new int[graph.Nodes.Length][];
        for (var i = 0; i < graph.Nodes.Length; i++)
        {
            var node = graph.Nodes[i];
            var (obligations, violation) = Obligations(new(context, node.Goal.Left), node);
            if ((violation ?? Discharge(context, graph, obligations, node.Premises)) is { } refusal)
            {
                return $"node {i}, ({RuleNames.Of(node)}): {refusal}";
            }

            sameSize[i] = [.. node.Premises.Where((_, premise) => !obligations[premise].Shrinks).Select(edge => edge.Target)];
        }

        return IsAcyclic(sameSize)
            ? null
            : "a cycle passes through no (∗↦), and through no other step to a strictly smaller heap";
    }

    private static Demand Obligations(Facts facts, Node node) =>
        node.Inference switch
        {
            Inference.Axiom => LeftRules.Axiom(facts, node.Goal),
            Inference.Unsat unsat => TableCheck.Unsat(facts, unsat),
            Inference.Case split => LeftRules.Case(node.Goal, split),
            Inference.Unfold unfold => LeftRules.Unfold(facts, node.Goal, unfold),
            Inference.Cut cut => LeftRules.Cut(facts, node.Goal, cut),
            Inference.Refine refine => RightRules.Refine(facts, node.Goal, refine),
            Inference.Match match => StarRules.Match(facts, node, match),
            Inference.Split split => StarRules.Split(facts, node, split),
            _ => "the kernel does not know this rule",
        };

    private static string? Discharge(Context context, ProofGraph graph, Obligation[] obligations, Edge[] edges) =>
        obligations.Length != edges.Length
            ? $"it needs {obligations.Length} premises and has {edges.Length}"
            : obligations
                .Select(
                    (obligation, i) =>
                        Weakening.Refusal(context, graph.Nodes[edges[i].Target].Goal, edges[i].Renaming, obligation.Goal)
                            is { } cause
                            ? $"premise {i + 1} {cause}"
                            : null
                )
                .FirstOrDefault(refusal => refusal is not null);

    private static bool IsAcyclic(int[][] successors)
    {
        var incoming = new int[successors.Length];
        Array.ForEach(successors, targets => Array.ForEach(targets, target => incoming[target]++));
        var (sources, removed) = (new Stack<int>(Terms.Range(0, incoming.Length).Where(node => incoming[node] == 0)), 0);
        for (; sources.TryPop(out var node); removed++)
        {
            foreach (var target in successors[node].Where(target => --incoming[target] == 0))
            {
                sources.Push(target);
            }
        }

        return removed == successors.Length;
    }
}
