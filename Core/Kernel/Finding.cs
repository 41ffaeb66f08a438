using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>The evidence that a search or a certificate offers, before it is checked.</summary>
internal abstract record Finding
{
    /// <summary>The verdict that the evidence establishes, or why it is refused. No other way leads to a verdict.</summary>
    public Either<string, Verdict> Check(Query query, Problem problem, Meter meter) =>
        this switch
        {
            Proof(var graph) => CheckedProof
                .Check(problem, graph, meter)
                .Map<Verdict>(proof => query is Entailment ? new Verdict.Valid(proof) : new Verdict.Unsat(proof)),
            Model(var memory, var derivation) => CheckedModel
                .Check(problem, memory, derivation, meter)
                .Map<Verdict>(model => query is Entailment ? new Verdict.Invalid(model) : new Verdict.Sat(model)),
            _ => new Verdict.Unknown(((Nothing)this).Reason),
        };

    internal sealed record Proof(ProofGraph Graph) : Finding;

    internal sealed record Model(Memory Memory, Derivation? Derivation) : Finding;

    internal sealed record Nothing(string Reason) : Finding;
}
