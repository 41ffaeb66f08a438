using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using LanguageExt;

namespace Cslid.Core.Layout;

/// <summary>Unrolls a proof graph into numbered steps, and carries the user's variable names down along its edges.</summary>
internal sealed class ProofLayout(Inquiry inquiry, Signature signature, ProofGraph graph)
{
    private readonly Externalizer externalizer = inquiry.Externalizer(signature);
    private readonly List<(string Rule, Entailment Goal, List<int> Premises, int Companion)> steps = [];
    private readonly Stack<Visit> pending = [];

    // The step that shows each node, and whether the steps being laid out are above it.
    private readonly int[] shownAt = new int[graph.Nodes.Length];
    private readonly bool[] isAncestor = new bool[graph.Nodes.Length];

    public static Proof Of(Inquiry inquiry, CheckedProof proof) => new ProofLayout(inquiry, proof.Signature, proof.Graph).Lay();

    private Proof Lay()
    {
        var goals = Array.ConvertAll(inquiry.Problem.Goals, goal => externalizer.Entailment(goal, inquiry.Variables));
        var isRestated = goals.Length != 1 || goals[0].ToString() != Show(graph.Roots[0], inquiry.Variables).Goal.ToString();
        if (isRestated)
        {
            var query = new Entailment(
                goals.Select(goal => goal.Antecedent[0]),
                goals.Take(1).SelectMany(goal => goal.Succedent)
            );
            steps.Add((goals.Length == 1 ? "Normalize" : "∨L", query, [], 0));
        }

        Schedule(graph.Roots, inquiry.Variables, isRestated ? 1 : 0);
        while (pending.TryPop(out var visit))
        {
            Lay(visit);
        }

        var mentioned = signature.Reached(Inquiry.SymbolsOf(graph.Nodes.Select(node => node.Goal).Concat(inquiry.Problem.Goals)));
        return new(
            new([
                .. steps.Select(
                    (step, i) =>
                        new ProofStep(
                            i + 1,
                            step.Rule,
                            step.Goal,
                            new(step.Premises),
                            step.Companion > 0 ? Option<int>.Some(step.Companion) : default
                        )
                ),
            ]),
            new([
                .. mentioned
                    .Where(symbol => symbol.Index >= inquiry.UserPredicates)
                    .Order()
                    .Select(externalizer.Definition),
            ])
        );
    }

    private void Lay(Visit visit)
    {
        var target = visit.Edge.Target;
        if (visit.Names is null)
        {
            isAncestor[target] = false;
            return;
        }

        var (goal, names) = Show(visit.Edge, visit.Names);
        var node = graph.Nodes[target];
        var repeats = shownAt[target] > 0 && node.Premises.Length > 0;
        steps.Add(
            (
                !repeats ? RuleNames.Of(node)
                : isAncestor[target] ? "Bud"
                : "Subst",
                goal,
                [],
                repeats ? shownAt[target] : 0
            )
        );
        if (visit.Parent > 0)
        {
            steps[visit.Parent - 1].Premises.Add(steps.Count);
        }

        if (!repeats)
        {
            (shownAt[target], isAncestor[target]) = (steps.Count, true);
            pending.Push(visit with { Names = null });
            Schedule(node.Premises, names, steps.Count);
        }
    }

    private void Schedule(Edge[] edges, Term[] names, int parent)
    {
        for (var i = edges.Length - 1; i >= 0; i--)
        {
            pending.Push(new(edges[i], names, parent));
        }
    }

    /// <summary>
    /// The target's goal in the names of the step below. A variable that is new, or that shares its image, gets a new name.
    /// </summary>
    private (Entailment Goal, Term[] Names) Show(Edge edge, Term[] below)
    {
        var goal = graph.Nodes[edge.Target].Goal;
        var (names, taken) = (new Term[goal.Highest + 1], below.Concat(inquiry.Variables).Select(term => term.Name).ToHashSet());
        var used = new System.Collections.Generic.HashSet<int>();
        for (var variable = 1; variable < names.Length; variable++)
        {
            var image = edge.Renaming[TermId.Free(variable)]?.Code ?? 0;
            names[variable] =
                image > 0 && image < below.Length && used.Add(image) ? below[image] : Names.Unused("z", taken.Contains);
            taken.Add(names[variable].Name);
        }

        return (externalizer.Entailment(goal, names), names);
    }

    /// <summary>An edge to follow from a step, or with no names the end of a node's subtree.</summary>
    private sealed record Visit(Edge Edge, Term[]? Names, int Parent);
}
