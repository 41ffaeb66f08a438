using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>The evidence that a search or a certificate offers, before it is checked.</summary>
internal abstract record Finding
{
    /// <summary>The verdict that the evidence establishes for the problem, or why it is refused.</summary>
    /// <param name="problem">The query that the verdict is about.</param>
    /// <param name="layOut">Shows an accepted proof to a reader. The verdict does not rest on it.</param>
    /// <param name="meter">The budget.</param>
    public Either<string, Verdict> Check(Problem problem, Func<CheckedProof, Meter, Cslid.Proof> layOut, Meter meter) =>
        this switch
        {
            Proof(var graph) => CheckedProof
                .Check(problem, graph, layOut, meter)
                .Map<Verdict>(proof => problem.Query is Satisfiable ? new Verdict.Unsat(proof) : new Verdict.Valid(proof)),
            Model model => CheckedModel.Check(problem, model, meter).Map(ShownBy),
            IntegerModel model => CheckedModel.CheckWithIntegers(problem, model, meter).Map(ShownBy),
            _ => new Verdict.Unknown(((Nothing)this).Reason),
        };

    private static Verdict ShownBy(CheckedModel model) =>
        model.Problem.Query is Satisfiable ? new Verdict.Sat(model) : new Verdict.Invalid(model);

    internal sealed record Proof(ProofGraph Graph) : Finding;

    /// <summary>A derivation, when it fits, spares the model checker a search for one.</summary>
    internal sealed record Model(Memory Memory, Derivation? Derivation, AtomCost Cost) : Finding;

    /// <summary>A model of a query with integers.</summary>
    internal sealed record IntegerModel(IntegerMemory Memory, Unrolling Unrolling, IModelAdvisor Advisor) : Finding;

    internal sealed record Nothing(string Reason) : Finding;
}
