namespace Cslid.Parsing;

/// <summary>Shows a message with its place, its source line and a caret.</summary>
internal static class Excerpt
{
    private const int Margin = 100;

    public static string Of(SourcePosition position, string kind, string cause, string line)
    {
        var heading = Printable($"{position}: {kind}: {cause}");
        if (line.Length == 0)
        {
            return heading;
        }

        var at = Math.Clamp(position.Column - 1, 0, line.Length);
        var before = at > Margin ? "..." + line[(at - Margin)..at] : line[..at];
        var after = line.Length - at > Margin ? line[at..(at + Margin)] + "..." : line[at..];
        var indent = string.Concat(before.Where(c => !char.IsLowSurrogate(c)).Select(c => c == '\t' ? c : ' '));
        return $"{heading}\n{Printable(before + after)}\n{indent}^";
    }

    // One character for one, so that the caret stays in its place.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => Characters.IsDisruptive(c) && c != '\t' ? '?' : c));
}
