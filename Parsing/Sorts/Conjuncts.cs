using Cslid.Core.Syntax;

namespace Cslid.Parsing;

/// <summary>Walks the public syntax.</summary>
internal static class Conjuncts
{
    /// <summary>The disjuncts of both sides, as written.</summary>
    public static SymbolicHeap[] Heaps(Query query) => Traversal.Heaps(query);

    /// <summary>The calls of an atom: itself, or the holes and then the head.</summary>
    public static Call[] Calls(SpatialAtom atom) =>
        atom switch { Call call => [call], Wand wand => [.. wand.Holes, wand.Head], _ => [] };

    /// <summary>The predicates that the heaps call, once each.</summary>
    public static string[] Callees(IEnumerable<SymbolicHeap> heaps) =>
        [.. heaps.SelectMany(heap => heap.Atoms.AsEnumerable()).SelectMany(Calls).Select(call => call.Predicate).Distinct()];
}
