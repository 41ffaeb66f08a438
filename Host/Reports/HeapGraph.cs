namespace Cslid.Host;

/// <summary>A value of a model, as a node to draw.</summary>
/// <param name="Value">0 for nil.</param>
/// <param name="Names">The variables that have the value.</param>
/// <param name="Cell">What is allocated there.</param>
/// <param name="Remark">For a value that is drawn without a cell, the reason.</param>
internal sealed record HeapNode(int Value, string Names, Option<Cell> Cell, string Remark)
{
    /// <summary>The fields that get an arrow. Nil is written in its field, since arrows to it would cross everything.</summary>
    public IEnumerable<(int Field, int Target)> Pointers => Cell.Match(PointersOf, () => []);

    public static IEnumerable<(int Field, int Target)> PointersOf(Cell cell) =>
        ModelValue.FieldsOf(cell).Index().Where(field => field.Item.IsPointer).Select(field => (field.Index, field.Item.Location));
}

/// <summary>A model as boxes and arrows, before any layout. An integer or a bag is no node.</summary>
internal sealed record HeapGraph(IReadOnlyList<HeapNode> Nodes, int CellsLeftOut)
{
    /// <summary>Draws at most <paramref name="mostCells"/> cells, those nearest to the variables.</summary>
    public static HeapGraph Of(Model model, int mostCells)
    {
        var cells = model.Heap.AsEnumerable().ToDictionary(cell => cell.Address);
        var names = model.Store.AsEnumerable().Where(binding => ModelValue.Of(binding).IsLocation)
            .ToLookup(binding => binding.Value, binding => Printable.Line(binding.Variable));
        var drawn = Nearest(cells, names.Select(group => group.Key), mostCells);
        var targets = drawn.SelectMany(address => HeapNode.PointersOf(cells[address])).Select(pointer => pointer.Target).ToHashSet();
        var nodes = drawn.Union(targets).Union(names.Select(group => group.Key)).Order().Select(value => new HeapNode(
            value,
            string.Join(", ", names[value]),
            drawn.Contains(value) ? cells[value] : Option<Cell>.None,
            value == 0 || drawn.Contains(value) ? ""
                : cells.ContainsKey(value) ? "not drawn"
                : targets.Contains(value) ? "dangling"
                : "not allocated"));
        return new([.. nodes], cells.Count - drawn.Count);
    }

    private static SortedSet<int> Nearest(Dictionary<int, Cell> cells, IEnumerable<int> named, int most)
    {
        SortedSet<int> reached = [];
        var queue = new Queue<int>(named);
        var unreached = new Queue<int>(cells.Keys);
        while (reached.Count < most && (queue.TryDequeue(out var address) || unreached.TryDequeue(out address)))
        {
            if (cells.TryGetValue(address, out var cell) && reached.Add(address))
            {
                HeapNode.PointersOf(cell).Iter(pointer => queue.Enqueue(pointer.Target));
            }
        }

        return reached;
    }
}
