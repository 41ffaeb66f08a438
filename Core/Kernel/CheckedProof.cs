using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using LanguageExt;

namespace Cslid;

/// <summary>A proof that the kernel accepted. Nothing but the kernel's entry point, which is here, can make one.</summary>
public sealed class CheckedProof
{
    private readonly Lazy<Proof> proof;
    private readonly Func<CheckedProof, Meter, Proof> layOut;

    private CheckedProof(Problem problem, Gate gate, Func<CheckedProof, Meter, Proof> layOut)
    {
        (Problem, Graph, Signature, this.layOut) = (problem, gate.Graph, gate.Context.Signature, layOut);
        proof = new(() => layOut(this, new(Budget.Unlimited)));
    }

    /// <summary>The proof for reading, laid out on first use and with no limit.</summary>
    public Proof Proof => proof.Value;

    internal Problem Problem { get; }

    internal ProofGraph Graph { get; }

    internal Signature Signature { get; }

    /// <summary>The same as <see cref="Proof"/>, or the reason if the budget runs out first.</summary>
    public Either<string, Proof> LayOut(Budget budget) =>
        Meter.Run<Either<string, Proof>>(() => layOut(this, new(budget)), stop => stop.Reason);

    internal static Either<string, CheckedProof> Check(
        Problem problem, ProofGraph graph, Func<CheckedProof, Meter, Proof> layOut, Meter meter) =>
        Gate.Admit(problem, graph, meter)
            .Bind<CheckedProof>(
                gate => new ProofChecker(gate).Refusal(problem) is { } refusal ? refusal : new CheckedProof(problem, gate, layOut));
}
