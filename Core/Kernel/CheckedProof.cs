using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using LanguageExt;

namespace Cslid;

/// <summary>A proof that the kernel accepted. Nothing but the kernel's entry point, which is here, can make one.</summary>
public sealed class CheckedProof
{
    private readonly Lazy<Proof> proof;

    private CheckedProof(Problem problem, Gate gate, Func<CheckedProof, Proof> layOut) =>
        (Problem, Graph, Signature, proof) = (problem, gate.Graph, gate.Context.Signature, new(() => layOut(this)));

    /// <summary>The proof for reading, laid out on first use.</summary>
    public Proof Proof => proof.Value;

    internal Problem Problem { get; }

    internal ProofGraph Graph { get; }

    internal Signature Signature { get; }

    internal static Either<string, CheckedProof> Check(Problem problem, ProofGraph graph, Func<CheckedProof, Proof> layOut, Meter meter) =>
        Gate.Admit(problem, graph, meter)
            .Bind<CheckedProof>(gate => new ProofChecker(gate).Refusal(problem) is { } refusal ? refusal : new CheckedProof(problem, gate, layOut));
}
