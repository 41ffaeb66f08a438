using Cslid.Core.Syntax;

namespace Cslid.Core.Definitions;

/// <summary>The names of the predicates that a query mentions.</summary>
internal static class Calls
{
    public static string[] In(Query query) => Traversal.Heaps(query).Gather(heap => heap.Atoms.ToArray()).Gather(In);

    private static string[] In(SpatialAtom atom) =>
        atom switch
        {
            Call call => [call.Predicate],
            Wand wand => wand.Holes.Add(wand.Head).ToArray().Convert(call => call.Predicate),
            _ => [],
        };
}
