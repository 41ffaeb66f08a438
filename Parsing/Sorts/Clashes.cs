namespace Cslid.Parsing;

/// <summary>Words a clash of sorts.</summary>
internal static class Clashes
{
    public const string NoArithmetic = "arithmetic on addresses is not supported";
    private const int LongestTerm = 60;

    /// <summary>An error at the use that caused the clash, which also shows the two uses that disagree.</summary>
    public static InputError Error(Clash clash, Func<Use, Token> place)
    {
        var (at, integer, address) = (place(clash.At), place(clash.AsInteger), place(clash.AsAddress));
        var term = Cited(clash.At.Term);
        if (integer == address)
        {
            return at.Error($"{NoArithmetic}: {term} is {(clash.At.Term.IsNil ? "no integer" : "an integer, not an address")}");
        }

        string Where(Token token) => token == at ? "here" : $"at {token.Position}";
        InputError[] Note(Token token, Use use, string sort) =>
            token == at ? [] : [token.Error($"{Cited(use.Term)} is {sort} here")];
        var cause = $"sort clash at {term}: what is an integer {Where(integer)} is an address {Where(address)}";
        return at.Error($"{cause}; {NoArithmetic}") with
        {
            Notes = new([.. Note(integer, clash.AsInteger, "an integer"), .. Note(address, clash.AsAddress, "an address")]),
        };
    }

    /// <summary>
    /// Why a document cannot have one sort for each parameter and field, as a written file does. An SMT-LIB script may give a
    /// field another sort after a <c>pop</c>, and a program may build anything.
    /// </summary>
    public static string? InWhole(Document document)
    {
        var inference = new SortInference(numeralsMayBeNames: false);
        foreach (var definition in document.Definitions)
        {
            inference.Add(definition);
        }

        var place = document.Statements.IsEmpty ? "" : $"{document.Statements[0].Position}: ";
        foreach (var statement in document.Statements.AsEnumerable().TakeWhile(_ => inference.Clash is null))
        {
            inference.Add(statement.Query);
            place = $"{statement.Position}: ";
        }

        return inference.Clash is { At.Term: var term }
            ? $"{place}error: with one sort for each field and parameter, {Cited(term)} would be both an integer and an address"
            : null;
    }

    public static string Cited(Term term) =>
        term.ToString() is { Length: > LongestTerm } text ? $"'{text[..LongestTerm]}...'" : $"'{term}'";
}
