using Cslid.Core.Certificates;
using Cslid.Core.Kernel;
using Cslid.Core.Layout;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>Evidence as JSON, so that it can be stored and checked again with no search.</summary>
public static class Evidence
{
    /// <summary>The evidence of a verdict as one JSON object, in format 2. An unknown verdict has none.</summary>
    public static Option<string> Write(Verdict verdict) =>
        verdict switch
        {
            Verdict.Valid { Frame.Case: Frame frame, Missing.Case: MissingPart missing } valid =>
                AbductionEvidence.Write(missing, FrameEvidence.Write(valid.Evidence, frame)),
            Verdict.Valid { Frame.Case: Frame frame } valid => FrameEvidence.Write(valid.Evidence, frame),
            Verdict.Valid(var proof) => EvidenceWriter.Of(proof),
            Verdict.Contradictory(var contradiction) => AbductionEvidence.Write(contradiction),
            Verdict.Unsat(var proof) => EvidenceWriter.Of(proof),
            Verdict.Invalid(var model) => EvidenceWriter.Of(model),
            Verdict.Sat(var model) => EvidenceWriter.Of(model),
            _ => Option<string>.None,
        };

    /// <summary>The verdict that evidence of format 1 or 2 establishes for the query, or why it is refused.</summary>
    public static Either<string, Verdict> Verify(Theory theory, Query query, string json, Budget budget) =>
        Meter.Run(() => Verify(theory, query, json, new Meter(budget) { IsWary = true }), stop => stop.Reason);

    /// <summary>Evidence may be about the problem as written, or about the same problem with its conditions multiplied out.</summary>
    private static Either<string, Verdict> Verify(Theory theory, Query query, string json, Meter meter)
    {
        var written = query.AsWritten;
        var verdict = Verify(theory, theory.Pose(written, meter), json);
        if (verdict.IsRight || !(theory.HasConditions || query.Expansion is not null || HasCases(written)))
        {
            return verdict;
        }

        var other = theory.MultipliedOut.Bind(plain => Verify(plain, plain.Pose(query.Expansion?.Value ?? written, meter), json));
        return other.IsRight ? other : verdict;
    }

    private static bool HasCases(Query query) => Traversal.Heaps(query).Any(heap => Traversal.Subterms(heap).Exists(Traversal.HasCases));

    private static Either<string, Verdict> Verify(Theory theory, Question question, string json) =>
        from evidence in EvidenceReader.Open(json, question)
        from verdict in question.Query is AbductionQuery ? CheckAbduction(theory, question, evidence)
            : question.Query is FrameQuery && evidence.Has("frame") ? CheckFrame(theory, question, evidence)
            : Check(theory, question, evidence)
        from confirmed in question.Confirm(verdict)
        select confirmed;

    private static Either<string, Verdict> Check(Theory theory, Question question, JsonCursor.Members evidence) =>
        Read(theory, question.Modelled, evidence, question.Meter).Bind(submission =>
            question.Query is FrameQuery && submission.Finding is Finding.Proof
                ? "the evidence has no frame"
                : submission.Check(question.Meter));

    private static Either<string, Verdict> CheckFrame(Theory theory, Question question, JsonCursor.Members evidence)
    {
        Either<string, Submission> Proof(Entailment claim, JsonCursor.Members proof, string role) =>
            Read(theory, claim, proof, question.Meter).MapLeft(refusal => $"the proof that {role} is refused: {refusal}");
        return from frame in FrameEvidence.Read(evidence)
               from claim in FrameClaim.Admit(question, frame.Disjuncts)
               from follows in Proof(claim.Follows, frame.Follows, "the frame follows")
               from verdict in frame.Converse is null
                   ? Frame.Check(claim, follows, null, frame.Degradation)
                   : Proof(claim.Converse, frame.Converse, "the frame is exact")
                       .Bind(converse => Frame.Check(claim, follows, converse, frame.Degradation))
               select verdict;
    }

    private static Either<string, Verdict> CheckAbduction(Theory theory, Question question, JsonCursor.Members members)
    {
        var meter = question.Meter;
        Either<string, Verdict> Missing(AbductionEvidence evidence) =>
            from claim in MissingClaim.Admit(question, evidence.Formula[0])
            from framed in CheckFrame(theory, claim.Completed, evidence.First)
            from model in Read(theory, claim.Consistent, evidence.Second, meter).Bind(submission => submission.Check(meter))
                .MapLeft(refusal => $"the model of the antecedent and the missing part is refused: {refusal}")
            from verdict in MissingPart.Check(claim, framed, model)
            select verdict;
        Either<string, CheckedProof> Proof(Query claim, JsonCursor.Members proof, string role) =>
            Read(theory, claim, proof, meter).Bind(submission => submission.CheckProof(meter))
                .MapLeft(refusal => $"the proof that {role} the fact is refused: {refusal}");
        Either<string, Verdict> Contradictory(AbductionEvidence evidence) =>
            from claim in FactClaim.Admit(question, evidence.Formula)
            from implied in Proof(claim.Implied, evidence.First, "the antecedent implies")
            from denied in Proof(claim.Denied, evidence.Second, "the footprint denies")
            from verdict in Contradiction.Check(claim, implied, denied)
            select verdict;
        return AbductionEvidence.Read(members).Bind(evidence => evidence.IsMissingPart ? Missing(evidence) : Contradictory(evidence));
    }

    private static Either<string, Submission> Read(Theory theory, Query query, JsonCursor.Members evidence, Meter meter) =>
        from read in EvidenceReader.Read(evidence, chosen => theory.Inquire(query, chosen ?? theory.All, meter), meter)
        select new Submission(read.Prepared.Problem, read.Finding, ProofLayout.For(read.Prepared));
}
