using System.Text.Json;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Certificates;

/// <summary>Reads and writes linear terms, comparisons and the steps that derive them.</summary>
internal static class IntegerJson
{
    public static Linear Linear(this JsonCursor json) => json.Tuple(Sum);

    public static Comparison Comparison(this JsonCursor json) =>
        json.Tuple(comparison => comparison.Number() is >= (int)Sign.NonNegative and <= (int)Sign.NonZero and var sign
            ? Kernel.Formulas.Comparison.Of(Sum(comparison), (Sign)sign)
            : throw new JsonException());

    public static Calculation Calculation(this JsonCursor json) =>
        json.Tuple<Calculation>(step => step.Text() switch
        {
            "let" => new Calculation.Let(step.Term(), step.Linear(), step.Integer()),
            "bag" => new Calculation.LetBag(step.Term(), step.Bag()),
            "derive" => new Calculation.Derive(step.Comparison(), step.Refutation()),
            "relate" => new Calculation.Relate(step.Literal(), step.Refutation()),
            _ => throw new JsonException(),
        });

    public static Refutation Refutation(this JsonCursor json) =>
        new(json.List(item => item.Tuple<Deduction>(step => step.Text() switch
        {
            "sum" => new Deduction.Sum(step.Rest(summand => (summand.Number(), summand.Integer()))),
            "suppose" => new Deduction.Suppose(step.Linear()),
            "squeeze" => new Deduction.Squeeze(step.Number(), step.Number()),
            "sharpen" => new Deduction.Sharpen(step.Number(), step.Number()),
            _ => throw new JsonException(),
        })));

    public static JsonSink Write(this JsonSink json, Linear linear) => Sum(json.Open(), linear).Close();

    public static JsonSink Write(this JsonSink json, Comparison comparison) =>
        Sum(json.Open().Number((int)comparison.Sign), comparison.Linear).Close();

    public static JsonSink Write(this JsonSink json, Calculation step) =>
        (step switch
        {
            Calculation.Let(var variable, var dividend, var divisor) =>
                json.Open().Text("let").Write(variable).Write(dividend).Integer(divisor),
            Calculation.LetBag(var variable, var term) => json.Open().Text("bag").Write(variable).Write(term),
            Calculation.Derive(var comparison, var refutation) => json.Open().Text("derive").Write(comparison).Write(refutation),
            Calculation.Relate(var literal, var refutation) => json.Open().Text("relate").Write(literal).Write(refutation),
            _ => throw new System.Diagnostics.UnreachableException(),
        }).Close();

    public static JsonSink Write(this JsonSink json, Refutation refutation) =>
        json.List(refutation.Steps, static (sink, step) => (step switch
        {
            Deduction.Sum(var summands) =>
                summands.Aggregate(sink.Open().Text("sum"), (more, part) => more.Number(part.Fact).Integer(part.Factor)),
            Deduction.Suppose(var term) => sink.Open().Text("suppose").Write(term),
            Deduction.Squeeze(var lower, var upper) => sink.Open().Text("squeeze").Number(lower).Number(upper),
            Deduction.Sharpen(var bound, var disequality) => sink.Open().Text("sharpen").Number(bound).Number(disequality),
            _ => throw new System.Diagnostics.UnreachableException(),
        }).Close());

    private static Linear Sum(JsonCursor json) =>
        Kernel.Formulas.Linear.Of(constant: json.Integer(), parts: json.Rest(part => (part.Term(), part.Integer())));

    private static JsonSink Sum(JsonSink json, Linear linear) =>
        linear.Parts.Aggregate(json.Integer(linear.Constant), (more, part) => more.Write(part.Term).Integer(part.Factor));
}
