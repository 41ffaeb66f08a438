namespace Cslid.Core.Kernel.Definitions;

/// <summary>Which predicates reach which. Its cache only ever receives one value, so threads may share it.</summary>
internal sealed class CallGraph
{
    private readonly List<int>[] callers;

    // The strongly connected components, numbered from 1 so that no call leads to a lower number.
    private readonly int[] components;
    private readonly int[]?[] reaching;

    // A predicate reaches all that were finished from its First up to itself, the Last. On a chain that spares every search.
    private readonly (int First, int Last)[] spans;

    /// <summary>Kosaraju's algorithm: the last predicate to be finished is reached only from its own component.</summary>
    public CallGraph(Signature signature)
    {
        var symbols = signature.Symbols;
        (callers, components, reaching) = (symbols.Convert(_ => new List<int>()), new int[symbols.Length], new int[symbols.Length][]);
        foreach (var caller in symbols)
        {
            Array.ForEach(signature.CalleesOf(caller), callee => callers[callee.Index].Add(caller.Index));
        }

        var finished = signature.Reached(symbols);
        spans = new (int, int)[symbols.Length];
        for (var number = 1; number <= finished.Count; number++)
        {
            LabelCallers(components, finished[^number].Index, number);
            var next = finished[number - 1];
            var callsPrevious = number > 1 && signature.CalleesOf(next).Contains(finished[number - 2]);
            spans[next.Index] = (callsPrevious ? spans[finished[number - 2].Index].First : number, number);
        }
    }

    public bool Reaches(Symbol caller, Symbol callee)
    {
        var (from, to) = (components[caller.Index], components[callee.Index]);
        return from == to
            || (spans[caller.Index].First <= spans[callee.Index].Last && spans[callee.Index].Last <= spans[caller.Index].Last)
            || (from < to && (reaching[callee.Index] ??= LabelCallers(new int[callers.Length], callee.Index, 1))[caller.Index] != 0);
    }

    /// <summary>Labels a predicate and all that reach it, and stops at those that have a label.</summary>
    private int[] LabelCallers(int[] labels, int start, int label)
    {
        for (var pending = new Stack<int>([start]); pending.TryPop(out var next);)
        {
            if (labels[next] == 0)
            {
                labels[next] = label;
                callers[next].ForEach(pending.Push);
            }
        }

        return labels;
    }
}
