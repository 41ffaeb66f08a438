using static Cslid.Host.HtmlText;

namespace Cslid.Host;

/// <summary>A model as a drawing in SVG, and as text.</summary>
internal static class HtmlModel
{
    /// <summary>The colours that tell a cell's fields apart: the classes f0 to f3 of the style sheet.</summary>
    public const int FieldColours = 4;

    // Past this a drawing says less than the text does, and its layout takes seconds.
    private const int MostCells = 120;

    private const int LongestField = 20;

    // The advance of the style sheet's 13 px monospace font, with a little to spare.
    private const double CharacterWidth = 8;
    private const double RowHeight = 24;

    public static void Write(TextWriter page, Model model)
    {
        var graph = HeapGraph.Of(model, MostCells);
        if (graph.Nodes.Count > 0)
        {
            // The text below says everything, so a failure of the layout library need not cost the report.
            page.WriteLine(Failure.Guard(
                () => Drawing(HeapLayout.Of(graph, Measure)), cause => $"<p class=\"note\">No drawing: {Escape(cause)}</p>"));
        }

        if (graph.CellsLeftOut > 0)
        {
            page.WriteLine($"<p class=\"note\">The drawing leaves out {graph.CellsLeftOut} of {model.Heap.Count} cells.</p>");
        }

        var heap = model.Heap.IsEmpty ? "emp" : string.Join(" * ", model.Heap.AsEnumerable().Select(Printable.Of));
        page.WriteLine($"<dl><dt>store</dt><dd>{Escape(Printable.Of(model.Store))}</dd><dt>heap</dt><dd>{Formula(heap)}</dd></dl>");
    }

    private static string Caption(HeapNode node) =>
        $"{Printable.Location(node.Value)} {node.Cell.Match(cell => Printable.Line(cell.Tag.IfNone("")), node.Remark)}".TrimEnd();

    private static (double Width, double Height) Measure(HeapNode node)
    {
        var title = node.Names.Length + Caption(node).Length + (node.Names.Length > 0 ? " = ".Length : 0);
        var fields = node.Cell.Match(
            cell => cell.Fields.Count * (ModelValue.FieldsOf(cell).Select(v => Abridged(v).Length).DefaultIfEmpty().Max() + 2), 0);
        return (Math.Max(Math.Max(title + 2, fields), 6) * CharacterWidth, fields > 0 ? 2 * RowHeight : RowHeight);
    }

    private static string Drawing(HeapLayout layout) =>
        $"<figure><svg width=\"{layout.Width:0}\" height=\"{layout.Height:0}\" role=\"img\" aria-label=\"the heap\">\n"
        + string.Concat(layout.Arrows.Select(a => $"<path class=\"arrow f{a.Field % FieldColours}\" d=\"{a.Path}\"/>\n"))
        + string.Concat(layout.Nodes.Select(Box))
        + "</svg></figure>";

    private static string Box(PlacedNode placed)
    {
        var (node, x, y, width, height) = placed;
        var kind = node.Cell.IsSome ? "cell" : node.Value == 0 ? "nil" : "dangling";
        var names = node.Names.Length > 0 ? $"<tspan class=\"names\">{Escape(node.Names)}</tspan> = " : "";
        return $"<g class=\"{kind}\" transform=\"translate({x:0.#} {y:0.#})\">"
            + $"<rect width=\"{width:0.#}\" height=\"{height:0.#}\" rx=\"{(node.Cell.IsSome ? 3 : 9)}\"/>"
            + $"<text x=\"{width / 2:0.#}\" y=\"16.5\">{names}{Escape(Caption(node))}</text>"
            + node.Cell.Match(cell => Slots(ModelValue.FieldsOf(cell), width / cell.Fields.Count), "")
            + "</g>\n";
    }

    private static string Slots(ModelValue[] fields, double width) => string.Concat(fields.Select((value, i) =>
        $"<rect class=\"slot\" x=\"{i * width:0.#}\" y=\"{RowHeight}\" width=\"{width:0.#}\" height=\"{RowHeight}\"/>"
        + $"<text class=\"{Style(value, i)}\" x=\"{(i + 0.5) * width:0.#}\" y=\"40.5\">"
        + $"{Abridged(value)}</text>"));

    private static string Style(ModelValue value, int field) =>
        value.IsPointer ? $"f{field % FieldColours}" : value.IsNil ? "nil" : "integer";

    private static string Abridged(ModelValue value) =>
        $"{value}" is { Length: > LongestField } text ? $"{text[..LongestField]}…" : $"{value}";
}
