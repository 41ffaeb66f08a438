using System.Text;
using System.Text.Json;
using LanguageExt;

namespace Cslid.Core.Certificates;

/// <summary>The evidence of a valid frame query: the frame, and the evidence of each of its two entailments.</summary>
internal sealed record FrameEvidence(Arr<SymbolicHeap> Disjuncts, string Follows, string? Converse)
{
    public static string Write(CheckedProof proof, Frame frame)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            new JsonSink(writer).List(frame.Disjuncts.ToArray(), SyntaxJson.Write);
        }

        var converse = frame.Converse.Match(back => $",\"converse\":{EvidenceWriter.Of(back)}", "");
        return $"{{\"format\":{EvidenceWriter.Format},\"frame\":{Encoding.UTF8.GetString(buffer.WrittenSpan)}"
            + $",\"follows\":{EvidenceWriter.Of(proof)}{converse}}}";
    }

    /// <summary>Nothing, if the text is other evidence or none.</summary>
    public static FrameEvidence? Read(string json, Meter meter)
    {
        try
        {
            var evidence = new JsonCursor(Encoding.UTF8.GetBytes(json), meter).Document();
            return evidence["format"].Number() != EvidenceWriter.Format ? null : new(
                new(evidence["frame"].List(SyntaxJson.Heap)),
                evidence["follows"].Source,
                evidence.Has("converse") ? evidence["converse"].Source : null);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
