namespace Cslid.Parsing;

/// <summary>A place in a file. Lines and columns count from 1, and a tab is one column.</summary>
public sealed record SourcePosition(string Path, int Line, int Column)
{
    /// <summary><c>path:line:column</c>.</summary>
    public override string ToString() => $"{Path}:{Line}:{Column}";
}

/// <summary>Why an input is refused.</summary>
/// <param name="Position">The place. An error in the file as a whole is at its start.</param>
/// <param name="Cause">What is wrong there.</param>
/// <param name="SourceLine">The text of that line, which is empty if there is none to show.</param>
public sealed record InputError(SourcePosition Position, string Cause, string SourceLine)
{
    private const int Margin = 100;

    /// <summary><c>path:line:column: error: cause</c>, then the source line and a caret. A long line is cut.</summary>
    public override string ToString()
    {
        var heading = $"{Position}: error: {Printable(Cause)}";
        if (SourceLine.Length == 0)
        {
            return heading;
        }

        var at = Math.Clamp(Position.Column - 1, 0, SourceLine.Length);
        var before = at > Margin ? "..." + SourceLine[(at - Margin)..at] : SourceLine[..at];
        var after = SourceLine.Length - at > Margin ? SourceLine[at..(at + Margin)] + "..." : SourceLine[at..];
        var indent = string.Concat(before.Where(c => !char.IsLowSurrogate(c)).Select(c => c == '\t' ? c : ' '));
        return $"{heading}\n{Printable(before + after)}\n{indent}^";
    }

    // A control character from the input would act on the user's terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\t' ? '?' : c));
}
