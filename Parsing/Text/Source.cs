namespace Cslid.Parsing;

/// <summary>A text, which turns offsets into positions. It starts at the given line and column of its file.</summary>
internal sealed class Source(string path, string text, int firstLine = 1, int firstColumn = 1)
{
    public const string Binary = "this is a binary file, not text";
    private List<int>? lineStarts;

    // Many messages on one long line share its text.
    private Line? lastLine;

    public string Path => path;

    public string Text => text;

    public bool IsLong => text.Length > Limits.KeptWhole;

    /// <summary>A whole file, if it is text of a size that can be read.</summary>
    public static Parsed<Source> Of(string path, string text) =>
        text.Length > Limits.FileBytes ? ErrorInFile(path, Limits.TooLarge)
        : text.Contains('\0') ? ErrorInFile(path, Binary)
        : text.All(Characters.IsSpace) ? ErrorInFile(path, "the file is empty")
        : new Source(path, text.TrimStart('\uFEFF'));

    public static InputError ErrorInFile(string path, string cause) => new(new(path, 1, 1), cause, "");

    public SourcePosition PositionOf(int offset)
    {
        var (line, start) = LineOf(offset);
        return new(path, firstLine + line, offset - start + (line == 0 ? firstColumn : 1));
    }

    public InputError Error(int offset, string cause)
    {
        var start = LineOf(offset).Start;
        if (lastLine is not { } known || known.Start != start)
        {
            lastLine = known = new(start, new string(' ', start == 0 ? firstColumn - 1 : 0) + text[start..EndOfLine(start)]);
        }

        return new(PositionOf(offset), cause, known.Text);
    }

    /// <summary>A lone carriage return ends a line too, or a comment would swallow the rest of an old Mac file.</summary>
    public int EndOfLine(int offset) => text.AsSpan(offset).IndexOfAny('\n', '\r') is >= 0 and var n ? offset + n : text.Length;

    private (int Index, int Start) LineOf(int offset)
    {
        lineStarts ??= LineStarts();
        var found = lineStarts.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        return (index, lineStarts[index]);
    }

    private List<int> LineStarts()
    {
        List<int> starts = [0];
        for (var end = EndOfLine(0); end < text.Length; end = EndOfLine(starts[^1]))
        {
            starts.Add(end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1));
        }

        return starts;
    }

    private sealed record Line(int Start, string Text);
}
