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
            Refutation(node));

    public static Inference.Deduce ReadDeduce(JsonCursor.Members node) =>
        new(node["names"].List(IntegerJson.Calculation), node["cases"].List(FormulaJson.Formula), Refutation(node));

    public static JsonSink Write(JsonSink json, Inference.Decide decide) =>
        json.Member("cases").List(decide.Cases, static (sink, option) => sink.Open().Write(option.Assumed).Write(option.Disjuncts).Close())
            .Write(decide.Refutation);

    public static JsonSink Write(JsonSink json, Inference.Deduce deduce) =>
        json.Member("names").List(deduce.Names, IntegerJson.Write).Member("cases").List(deduce.Cases, FormulaJson.Write)
            .Write(deduce.Refutation);

    private static ClausalRefutation Refutation(JsonCursor.Members node) =>
        new(node["clauses"].List(Step)) { Instances = node.Has("instances") ? node["instances"].List(BagJson.Instance) : [] };

    private static JsonSink Write(this JsonSink json, ClausalRefutation refutation) =>
        (refutation.Instances.Length == 0 ? json : json.Member("instances").List(refutation.Instances, BagJson.Write))
            .Member("clauses").List(refutation.Steps, Write);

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
