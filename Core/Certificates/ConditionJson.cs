using System.Text.Json;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Certificates;

/// <summary>Reads and writes the witness of a step on conditions.</summary>
internal static class ConditionJson
{
    public static Inference.Decide Read(JsonCursor.Members node) =>
        new(
            node["cases"].List(json => json.Tuple(option => new ConditionCase(option.Formula(), option.Numbers()))),
            new(node["clauses"].List(Step)));

    public static JsonSink Write(JsonSink json, Inference.Decide decide) =>
        json.Member("cases").List(decide.Cases, static (sink, option) => sink.Open().Write(option.Assumed).Write(option.Disjuncts).Close())
            .Member("clauses").List(decide.Refutation.Steps, Write);

    private static ClauseStep Step(JsonCursor json) =>
        json.Tuple<ClauseStep>(step => step.Text() switch
        {
            "arithmetic" => new ClauseStep.Arithmetic(step.Numbers(), step.Refutation()),
            "learned" => new ClauseStep.Learned(step.Numbers(), step.Numbers()),
            _ => throw new JsonException(),
        });

    private static JsonSink Write(JsonSink json, ClauseStep step) =>
        (step is ClauseStep.Arithmetic arithmetic
            ? json.Open().Text("arithmetic").Write(step.Literals).Write(arithmetic.Refutation)
            : json.Open().Text("learned").Write(step.Literals).Write(((ClauseStep.Learned)step).Reasons)).Close();
}
