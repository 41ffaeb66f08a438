namespace Cslid.Host;

/// <summary>
/// A name, a numeral or a symbol of a printed formula. Reports restyle these, and so need no printer of their own.
/// </summary>
internal readonly record struct Lexeme(string Text, bool IsName)
{
    private const char Quote = '`';

    // A longer numeral comes in pieces, so that a report can break its line.
    private const int MostDigits = 40;

    private static readonly string[] LongSymbols = ["-*?", "-*", "->", "|-", "!=", ":=", "<=>", "<=", "=>"];

    private static readonly string[] Relations = ["in", "notin", "subset", "is set"];

    public bool IsNumeral => char.IsAsciiDigit(Text[0]);

    /// <summary>The lexemes, spaces included, so that together they are the text again.</summary>
    public static IEnumerable<Lexeme> Split(string text)
    {
        var (isAfterTerm, isInBinder) = (false, false);
        for (var start = 0; start < text.Length;)
        {
            var lexeme = (isAfterTerm && !isInBinder ? RelationAt(text, start) : null) ?? At(text, start);
            start += lexeme.Text.Length;
            isInBinder = lexeme.Text is "exists" or "fresh" || (isInBinder && lexeme.Text != ".");
            isAfterTerm = lexeme.Text == " " ? isAfterTerm : lexeme.MayEndTerm;
            yield return lexeme;
        }
    }

    private bool MayEndTerm => (IsName && Text is not ("xor" or "pred")) || IsNumeral || Text is ")" or "}";

    /// <summary>The words of bags are symbols only after a term, and elsewhere names.</summary>
    private static Lexeme? RelationAt(string text, int start) =>
        Array.Find(Relations, words => text.AsSpan(start).StartsWith(words)) is { } found
            && At(text, start).Text == found.Split(' ')[0]
            ? new(found, IsName: false)
            : null;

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

        if (char.IsAsciiDigit(text[start]))
        {
            var piece = text.AsSpan(start, Math.Min(MostDigits, text.Length - start));
            return new(
                $"{(piece.IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? piece[..length] : piece)}", IsName: false);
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
