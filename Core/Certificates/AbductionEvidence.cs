using System.Text.Json;
using LanguageExt;

namespace Cslid.Core.Certificates;

/// <summary>
/// The evidence of an <see cref="AbductionQuery"/>: a formula, and the evidence of the two queries that the kernel makes of it. For a
/// missing part those are a frame and a model, and for a contradiction two proofs.
/// </summary>
internal sealed record AbductionEvidence(bool IsMissingPart, Arr<SymbolicHeap> Formula, JsonCursor.Members First, JsonCursor.Members Second)
{
    private static readonly string[] OfMissingPart = ["missing", "framed", "model"];
    private static readonly string[] OfContradiction = ["fact", "implied", "denied"];

    public static string Write(MissingPart missing, string framed) =>
        Write(OfMissingPart, [missing.Formula], framed, EvidenceWriter.Of(missing.Model));

    public static string Write(Contradiction contradiction) =>
        Write(OfContradiction, contradiction.Fact.ToArray(), EvidenceWriter.Of(contradiction.Implied),
            EvidenceWriter.Of(contradiction.Denied));

    public static Either<string, AbductionEvidence> Read(JsonCursor.Members evidence) =>
        EvidenceReader.Shaped<AbductionEvidence>(() =>
        {
            var isMissingPart = evidence.Has(OfMissingPart[0]);
            var names = isMissingPart ? OfMissingPart : OfContradiction;
            var formula = evidence[names[0]].List(SyntaxJson.Heap);
            return evidence["format"].Number() != EvidenceWriter.Format || (isMissingPart && formula.Length != 1)
                ? throw new JsonException()
                : new AbductionEvidence(isMissingPart, new(formula), evidence[names[1]].Object(), evidence[names[2]].Object());
        });

    private static string Write(string[] names, SymbolicHeap[] formula, string first, string second) =>
        $"{{\"format\":{EvidenceWriter.Format},\"{names[0]}\":{FrameEvidence.Of(formula)},\"{names[1]}\":{first},\"{names[2]}\":{second}}}";
}
