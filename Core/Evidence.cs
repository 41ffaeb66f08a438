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
            Verdict.Valid(var proof) => EvidenceWriter.Of(proof),
            Verdict.Unsat(var proof) => EvidenceWriter.Of(proof),
            Verdict.Invalid(var model) => EvidenceWriter.Of(model),
            Verdict.Sat(var model) => EvidenceWriter.Of(model),
            _ => Option<string>.None,
        };

    /// <summary>The verdict that evidence of format 1 or 2 establishes for the query, or why it is refused.</summary>
    public static Either<string, Verdict> Verify(Theory theory, Query query, string json, Budget budget)
    {
        var meter = new Meter(budget);
        return Meter
            .Run(() =>
                from read in EvidenceReader.Read(json, chosen => theory.Inquire(query, chosen ?? theory.All, meter), meter)
                from verdict in read.Finding.Check(read.Inquiry.Problem, proof => ProofLayout.Of(read.Inquiry, proof), meter)
                select verdict
            )
            .Match(Left: stop => stop.Reason, Right: result => result);
    }
}
