namespace Cslid.Parsing;

/// <summary>Finds, a byte at a time, the first semicolon that is in no comment, quoted name or string.</summary>
internal sealed class StatementEnding
{
    private Within place;
    private char previous;
    private bool hasQuotedSemicolon;
    private long visible;

    private enum Within
    {
        Code,
        Comment,
        Name,
        FileName,
    }

    /// <summary>Whether there was more than blanks and comments.</summary>
    public bool HasContent => visible > 0;

    /// <summary>Takes the next byte, and tells whether the statement ends with it.</summary>
    public bool IsAt(byte next)
    {
        var c = (char)next;
        var isEnd = place == Within.Code ? InCode(c) : place == Within.Comment ? InComment(c) : InQuotes(c);

        // A backslash that is itself escaped escapes nothing.
        previous = c == '\\' && previous == '\\' ? '\0' : c;
        return isEnd;
    }

    private bool InCode(char c)
    {
        var isSecondSlash = c == '/' && previous == '/';
        place = c == '#' || isSecondSlash ? Within.Comment
            : c == '`' ? Within.Name
            : c == '"' ? Within.FileName
            : Within.Code;
        visible += isSecondSlash ? -1 : c is '#' or ' ' or (>= '\t' and <= '\r') ? 0 : 1;
        hasQuotedSemicolon = false;
        return c == ';';
    }

    private bool InComment(char c)
    {
        place = c is '\n' or '\r' ? Within.Code : place;
        return false;
    }

    /// <summary>A quote that is left open must not hide a semicolon for ever, so then the statement ends with the line.</summary>
    private bool InQuotes(char c)
    {
        var closes = place == Within.Name ? c == '`' && previous != '\\' : c == '"';
        place = closes || c == '\n' ? Within.Code : place;
        hasQuotedSemicolon |= c == ';';
        return c == '\n' && hasQuotedSemicolon;
    }
}
