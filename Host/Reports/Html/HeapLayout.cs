using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace Cslid.Host;

/// <summary>A node and its box. Coordinates are SVG's: from the top left, and downwards.</summary>
internal sealed record PlacedNode(HeapNode Node, double X, double Y, double Width, double Height);

/// <summary>An arrow from a field, as an SVG path.</summary>
internal sealed record PlacedArrow(int Field, string Path);

/// <summary>Where the boxes and arrows of a heap go. Nothing else touches Msagl.</summary>
internal sealed record HeapLayout(double Width, double Height, IReadOnlyList<PlacedNode> Nodes, IReadOnlyList<PlacedArrow> Arrows)
{
    public static HeapLayout Of(HeapGraph heap, Func<HeapNode, (double Width, double Height)> measure)
    {
        var graph = new GeometryGraph { Margins = 8 };
        var nodes = new Dictionary<int, Node>();
        foreach (var node in heap.Nodes)
        {
            var (width, height) = measure(node);
            graph.Nodes.Add(nodes[node.Value] = new(CurveFactory.CreateRectangle(width, height, new Point()), node));
        }

        foreach (var node in heap.Nodes)
        {
            foreach (var (field, target) in node.Pointers)
            {
                var edge = new Edge(nodes[node.Value], nodes[target]) { UserData = field };
                edge.EdgeGeometry.TargetArrowhead = new() { Length = 8 };
                graph.Edges.Add(edge);
            }
        }

        // Layers run from left to right, as lists are drawn.
        var settings = new SugiyamaLayoutSettings
        {
            Transformation = PlaneTransformation.Rotation(Math.PI / 2),
            LayerSeparation = 40,
            NodeSeparation = 22,
        };
        new LayeredLayout(graph, settings).Run();

        var frame = graph.BoundingBox;
        string At(Point point) => $"{point.X - frame.Left:0.#} {frame.Top - point.Y:0.#}";
        return new(
            frame.Width,
            frame.Height,
            [.. graph.Nodes.Select(n => new PlacedNode(
                (HeapNode)n.UserData, n.BoundingBox.Left - frame.Left, frame.Top - n.BoundingBox.Top, n.Width, n.Height))],
            [.. graph.Edges.Select(e => new PlacedArrow(
                (int)e.UserData, $"M{At(e.Curve.Start)}{Trace(e.Curve, At)}L{At(e.EdgeGeometry.TargetArrowhead.TipPosition)}"))]);
    }

    private static string Trace(ICurve curve, Func<Point, string> at) => curve switch
    {
        Curve joined => string.Concat(joined.Segments.Select(segment => Trace(segment, at))),
        CubicBezierSegment bezier => $"C{at(bezier.B(1))} {at(bezier.B(2))} {at(bezier.B(3))}",
        LineSegment line => $"L{at(line.End)}",
        _ => string.Concat(Enumerable.Range(1, 12)
            .Select(i => $"L{at(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * i / 12)])}")),
    };
}
