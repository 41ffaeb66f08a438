using System.Numerics;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>
/// The values of a model as the script sees them. Where <c>Int</c> is a sort of locations, a location that a numeral names is
/// that numeral, and the others are numerals that name none.
/// </summary>
internal sealed class SmtValues
{
    private readonly Dictionary<string, ModelValue> store;
    private readonly Dictionary<int, BigInteger> numerals = [];
    private readonly BigInteger pastNumerals;
    private readonly BigInteger belowNumerals;
    private readonly SmtScope vocabulary;

    public SmtValues(Model model, SmtQuery question, SmtScope vocabulary)
    {
        this.vocabulary = vocabulary;
        store = model.Store.AsEnumerable().ToDictionary(binding => binding.Variable, ModelValue.Of);
        foreach (var (name, numeral) in question.Numerals.Where(pair => store.ContainsKey(pair.Key)))
        {
            numerals[store[name].Location] = numeral;
        }

        pastNumerals = question.Numerals.Values.Append(0).Max();
        belowNumerals = question.Numerals.Values.Append(1).Min() - 1;
    }

    public SmtBagValues Bags => new(this);

    /// <summary>The one nil of all sorts. It has a number if the model makes some numeral nil.</summary>
    public ModelValue Nil => new(0, numerals.TryGetValue(0, out var numeral) ? numeral : null);

    /// <summary>A constant that the query does not mention may have any value.</summary>
    public ModelValue Of(Name constant)
    {
        var sort = vocabulary.SortOfConstant(constant.Text)!;
        return store.TryGetValue(constant.Text, out var value) ? Of(value, sort)
            : sort.Member is not null ? ModelValue.Bag([])
            : !sort.IsScalar || sort.IsNumeric ? new(0, BigInteger.Zero)
            : Nil;
    }

    public ModelValue Of(ModelValue value, SmtSort sort) =>
        value.Members is { } members ? ModelValue.Bag(members.Select(member => Of(member, sort.Member!)))
        : value.IsNil ? Nil
        : value.Number is not null || !sort.IsNumeric ? value
        : new(0, numerals.TryGetValue(value.Location, out var numeral) ? numeral : pastNumerals + value.Location);

    /// <summary>A value of a numeric sort as a number. There nil is a number too, which no other location is.</summary>
    public BigInteger NumberOf(ModelValue value) => value.Number ?? belowNumerals;

    public bool AreEqual(ModelValue a, ModelValue b) => a.IsPointer || b.IsPointer ? a == b : NumberOf(a) == NumberOf(b);

    /// <summary>A value as a term, which uses no symbol that the script has taken for itself.</summary>
    public string Literal(ModelValue value, SmtSort sort) =>
        ReferenceEquals(sort, SmtSort.Bool) ? (value.Number == 0 ? "false" : "true")
        : sort.Member is not null ? Bags.Literal(value, sort)
        : sort.IsNumeric && value.Number is { } number ? Numeral(number, sort)
        : ReferenceEquals(sort, SmtSort.OfBareNil) ? "sep.nil"
        : value.Location == 0 ? $"(as {(IsTaken("nil") ? "sep.nil" : "nil")} {Spelling(sort)})"
        : $"(as {AbstractValue(value.Location, sort)} {Spelling(sort)})";

    public static string Spelling(SmtSort sort) => sort.Member is null ? SmtNames.Spelling(sort.Name) : sort.Name;

    private bool IsTaken(string name) => vocabulary.Find(name) is not null;

    private string Numeral(BigInteger number, SmtSort sort)
    {
        var digits = $"{BigInteger.Abs(number)}{(ReferenceEquals(sort, SmtSort.Int) ? "" : ".0")}";
        return number.Sign >= 0 ? digits : IsTaken("-") ? $"-{digits}" : $"(- {digits})";
    }

    private string AbstractValue(int value, SmtSort sort)
    {
        var name = SmtNames.Unused($"@{sort.Name}_{value}", IsTaken);
        return Spelling(sort) == sort.Name && !name.EndsWith('\'') ? name : $"|{name}|";
    }
}
