using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>A cyclic proof as plain data. Nothing here is trusted until the kernel has read it.</summary>
/// <param name="Normal">The definitions that it speaks of.</param>
/// <param name="Added">New predicates that lemmas mention, numbered after those.</param>
/// <param name="Table">The base pairs of each predicate that the proof mentions, and of their callees.</param>
/// <param name="Nodes">The inferences.</param>
/// <param name="Roots">For each goal of the problem, the node that proves it.</param>
internal sealed record ProofGraph(NormalForm Normal, Predicate[] Added, PairRow[] Table, Node[] Nodes, Edge[] Roots)
{
    public Invariant[] Invariants { get; init; } = [];
}

/// <summary>
/// What holds of the arguments of some predicates, and a proof for each goal of its <see cref="IntegerRules.Closure"/>.
/// </summary>
internal sealed record Invariant(InvariantEntry[] Entries, Edge[] Proofs);

/// <summary>Every call of the predicate satisfies one of the cases, which have no atoms but conditions.</summary>
internal sealed record InvariantEntry(Symbol Symbol, Clause[] Cases);

internal sealed record PairRow(Symbol Symbol, BasePair[] Pairs);

internal sealed record Node(Sequent Goal, Inference Inference, Edge[] Premises)
{
    /// <summary>One for each <see cref="Offer"/> of the rule.</summary>
    public Matching[] Matchings { get; init; } = [];
}

/// <summary>
/// The use of a node's goal as a premise, under a substitution for its variables. Every edge may also weaken, so it bundles
/// (Subst), (=L), (∧L) and (∨R), and a bud is no more than an edge to its companion.
/// </summary>
internal sealed record Edge(int Target, Renaming Renaming)
{
    /// <summary>For each atom on the target's left, its position in the premise that the rule needs.</summary>
    public int[] Atoms { get; init; } = [];

    /// <summary>One for each disjunct of the target.</summary>
    public Matching[] Matchings { get; init; } = [];
}

/// <summary>How a formula gives a disjunct: which one, and the term of the formula for each of its bound variables.</summary>
internal sealed record Matching(int Disjunct, (TermId Variable, TermId Image)[] Images);
