using Cslid.Core.Common;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;
using static Cslid.Core.Common.SearchLimits;
using static Cslid.Core.Layout.DeltaMinimizer;

namespace Cslid.Core.Layout;

/// <summary>
/// Takes out of each antecedent what neither its step nor a later one needs. Every node begins with no literal, and gets back
/// those without which the kernel's rules refuse it, until nothing changes. So the result is a proof too.
/// </summary>
internal sealed class Trimming
{
    private readonly Gate gate;
    private readonly Node[] nodes;
    private readonly bool[][] needed;

    private Trimming(Gate gate)
    {
        this.gate = gate;
        needed = gate.Graph.Nodes.Convert(node => NoneOf(node.Goal.Left));
        nodes = [.. gate.Graph.Nodes.Zip(needed, Keeping)];
    }

    private Meter Meter => gate.Context.Meter;

    public static ProofGraph Of(Gate gate) => gate.Graph with { Nodes = new Trimming(gate).Settle() };

    private static Node Keeping(Node node, bool[] kept) =>
        kept.Length == 0 ? node : node with { Goal = node.Goal.WithLeft(Only(node.Goal.Left, kept)) };

    private static Comparison[] Added(Calculation step) =>
        step switch
        {
            Calculation.Let let => IntegerRules.Defining(let),
            Calculation.Derive derive => [derive.Comparison],
            _ => [Comparison.From(((Calculation.Relate)step).Literal)],
        };

    private Node[] Settle()
    {
        var users = nodes.Index().SelectMany(user => user.Item.Premises, (user, edge) => (edge.Target, user.Index))
            .ToLookup(use => use.Target, use => use.Index);

        // Premises mostly have the higher numbers, and go first.
        var (pending, visits) = (new SortedSet<int>(Arrays.Range(0, nodes.Length)), new int[nodes.Length]);
        while (pending.Count > 0)
        {
            var (at, before) = (pending.Max, nodes[pending.Max].Goal);
            pending.Remove(at);
            Meter.Tick();
            nodes[at] = ++visits[at] < MostTrimmingVisits && Trimmed(at) is { } trimmed ? trimmed : Restored(at);
            if (!nodes[at].Goal.Equals(before))
            {
                pending.UnionWith(users[at].Where(user => visits[user] < MostTrimmingVisits));
            }
        }

        return nodes;
    }

    private Node Restored(int at)
    {
        Array.Fill(needed[at], true);
        return gate.Graph.Nodes[at];
    }

    private Node? Trimmed(int at)
    {
        // A refutation of conditions numbers all that its antecedent says.
        var whole = gate.Graph.Nodes[at];
        if (whole.Inference is Inference.Decide or Inference.Deduce)
        {
            return null;
        }

        if (whole.Inference is Inference.Calculate(var steps)
            && (long)steps.Length * (steps.Length + whole.Goal.Left.Size) > LongestTrimmedCalculation)
        {
            return null;
        }

        var (node, best) = (whole with { Inference = Minimized(whole) }, (Node?)null);
        bool Passes(bool[] kept)
        {
            var accepted = Accepted(Keeping(node, kept));
            best = accepted ?? best;
            return accepted is not null;
        }

        needed[at] = Kept(needed[at], SizeOf(node.Goal), Passes);
        return best ?? (ReferenceEquals(node.Inference, whole.Inference) ? whole : Accepted(node));
    }

    /// <summary>The inference without the assumptions of a lemma, the calculations or the invariants that no premise needs.</summary>
    private Inference Minimized(Node node)
    {
        var size = SizeOf(node.Goal);
        bool Leads(Sequent required) =>
            DeltaMinimizer.Leads(gate.Context, required, node.Premises[0], nodes[node.Premises[0].Target].Goal);
        switch (node.Inference)
        {
            case Inference.Cut cut:
                Sequent Lemma(bool[] kept) => cut.Lemma.WithLeft(Only(cut.Lemma.Left, kept));
                var assumptions = Kept(NoneOf(cut.Lemma.Left), SizeOf(cut.Lemma), kept => Leads(Lemma(kept)));
                return cut with { Lemma = Lemma(assumptions) };
            case Inference.Assume assume:
                Inference Assuming(bool[] kept) => assume with { Atoms = Only(assume.Atoms, kept) };
                return Assuming(Kept(new bool[assume.Atoms.Length], size, kept => IsSound(node with { Inference = Assuming(kept) })));
            case Inference.Calculate(var steps) when node.Premises.Length > 0:
                Sequent After(Calculation[] done) => node.Goal.WithLeft(node.Goal.Left
                    .And([.. done.OfType<Calculation.Relate>().Select(relate => relate.Literal)])
                    .And([.. done.Where(step => step is not Calculation.Relate).SelectMany(Added)]));
                var isName = steps.Convert(step => step is Calculation.Let);
                return new Inference.Calculate(
                    Only(steps, Kept(isName, size + steps.Length, kept => Leads(After(Only(steps, kept))))));
            default:
                return node.Inference;
        }
    }

    /// <summary>A refutation cites comparisons by their positions, so a calculation on fewer of them needs new ones.</summary>
    private Node? Accepted(Node node)
    {
        if (node.Inference is not Inference.Calculate calculate)
        {
            return IsSound(node) ? node : null;
        }

        var (known, steps) = (IntegerRules.Hypotheses(node.Goal.Left), new List<Calculation>());
        foreach (var step in calculate.Steps)
        {
            var justified = step switch
            {
                Calculation.Let => step,
                _ when Refute([.. known, Added(step)[0].Negation]) is { } found =>
                    step is Calculation.Derive derive
                        ? derive with { Refutation = found }
                        : (Calculation.Relate)step with { Refutation = found },
                _ => null,
            };
            if (justified is null)
            {
                return null;
            }

            steps.Add(justified);
            known.AddRange(Added(step));
        }

        var renewed = node with { Inference = new Inference.Calculate([.. steps]) };
        return IsSound(renewed) ? renewed : null;
    }

    private Refutation? Refute(Comparison[] comparisons) =>
        (Meter.Until(Meter.Steps + StepsPerTrimmedRefutation, () => Solver.Solve(comparisons, Meter)) as Solution.Refuted)?.Refutation;

    /// <summary>Whether the step follows from its premises as they are now.</summary>
    private bool IsSound(Node node)
    {
        var (obligations, offers, violation) = new ProofChecker(gate).DemandOf(node, new(gate.Context, node.Goal.Left));
        bool Leads(Obligation need, Edge edge) => DeltaMinimizer.Leads(gate.Context, need.Goal, edge, nodes[edge.Target].Goal);
        bool Gives(Offer offer, Matching matching) => Implication.Holds(offer.Facts, offer.Formula, node.Goal.Right, matching);
        return violation is null
            && (offers.Length, obligations.Length) == (node.Matchings.Length, node.Premises.Length)
            && obligations.Zip(node.Premises, Leads).All(holds => holds)
            && offers.Zip(node.Matchings, Gives).All(holds => holds);
    }
}
