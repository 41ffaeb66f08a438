using System.Text;
using System.Text.Json;
using LanguageExt;

namespace Cslid.Core.Certificates;

/// <summary>The evidence of a valid frame query: the frame, and the evidence of each of its two entailments.</summary>
internal sealed record FrameEvidence(Arr<SymbolicHeap> Disjuncts, JsonCursor.Members Follows, JsonCursor.Members? Converse)
{
    /// <summary>Why the frame has <c>true</c>, in the words of whoever wrote the evidence.</summary>
    public string? Degradation { get; private init; }

    public static string Of(SymbolicHeap[] disjuncts)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            new JsonSink(writer).List(disjuncts, SyntaxJson.Write);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static string Write(CheckedProof proof, Frame frame)
    {
        var converse = frame.Converse.Match(back => $",\"converse\":{EvidenceWriter.Of(back)}", "");
        var degraded = frame.Degradation.Match(reason => $",\"degraded\":\"{JsonEncodedText.Encode(reason)}\"", "");
        return $"{{\"format\":{EvidenceWriter.Format},\"frame\":{Of(frame.Disjuncts.ToArray())}"
            + $",\"follows\":{EvidenceWriter.Of(proof)}{converse}{degraded}}}";
    }

    public static Either<string, FrameEvidence> Read(JsonCursor.Members evidence)
    {
        return EvidenceReader.Shaped<FrameEvidence>(() => evidence["format"].Number() != EvidenceWriter.Format
            ? throw new JsonException()
            : new FrameEvidence(
                new(evidence["frame"].List(SyntaxJson.Heap)),
                evidence["follows"].Object(),
                evidence.Has("converse") ? evidence["converse"].Object() : null)
            {
                Degradation = evidence.Has("degraded") ? evidence["degraded"].Text() : null,
            });
    }
}
