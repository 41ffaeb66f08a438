using System.Text;
using System.Text.Json;
using Cslid.Core.Certificates;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Metering;
using LanguageExt;

namespace Cslid;

/// <summary>Evidence as JSON, so that it can be stored and checked again with no search.</summary>
public static class Evidence
{
    /// <summary>The evidence of a verdict as one JSON object, in format 1. An unknown verdict has none.</summary>
    public static Option<string> Write(Verdict verdict) =>
        verdict switch
        {
            Verdict.Valid(var proof) => Json(writer => writer.Proof(proof.Graph)),
            Verdict.Unsat(var proof) => Json(writer => writer.Proof(proof.Graph)),
            Verdict.Invalid(var model) => Json(writer => writer.Model(model.Memory, model.Derivation)),
            Verdict.Sat(var model) => Json(writer => writer.Model(model.Memory, model.Derivation)),
            _ => Option<string>.None,
        };

    /// <summary>The verdict that the evidence establishes for the query, or why it is refused.</summary>
    public static Either<string, Verdict> Verify(Theory theory, Query query, string json, Budget budget)
    {
        var meter = new Meter(budget);
        return Meter
            .Run(() =>
                from problem in Problem.Of(theory, query, [], meter)
                from finding in EvidenceReader.Read(json)
                from verdict in finding.Check(query, problem, meter)
                select verdict
            )
            .Bind(result => result);
    }

    private static string Json(Action<EvidenceWriter> write)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            write(new(writer));
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
