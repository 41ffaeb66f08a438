using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>A cyclic proof as plain data. Nothing here is trusted until the kernel has read it.</summary>
/// <param name="Added">New predicates that lemmas mention, numbered after those of the problem.</param>
/// <param name="Table">The base pairs of each predicate that the proof mentions, and of their callees.</param>
/// <param name="Nodes">The inferences.</param>
/// <param name="Roots">For each goal of the problem, the node that proves it.</param>
internal sealed record ProofGraph(Predicate[] Added, BasePair[]?[] Table, Node[] Nodes, Edge[] Roots);

internal sealed record Node(Sequent Goal, Inference Inference, Edge[] Premises);

/// <summary>
/// The use of a node's goal as a premise, under a substitution for its variables. Every edge may also weaken, so it bundles
/// (Subst), (=L), (∧L) and (∨R), and a bud is no more than an edge to its companion.
/// </summary>
internal sealed record Edge(int Target, int[] Renaming);
