namespace Cslid.Host;

/// <summary>Keeps names from the input as text.</summary>
internal static class HtmlText
{
    public static string Escape(string text) =>
        Printable.Lines(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>A formula with the paper's symbols, which <c>.sl</c> reads too.</summary>
    public static string Formula(string text) => string.Concat(Lexeme.Split(Printable.Line(text)).Select(lexeme => lexeme switch
    {
        { IsName: true } => Escape(lexeme.Text),
        { Text: "|-" } => "<b>⊢</b>",
        { Text: "->" } => "↦",
        { Text: "*" } => "∗",
        { Text: "&" } => "∧",
        { Text: "|" } => "∨",
        { Text: "!=" } => "≠",
        { Text: "<=" } => "≤",
        { Text: "in" } => "∈",
        { Text: "notin" } => "∉",
        { Text: "subset" } => "⊆",
        { Text: "=>" } => "⇒",
        { Text: "<=>" } => "⇔",
        _ => Escape(lexeme.Text),
    }));
}
