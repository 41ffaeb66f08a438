using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Matchers;

/// <summary>
/// Finds the matchings of a proof that has none, as the search makes them and as format 1 has them. Where there is no
/// matching it leaves a gap, for the kernel to report.
/// </summary>
internal static class Matchings
{
    // The kernel takes it only for a formula that contradicts the facts, which gives any disjunct and even none.
    private static readonly Matching Vacuous = new(0, []);

    public static Finding AddTo(Finding finding, Problem problem, Meter meter) =>
        finding is Finding.Proof(var sketch) && Gate.Admit(problem, sketch, meter).Case is Gate gate
            ? new Finding.Proof(
                sketch with
                {
                    Nodes = sketch.Nodes.Convert(node => AddTo(node, gate)),
                    Roots = AddTo(sketch.Roots, Demand.Of(problem.Goals).Obligations, null, gate),
                    Invariants = sketch.Invariants.Convert(invariant => invariant with
                    {
                        Proofs = AddTo(
                            invariant.Proofs,
                            Demand.Of(IntegerRules.Closure(gate.Context.Signature, invariant, meter)).Obligations,
                            null,
                            gate),
                    }),
                }
            )
            : finding;

    private static Node AddTo(Node node, Gate gate)
    {
        var facts = new Facts(gate.Context, node.Goal.Left);
        var (obligations, offers, _) = new ProofChecker(gate).DemandOf(node, facts);
        return node with
        {
            Matchings = node.Matchings.Length > 0
                ? node.Matchings
                : offers.Convert(offer => Matcher.Find(offer.Facts, offer.Formula, node.Goal.Right) ?? Vacuous),
            Premises = AddTo(node.Premises, obligations, facts, gate),
        };
    }

    private static Edge[] AddTo(Edge[] edges, Obligation[] obligations, Facts? known, Gate gate) =>
        edges.Length != obligations.Length
            ? edges
            : Arrays.Range(0, edges.Length).Convert(i => AddTo(edges[i], obligations[i].Goal, known, gate));

    private static Edge AddTo(Edge edge, Sequent required, Facts? known, Gate gate)
    {
        var premise = gate.Graph.Nodes[edge.Target].Goal;
        var facts = known is not null && known.Antecedent == required.Left ? known : new(gate.Context, required.Left);

        // Most edges repeat their disjuncts, and matching one against each earlier disjunct may backtrack for long.
        Matching Find(Formula disjunct) =>
            edge.Renaming.Apply(disjunct) is not { } given ? Vacuous
            : Array.IndexOf(required.Right, given) is >= 0 and var same ? new(same, [])
            : Matcher.Find(facts, given, required.Right) ?? Vacuous;
        return facts.IsContradictory
            ? edge
            : edge with { Atoms = Positions(facts, premise.Left.Atoms, edge.Renaming), Matchings = premise.Right.Convert(Find) };
    }

    private static int[] Positions(Facts facts, Atom[] atoms, Renaming renaming)
    {
        if (atoms.Length != facts.Antecedent.Atoms.Length)
        {
            return [];
        }

        // Atoms that differ only in their marks are told apart by those, so the ones with most marks choose first.
        var order = Arrays.Range(0, atoms.Length).Sorted((i, j) => atoms[j].Marks.Length - atoms[i].Marks.Length);
        var take = atoms.Length > Arrays.OnStack ? Indexed(facts, renaming) : Scanning(facts, renaming);
        var positions = new int[atoms.Length];
        foreach (var i in order)
        {
            facts.Context.Meter.Tick();
            if (take(atoms[i]) is not { } position)
            {
                return [];
            }

            positions[i] = position;
        }

        return positions;
    }

    /// <summary>Takes the first atom of the antecedent that fits and is not yet taken.</summary>
    private static Func<Atom, int?> Scanning(Facts facts, Renaming renaming)
    {
        var isTaken = new bool[facts.Antecedent.Atoms.Length];
        return atom =>
        {
            for (var at = 0; at < isTaken.Length; at++)
            {
                if (!isTaken[at] && (isTaken[at] = Weakening.HasAtom(facts, at, atom, renaming)))
                {
                    return at;
                }
            }

            return null;
        };
    }

    /// <summary>The same in constant time.</summary>
    private static Func<Atom, int?> Indexed(Facts facts, Renaming renaming)
    {
        var (unused, own) = (new AtomMultimap<int>(), facts.Antecedent.Atoms);
        for (var i = own.Length - 1; i >= 0; i--)
        {
            unused.Put(own[i].Head.Map(facts.Leader), i);
        }

        return atom => unused.Take(
            atom.Head.Map(term => facts.Leader(renaming[term] ?? term)), at => Weakening.HasAtom(facts, at, atom, renaming));
    }
}
