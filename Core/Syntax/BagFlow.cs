namespace Cslid.Core.Syntax;

/// <summary>Spreads the knowledge that something is a bag to all that has the same sort, in linear time.</summary>
/// <typeparam name="T">A variable or a parameter.</typeparam>
internal sealed class BagFlow<T>
    where T : notnull
{
    private readonly HashSet<T> bags = [];
    private readonly Dictionary<T, List<T>> neighbours = [];

    public bool IsBag(T node) => bags.Contains(node);

    /// <summary>Notes that the nodes have one sort, and perhaps that they are bags.</summary>
    public void Join(T[] nodes, bool areBags)
    {
        if (areBags || Array.Exists(nodes, IsBag))
        {
            Spread(new(nodes));
            return;
        }

        for (var i = 1; i < nodes.Length; i++)
        {
            NeighboursOf(nodes[0]).Add(nodes[i]);
            NeighboursOf(nodes[i]).Add(nodes[0]);
        }
    }

    private List<T> NeighboursOf(T node) => neighbours.TryGetValue(node, out var known) ? known : neighbours[node] = [];

    private void Spread(Stack<T> pending)
    {
        while (pending.TryPop(out var node))
        {
            if (bags.Add(node) && neighbours.Remove(node, out var others))
            {
                others.ForEach(pending.Push);
            }
        }
    }
}
