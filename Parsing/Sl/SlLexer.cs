namespace Cslid.Parsing;

/// <summary>The tokens of <c>.sl</c>: those of <c>.cy</c>, arithmetic, and the spellings of other tools.</summary>
internal static class SlLexer
{
    private static readonly Lexicon Lexicon = new(
        StartsComment, Read, token =>
            token is { Kind: TokenKind.Word, Text: "pred" or "check" or "sat" or "lemma" or "frame" or "abduce" or "include" });

    public static Parsed<Tokens> Scan(Source source, Stretch stretch) =>
        Tokens.Scan(source, Lexicon, stretch).Select(WithTermsMarked);

    public static bool IsSign(Token token) => token is { Kind: TokenKind.Punctuation, Text: "+" or "-" };

    public static bool IsExtremum(Token token) => token is { Kind: TokenKind.Word, Text: "min" or "max" };

    public static bool IsNegation(Token token) => token.Is("¬") || (token.Is("not") && token.TakesCondition);

    public static bool IsChoice(Token token) => token.Is("ite") && token.TakesCondition;

    private static bool StartsComment(string text, int offset) => text.AsSpan(offset) is ['#', ..] or ['/', '/', ..];

    private static Parsed<Token> Read(Source source, int start, Token? last) =>
        char.IsAsciiDigit(source.Text[start]) ? InfixLexer.Label(source, start, last) ?? Numeral(source, start)
        : Operator(source.Text.AsSpan(start)) is ({ } plain, var length) && InfixLexer.Label(source, start, last) is null
            ? new Token(TokenKind.Punctuation, plain, source, start, start + length)
        : InfixLexer.Read(source, start, last);

    private static Parsed<Token> Numeral(Source source, int start)
    {
        var text = source.Text;
        var end = text.AsSpan(start).IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? start + length : text.Length;
        var multiplies = text.AsSpan(end) is ['(' or '`', ..] || Characters.EndOfWord(text, end, "_") > end;
        return text.AsSpan(end) is ['.', >= '0' and <= '9', ..]
            ? source.Error(start, "a numeral is an integer: there are no fractions")
            : new Token(multiplies ? TokenKind.Coefficient : TokenKind.Number, text[start..end], source, start, end);
    }

    private static (string? Plain, int Length) Operator(ReadOnlySpan<char> text) => text switch
    {
        ['-', '>', ..] or ['-' or '−', '*' or '∗', ..] or ['<', '>', ..] => (null, 0),
        ['+', ..] => ("+", 1),
        ['-' or '−', ..] => ("-", 1),
        ['<', '=', '>', ..] => ("<=>", 3),
        ['⇔', ..] => ("<=>", 1),
        ['=', '>', ..] => ("=>", 2),
        ['⇒', ..] => ("=>", 1),
        ['¬', ..] => ("¬", 1),
        ['<', '=', ..] => ("<=", 2),
        ['≤', ..] => ("<=", 1),
        ['<', ..] => ("<", 1),
        ['>', '=', ..] => (">=", 2),
        ['≥', ..] => (">=", 1),
        ['>', ..] => (">", 1),
        ['=', '=', ..] => ("=", 2),
        ['*', '*', ..] => ("*", 2),
        ['/', '\\', ..] => ("&", 2),
        ['\\', '/', ..] or ['|', '|', ..] => ("|", 2),
        ['{', ..] => ("{", 1),
        ['}', ..] => ("}", 1),
        ['∈', ..] => ("in", 1),
        ['∉', ..] => ("notin", 1),
        ['⊆', ..] => ("subset", 1),
        [';', ..] => (";", 1),
        _ => (null, 0),
    };

    /// <summary>
    /// Only what follows the closing parenthesis tells <c>(a + b) &lt; c</c> from a formula in parentheses, and
    /// <c>min(a, b) &lt; c</c> from a call. Only a comparison inside tells <c>not (…)</c> and <c>ite(…)</c> from one. Marking the
    /// opening token spares the grammar all backtracking.
    /// </summary>
    private static Tokens WithTermsMarked(Tokens tokens)
    {
        var (items, open, lastTest) = (tokens.Items, new Stack<int>(), -1);
        for (var i = 0; i + 1 < items.Count; i++)
        {
            var isAboutBags = BagGrammar.IsRelation(items[i]) && i > 0 && BagGrammar.MayEndTerm(items[i - 1]);
            lastTest = isAboutBags || InfixLexer.IsComparison(items[i]) || items[i].Is("false") ? i : lastTest;
            if (items[i].Is("("))
            {
                open.Push(i);
            }
            else if (items[i].Is("not") && items[i + 1] is { Kind: not (TokenKind.Punctuation or TokenKind.End) } or { Text: "{" })
            {
                items[i] = items[i] with { TakesCondition = true };
            }
            else if (items[i].Is(")") && open.TryPop(out var start))
            {
                Mark(items, start, next: items[i + 1], hasTest: lastTest > start);
            }
        }

        return tokens;
    }

    private static void Mark(List<Token> items, int start, Token next, bool hasTest)
    {
        var (before, isOperand) =
            (Math.Max(start - 1, 0), IsSign(next) || InfixLexer.IsComparison(next) || BagGrammar.IsRelation(next));
        if ((items[before].Is("ite") && hasTest) || (items[before].Is("not") && (hasTest || isOperand)))
        {
            items[before] = items[before] with { TakesCondition = true };
        }

        if (isOperand || (IsChoice(items[before]) && next.Is("->")))
        {
            var isFunction = IsExtremum(items[before]) || items[before].Is("abs") || BagGrammar.IsFunction(items[before]);
            var first = isFunction || IsChoice(items[before]) ? before : start;
            items[first] = items[first] with { StartsTerm = true };
        }
    }
}
