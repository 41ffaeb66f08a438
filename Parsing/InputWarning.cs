namespace Cslid.Parsing;

/// <summary>A place where the input is well formed, and probably says something else than its writer meant.</summary>
/// <param name="Position">The place.</param>
/// <param name="Cause">What it says there, and what may have been meant.</param>
/// <param name="SourceLine">The text of that line, which is empty if there is none to show.</param>
public sealed record InputWarning(SourcePosition Position, string Cause, string SourceLine)
{
    /// <summary>Whether it explains the language, and points to no slip of the pen.</summary>
    internal bool IsNote { get; init; }

    /// <summary><c>path:line:column: warning: cause</c>, or <c>note</c>, then the source line and a caret.</summary>
    public override string ToString() => Excerpt.Of(Position, IsNote ? "note" : "warning", Cause, SourceLine);
}
