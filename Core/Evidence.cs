using Cslid.Core.Certificates;
using Cslid.Core.Layout;
using LanguageExt;

namespace Cslid;

/// <summary>Evidence as JSON, so that it can be stored and checked again with no search.</summary>
public static class Evidence
{
    /// <summary>The evidence of a verdict as one JSON object, in format 2. An unknown verdict has none.</summary>
    public static Option<string> Write(Verdict verdict) =>
        verdict switch
        {
            Verdict.Valid valid => valid.Frame.Match(frame => FrameEvidence.Write(valid.Evidence, frame),
                () => EvidenceWriter.Of(valid.Evidence)),
            Verdict.Unsat(var proof) => EvidenceWriter.Of(proof),
            Verdict.Invalid(var model) => EvidenceWriter.Of(model),
            Verdict.Sat(var model) => EvidenceWriter.Of(model),
            _ => Option<string>.None,
        };

    /// <summary>The verdict that evidence of format 1 or 2 establishes for the query, or why it is refused.</summary>
    public static Either<string, Verdict> Verify(Theory theory, Query query, string json, Budget budget)
    {
        var meter = new Meter(budget);
        return Meter.Run(
            () => query is FrameQuery asked ? Verify(theory, asked, json, meter) : Check(theory, query, json, meter),
            stop => stop.Reason);
    }

    private static Either<string, Verdict> Check(Theory theory, Query query, string json, Meter meter) =>
        from read in EvidenceReader.Read(json, chosen => theory.Inquire(query, chosen ?? theory.All, meter), meter)
        from verdict in read.Finding.Check(read.Prepared.Problem, ProofLayout.For(read.Prepared), meter)
        select verdict;

    private static Either<string, Verdict> Verify(Theory theory, FrameQuery query, string json, Meter meter)
    {
        if (FrameEvidence.Read(json, meter) is not var (disjuncts, follows, converse))
        {
            return Check(theory, query.Containment, json, meter)
                .Bind<Verdict>(shown => shown is Verdict.Valid ? "the evidence has no frame" : shown);
        }

        string? refusal = null;
        Verdict? Proof(Entailment claim, string evidence, string role)
        {
            var result = Check(theory, claim, evidence, meter);
            refusal ??= result.Case is Verdict.Valid
                ? null
                : $"the proof that {role} is refused: {result.Case as string ?? "it is a model"}";
            return result.Case as Verdict;
        }

        var valid = Frame.Check(
            query,
            disjuncts,
            claim => Proof(claim, follows, "the frame follows"),
            claim => converse is null ? null : Proof(claim, converse, "the frame is exact"));
        return valid is not null && refusal is null
            ? valid
            : refusal ?? "a variable is bound in the footprint and free in the antecedent";
    }
}
