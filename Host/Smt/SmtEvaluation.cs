using System.Collections.Immutable;
using System.Numerics;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>The values of terms and of pure formulas in a model.</summary>
/// <param name="Values">Those of the constants.</param>
/// <param name="Arguments">Those of the parameters of the macros around the term, by their keys.</param>
internal sealed record SmtEvaluation(SmtValues Values, ImmutableDictionary<string, ModelValue> Arguments)
{
    public Parsed<ModelValue> Of(WrittenTerm term) => term switch
    {
        Name { IsNil: true } => Values.Nil,
        Name name => Arguments.TryGetValue(name.Key, out var value) ? value : Values.Of(name),
        WrittenTerm.Numeral numeral => new ModelValue(0, numeral.Value),
        WrittenTerm.Conditional choice => Holds(choice.Test).Bind(holds => Of(holds ? choice.Yes : choice.No)),
        WrittenTerm.MacroUse use => Inside(use.Parameters, use.Arguments).Bind(inner => inner.Of(use.Body)),
        WrittenBag bag => bag.Parts.Each(Of).Select(parts => Values.Bags.Computed(bag.Operator, parts)),
        WrittenTerm.Compound compound =>
            compound.Parts.Each(NumberOf).Bind(parts => Computed(compound, parts)).Select(number => new ModelValue(0, number)),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    public Parsed<bool> Holds(Phrase formula) => formula switch
    {
        Phrase.Flag flag => Values.Of(flag.Name).Number != 0,
        Phrase.Not not => Holds(not.Body).Select(holds => !holds),
        Phrase.And and => and.Parts.Each(Holds).Select(parts => !parts.Contains(false)),
        Phrase.Or or => or.Parts.Each(Holds).Select(parts => parts.Contains(true)),
        Phrase.Instance use => Inside(use.Parameters, use.Arguments).Bind(inner => inner.Holds(use.Body)),
        BagFact fact => fact.Terms.Each(Of).Select(parts => Values.Bags.Holds(fact.Relation, parts) != fact.IsNegated),
        Phrase.Comparison { IsOrder: true } order =>
            order.Terms.Each(NumberOf)
                .Select(sides => order.Comparator == Comparator.Less ? sides[0] < sides[1] : sides[0] <= sides[1]),
        Phrase.Comparison equation =>
            equation.Terms.Each(Of)
                .Select(sides => Values.AreEqual(sides[0], sides[1]) == (equation.Comparator == Comparator.Equal)),
        _ => formula.At.Error("get-value does not support a formula that is spatial or has a quantifier"),
    };

    private static Parsed<BigInteger> Computed(WrittenTerm.Compound term, BigInteger[] parts) => term switch
    {
        WrittenTerm.Sum => parts.Aggregate(BigInteger.Add),
        WrittenTerm.Product => parts.Thread<BigInteger, BigInteger>(
            1, (a, b) => Integers.IsProductTooLarge(a, b) ? term.At.Error(Limits.TooLargeProduct) : a * b),
        WrittenTerm.Extremum extremum => extremum.IsMax ? parts.Max() : parts.Min(),
        WrittenTerm.Magnitude => BigInteger.Abs(parts[0]),
        WrittenTerm.Division division =>
            parts[1].IsZero ? term.At.Error(Wording.ZeroDivisor) : Integers.Divide(parts[0], parts[1], division.IsRemainder),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private Parsed<BigInteger> NumberOf(WrittenTerm term) => Of(term).Select(Values.NumberOf);

    private Parsed<SmtEvaluation> Inside(Name[] parameters, WrittenTerm[] arguments) => arguments.Each(Of).Select(given =>
        this with { Arguments = Arguments.SetItems(parameters.Zip(given, (name, value) => KeyValuePair.Create(name.Key, value))) });
}
