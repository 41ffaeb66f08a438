namespace Cslid.Host;

/// <summary>A name or a symbol of a printed formula. Reports restyle these, and so need no printer of their own.</summary>
internal readonly record struct Lexeme(string Text, bool IsName)
{
    private const char Quote = '`';

    private static readonly string[] LongSymbols = ["-*?", "-*", "->", "|-", "!=", ":="];

    /// <summary>The lexemes, spaces included, so that together they are the text again.</summary>
    public static IEnumerable<Lexeme> Split(string text)
    {
        for (var start = 0; start < text.Length;)
        {
            var lexeme = At(text, start);
            start += lexeme.Text.Length;
            yield return lexeme;
        }
    }

    private static Lexeme At(string text, int start)
    {
        var end = start;
        if (text[start] == Quote)
        {
            for (end++; end < text.Length && text[end] != Quote; end++)
            {
                end += text[end] == '\\' ? 1 : 0;
            }

            return new(text[start..Math.Min(end + 1, text.Length)], IsName: true);
        }

        while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] is '_' or '\'' or > '\x7f'))
        {
            end++;
        }

        return end > start
            ? new(text[start..end], IsName: true)
            : new(Array.Find(LongSymbols, symbol => text.AsSpan(start).StartsWith(symbol)) ?? $"{text[start]}", IsName: false);
    }
}
