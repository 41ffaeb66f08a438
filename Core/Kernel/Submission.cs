using Cslid.Core.Kernel.Definitions;
using LanguageExt;

namespace Cslid.Core.Kernel;

/// <summary>Evidence that is not yet checked, with the problem that it claims to settle.</summary>
/// <param name="Problem">A query, on the definitions that the evidence uses.</param>
/// <param name="Finding">The evidence.</param>
/// <param name="LayOut">Shows an accepted proof to a reader. No verdict rests on it.</param>
internal sealed record Submission(Problem Problem, Finding Finding, Func<CheckedProof, Meter, Proof> LayOut)
{
    public Either<string, Verdict> Check(Meter meter) => Finding.Check(Problem, LayOut, meter);

    /// <summary>The same where only a proof will do.</summary>
    public Either<string, CheckedProof> CheckProof(Meter meter) =>
        Finding is Finding.Proof(var graph) ? CheckedProof.Check(Problem, graph, LayOut, meter) : "it is no proof";
}
