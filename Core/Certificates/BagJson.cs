using System.Text.Json;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Certificates;

/// <summary>Reads and writes the terms that compute bags, and the instances of a refutation.</summary>
internal static class BagJson
{
    /// <summary>In the order of the enumeration.</summary>
    public static readonly string[] Operators = ["members", "plus", "minus", "union", "inter"];

    public static BagTerm Bag(this JsonCursor json) =>
        json.Tuple<BagTerm>(term => term.Text() switch
        {
            "code" => new BagTerm.Coded(term.Linear()),
            "key" => new BagTerm.Singleton(term.Linear()),
            "ite" => new BagTerm.Chosen(term.Linear(), term.Bag(), term.Bag()),
            var name when Array.IndexOf(Operators, name) is > 0 and var at =>
                new BagTerm.Joined((BagOperator)at, term.Bag(), term.Bag()),
            _ => throw new JsonException(),
        });

    public static JsonSink Write(this JsonSink json, BagTerm term) =>
        (term switch
        {
            BagTerm.Coded(var code) => json.Open().Text("code").Write(code),
            BagTerm.Singleton(var key) => json.Open().Text("key").Write(key),
            BagTerm.Chosen(var selector, var yes, var no) => json.Open().Text("ite").Write(selector).Write(yes).Write(no),
            BagTerm.Joined(var @operator, var left, var right) => json.Open().Text(Operators[(int)@operator]).Write(left).Write(right),
            _ => throw new System.Diagnostics.UnreachableException(),
        }).Close();

    public static BagInstance Instance(JsonCursor json) =>
        json.Tuple<BagInstance>(instance => instance.Text() switch
        {
            "at" => new BagInstance.At(instance.Number(), instance.Linear(), instance.Linear()),
            "witness" => new BagInstance.Witness(instance.Number()),
            "congruence" => new BagInstance.Congruence(instance.Linear(), instance.Linear(), instance.Linear()),
            "extensionality" => new BagInstance.Extensionality(instance.Linear(), instance.Linear()),
            _ => throw new JsonException(),
        });

    public static JsonSink Write(JsonSink json, BagInstance instance) =>
        (instance switch
        {
            BagInstance.At(var fact, var first, var second) => json.Open().Text("at").Number(fact).Write(first).Write(second),
            BagInstance.Witness(var fact) => json.Open().Text("witness").Number(fact),
            BagInstance.Congruence(var code, var first, var second) =>
                json.Open().Text("congruence").Write(code).Write(first).Write(second),
            BagInstance.Extensionality(var first, var second) => json.Open().Text("extensionality").Write(first).Write(second),
            _ => throw new System.Diagnostics.UnreachableException(),
        }).Close();
}
