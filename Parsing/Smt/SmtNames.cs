namespace Cslid.Parsing;

/// <summary>
/// Chooses SMT-LIB symbols. Variables, predicates and constructors share one name space there, so a name gets a suffix
/// when something of another kind has taken it.
/// </summary>
internal sealed class SmtNames
{
    private readonly Dictionary<string, string> chosen = [];
    private readonly System.Collections.Generic.HashSet<string> taken = [];

    /// <summary>A symbol as it is written: in bars, unless it is simple.</summary>
    public static string Spelling(string symbol) =>
        symbol is [not ((>= '0' and <= '9') or '@' or '.'), ..]
        && symbol.All(c => char.IsAsciiLetterOrDigit(c) || SmtLexer.InSymbols.Contains(c))
        && !IsReservedWord(symbol)
            ? symbol
            : $"|{symbol}|";

    /// <summary>A name of our own making, with as many primes as it takes to differ from those of the input.</summary>
    public static string Unused(string name, Func<string, bool> isTaken)
    {
        while (isTaken(name))
        {
            name += "'";
        }

        return name;
    }

    /// <summary>Text that is safe to print. A quoted symbol has no escapes, and no room for a backslash.</summary>
    public static string Shown(string text) => Characters.Harmless(text, "U+");

    public static string StringLiteral(string text) => $"\"{Shown(text).Replace("\"", "\"\"")}\"";

    /// <summary>The symbol for a name of some kind. The same kind and name always give the same symbol.</summary>
    public string Of(string kind, string name)
    {
        if (chosen.TryGetValue($"{kind} {name}", out var known))
        {
            return known;
        }

        var bare = name is ['|', .. var inner, '|'] ? inner : name;
        var stem = string.Concat(bare.Select(c => c is '|' or '\\' || Characters.IsDisruptive(c) ? '_' : c));
        var symbol = stem;
        for (var suffix = 1; IsReserved(symbol) || !taken.Add(symbol); suffix++)
        {
            symbol = $"{stem}_{suffix}";
        }

        return chosen[$"{kind} {name}"] = Spelling(symbol);
    }

    private static bool IsReserved(string symbol) => SmtScope.IsBuiltIn(symbol) || IsReservedWord(symbol) || symbol is "nil" or "emp";

    private static bool IsReservedWord(string symbol) => symbol
        is "_" or "!" or "as" or "let" or "exists" or "forall" or "match" or "lambda" or "par"
        or "assert" or "echo" or "exit" or "pop" or "push" or "reset";
}
