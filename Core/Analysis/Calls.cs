namespace Cslid.Core.Analysis;

/// <summary>The names of the predicates that a query mentions.</summary>
internal static class Calls
{
    public static IEnumerable<string> In(Query query) =>
        (query is Entailment entailment ? entailment.Antecedent.AddRange(entailment.Succedent) : ((Satisfiable)query).Formula)
            .AsEnumerable()
            .SelectMany(heap => heap.Atoms.AsEnumerable())
            .SelectMany(In);

    private static IEnumerable<string> In(SpatialAtom atom) =>
        atom switch
        {
            Call call => [call.Predicate],
            Wand wand => wand.Holes.AsEnumerable().Append(wand.Head).Select(call => call.Predicate),
            _ => [],
        };
}
