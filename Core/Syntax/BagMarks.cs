namespace Cslid.Core.Syntax;

/// <summary>
/// The text <c>S = A + B</c> speaks of integers, unless something else shows a bag. Where nothing would, one variable is written as
/// <c>S + {}</c>, so that the text reads back with the same meaning.
/// </summary>
internal static class BagMarks
{
    private const int Free = -1;

    /// <param name="disjuncts">Formulas with the same free variables.</param>
    /// <param name="isKnownBag">Whether the reader will know that a parameter is a bag, if it is one.</param>
    public static SymbolicHeap[] Added(SymbolicHeap[] disjuncts, Func<(string Predicate, int Index), bool> isKnownBag)
    {
        if (!Array.Exists(disjuncts, Traversal.HasBags))
        {
            return disjuncts;
        }

        var flow = new BagFlow<(int Binder, string Name)>();
        var places = disjuncts.Select(Places).ToArray();
        foreach (var (place, variables) in places.SelectMany(own => own))
        {
            flow.Join(variables, place.IsEvident || (place.Parameter is { } parameter && isKnownBag(parameter)));
        }

        return [.. disjuncts.Select((heap, i) => Marked(heap, Chosen(places[i], flow)))];
    }

    private static Located[] Places(SymbolicHeap heap, int index)
    {
        HashSet<string> bound = [.. heap.Exists, .. heap.Fresh];
        return [.. BagPlace.In(heap).Select(place =>
            new Located(place, [.. place.Variables.Select(name => (bound.Contains(name) ? index : Free, name))]))];
    }

    private static HashSet<string> Chosen(Located[] places, BagFlow<(int Binder, string Name)> flow)
    {
        var chosen = new HashSet<string>();
        foreach (var (place, variables) in places)
        {
            if (place.IsBag && variables is [.., var last] && !flow.IsBag(last))
            {
                chosen.Add(last.Name);
                flow.Join(variables, areBags: true);
            }
        }

        return chosen;
    }

    /// <summary>Marks the first occurrence of each variable.</summary>
    private static SymbolicHeap Marked(SymbolicHeap heap, HashSet<string> variables) => variables.Count == 0
        ? heap
        : Traversal.Replace(heap, name => variables.Remove(name) ? Term.BagSum(name, Term.Bag()) : (Term?)null);

    private sealed record Located(BagPlace Place, (int Binder, string Name)[] Variables);
}
