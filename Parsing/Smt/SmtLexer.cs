namespace Cslid.Parsing;

/// <summary>The tokens of SMT-LIB. Beyond the standard, a simple symbol may hold a prime and letters of any script.</summary>
internal static class SmtLexer
{
    public const string InSymbols = "_-.~!@$%^&*+=<>?/";

    private static readonly Lexicon Lexicon =
        new((text, at) => text[at] == ';', (source, start, _) => Read(source, start), _ => true);

    public static Parsed<Tokens> Scan(Source source, Stretch stretch) => Tokens.Scan(source, Lexicon, stretch);

    private static Parsed<Token> Read(Source source, int start)
    {
        var text = source.Text;
        switch (text[start])
        {
            case '(' or ')':
                return new Token(TokenKind.Punctuation, text[start] == '(' ? "(" : ")", source, start, start + 1);
            case '|':
                return text.IndexOf('|', start + 1) is >= 0 and var bar
                    ? new Token(TokenKind.Quoted, text[(start + 1)..bar], source, start, bar + 1)
                    : source.Error(start, "this quoted symbol is never closed");
            case '"':
                return String(source, start);
        }

        var kind = text[start] switch
        {
            ':' => TokenKind.Label,
            '#' or (>= '0' and <= '9') => TokenKind.Number,
            _ => TokenKind.Word,
        };
        var end = Characters.EndOfWord(text, kind == TokenKind.Word ? start : start + 1, InSymbols + "'");
        return end > start ? new Token(kind, text[start..end], source, start, end) : Characters.Unexpected(source, start);
    }

    // Two quotes in a row stand for one.
    private static Parsed<Token> String(Source source, int start)
    {
        var (text, end) = (source.Text, start);
        do
        {
            end = text.IndexOf('"', end + 1) + 1;
        }
        while (end > 0 && end < text.Length && text[end] == '"');

        return end > 0
            ? new Token(TokenKind.String, text[(start + 1)..(end - 1)].Replace("\"\"", "\""), source, start, end)
            : source.Error(start, "this string is never closed");
    }
}
