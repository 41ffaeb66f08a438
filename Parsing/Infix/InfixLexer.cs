using System.Globalization;
using System.Text;

namespace Cslid.Parsing;

/// <summary>The tokens of <c>.cy</c>, which <c>.sl</c> has too.</summary>
internal static class InfixLexer
{
    public const string InNames = "_'′";

    private static readonly Lexicon Lexicon = new((text, at) => text[at] == '#', Read, token => token.Is("("));

    public static Parsed<Tokens> Scan(Source source, Stretch stretch) => Tokens.Scan(source, Lexicon, stretch);

    public static bool IsComparison(Token token) =>
        token is { Kind: TokenKind.Punctuation, Text: "=" or "!=" or "<" or "<=" or ">" or ">=" };

    public static Parsed<Token> Read(Source source, int start, Token? last)
    {
        var text = source.Text;
        if (Label(source, start, last) is { } label)
        {
            return label;
        }

        if (Characters.EndOfWord(text, start, InNames) is var end && end > start)
        {
            return new Token(char.IsDigit(text[start]) ? TokenKind.Number : TokenKind.Word, text[start..end], source, start, end);
        }

        return text[start] is '`' ? QuotedName(source, start)
            : text[start] is '"' ? FileName(source, start)
            : Punctuation(text.AsSpan(start)) is ({ } plain, var length)
                ? new Token(TokenKind.Punctuation, plain, source, start, start + length)
            : Characters.Unexpected(source, start);
    }

    // The name of a query is freer than other names: it may be a number or a keyword, and may hold '-' and '.'.
    public static Token? Label(Source source, int start, Token? last)
    {
        if (last is not { Kind: TokenKind.Word, Text: "check" or "sat" or "lemma" or "frame" or "abduce" })
        {
            return null;
        }

        var end = Characters.EndOfWord(source.Text, start, InNames + "-.");
        var rest = source.Text.AsSpan(end).TrimStart();
        return end > start && rest.StartsWith(':') && !rest.StartsWith(":=")
            ? new(TokenKind.Label, source.Text[start..end], source, start, source.Text.Length - rest.Length + 1)
            : null;
    }

    private static (string? Plain, int Length) Punctuation(ReadOnlySpan<char> text) => text switch
    {
        ['(', ..] => ("(", 1),
        [')', ..] => (")", 1),
        [',', ..] => (",", 1),
        ['.', ..] => (".", 1),
        ['*' or '∗', ..] => ("*", 1),
        ['&', '&', ..] => ("&", 2),
        ['&' or '∧', ..] => ("&", 1),
        ['|', '-', '>', ..] => ("->", 3),
        ['|', '-', ..] => ("|-", 2),
        ['⊢', ..] => ("|-", 1),
        ['|' or '∨', ..] => ("|", 1),
        ['-', '>', ..] => ("->", 2),
        ['↦', ..] => ("->", 1),
        ['-' or '−', '*' or '∗', '?', ..] => ("-*?", 3),
        ['-' or '−', '*' or '∗', ..] => ("-*", 2),
        ['-', '-', '-', ..] => ("---", text.Length - text.TrimStart('-').Length),
        [':', '=', ..] => (":=", 2),
        [':', ..] => (":", 1),
        ['!', '=', ..] or ['<', '>', ..] or ['=', '/', ..] => ("!=", 2),
        ['≠', ..] => ("!=", 1),
        ['=', ..] => ("=", 1),
        ['∃', ..] => ("exists", 1),
        ['↓', ..] => ("↓", 1),
        ['↑', ..] => ("↑", 1),
        ['⇑', ..] => ("⇑", 1),
        _ => (null, 0),
    };

    // It has no escapes, so that a Windows path is read as written.
    private static Parsed<Token> FileName(Source source, int start) =>
        source.Text.AsSpan(start + 1).IndexOfAny('"', '\n', '\r') is >= 0 and var length && source.Text[start + 1 + length] == '"'
            ? new Token(TokenKind.String, source.Text.Substring(start + 1, length), source, start, start + length + 2)
            : source.Error(start, "this string is not closed on its line");

    private static Parsed<Token> QuotedName(Source source, int start)
    {
        var (name, rest) = (new StringBuilder(), start + 1);
        while (true)
        {
            switch (source.Text.AsSpan(rest))
            {
                case [] or ['\n' or '\r', ..]:
                    return source.Error(start, "this quoted name is not closed on its line");
                case ['`', ..]:
                    return new Token(TokenKind.Quoted, name.ToString(), source, start, rest + 1);
                case ['\\', ('`' or '\\') and var escaped, ..]:
                    (_, rest) = (name.Append(escaped), rest + 2);
                    break;
                case ['\\', 'u', _, _, _, _, ..] text
                    when ushort.TryParse(text[2..6], NumberStyles.AllowHexSpecifier, null, out var code):
                    (_, rest) = (name.Append((char)code), rest + 6);
                    break;
                case ['\\', ..]:
                    return source.Error(rest, @"the escapes of a quoted name are \`, \\ and \uXXXX");
                default:
                    name.Append(source.Text[rest++]);
                    break;
            }
        }
    }
}
