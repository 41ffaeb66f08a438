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
    /// <summary>Other places that the cause speaks of.</summary>
    internal Arr<InputError> Notes { get; init; } = Arr<InputError>.Empty;

    /// <summary><c>path:line:column: error: cause</c>, then the source line and a caret. A long line is cut.</summary>
    public override string ToString() => string.Join('\n', Notes.AsEnumerable()
        .Select(note => Excerpt.Of(note.Position, "note", note.Cause, note.SourceLine))
        .Prepend(Excerpt.Of(Position, "error", Cause, SourceLine)));
}
