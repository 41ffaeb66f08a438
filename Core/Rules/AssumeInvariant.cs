using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Search;

namespace Cslid.Core.Rules;

/// <summary>Puts the <see cref="InvariantInference"/> of predicates into the form that the kernel checks.</summary>
internal static class Invariants
{
    /// <summary>An entry for each of the predicates and their callees of which something is known, with no proofs yet.</summary>
    public static Invariant Of(Background background, Granularity granularity, IEnumerable<Symbol> symbols)
    {
        var invariants = background.Measures(granularity);
        var entries =
            background.Signature.Reached([.. symbols]).Order().Select(symbol => new InvariantEntry(symbol, invariants.CasesOf(symbol)));
        return new([.. entries.Where(entry => !entry.Cases.Any(option => option.Body.Size == 0))], []);
    }

    /// <summary>The proof graph of the problem's goals, with each invariant that a step assumes and its proofs.</summary>
    public static ProofGraph? Assemble(Background background, Proved[] roots, Func<Sequent, Proved?> prove)
    {
        var (prepared, table) = (background.Prepared, background.Context.Table);
        ProofGraph Graph(Proved[] all) => ProofAssembly.Of(prepared, NormalForm.AsWritten(prepared.Problem.Signature), table, all);
        var uses = (
            from node in Graph(roots).Nodes
            let assume = node.Inference as Inference.Assume
            where assume is not null
            from atom in assume.Atoms
            group node.Goal.Left.Atoms[atom].Symbol by assume.Invariant
        ).ToList();
        var invariants = uses.ConvertAll(use => Of(background, (Granularity)use.Key, use));
        var goals = invariants.ConvertAll(invariant => IntegerRules.Closure(background.Signature, invariant, background.Meter));
        Proved?[] proofs = [.. goals.SelectMany(closure => closure).Select(prove)];
        if (proofs.Contains(null))
        {
            return null;
        }

        var (graph, taken) = (Graph([.. roots, .. proofs.OfType<Proved>()]), roots.Length);
        Node Renumbered(Node node) =>
            node.Inference is Inference.Assume assume
                ? node with { Inference = assume with { Invariant = uses.FindIndex(use => use.Key == assume.Invariant) } }
                : node;
        return graph with
        {
            Nodes = graph.Nodes.Convert(Renumbered),
            Roots = graph.Roots[..roots.Length],
            Invariants = [.. invariants.Select(
                (invariant, i) => invariant with { Proofs = graph.Roots[taken..(taken += goals[i].Length)] })],
        };
    }
}
