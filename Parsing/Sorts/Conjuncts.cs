namespace Cslid.Parsing;

/// <summary>Walks the public syntax.</summary>
internal static class Conjuncts
{
    public static SymbolicHeap[] Heaps(Query query) => query switch
    {
        Entailment entailment => [.. entailment.Antecedent, .. entailment.Succedent],
        FrameQuery frame => [.. frame.Antecedent, frame.Footprint],
        Satisfiable satisfiable => [.. satisfiable.Formula],
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    public static Term[] Terms(Constraint constraint) => constraint switch
    {
        Equal(var left, var right) => [left, right],
        Distinct(var left, var right) => [left, right],
        Less(var left, var right) => [left, right],
        AtMost(var left, var right) => [left, right],
        Down(var address) => [address],
        Up(var address) => [address],
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    /// <summary>The calls of an atom: itself, or the holes and then the head.</summary>
    public static Call[] Calls(SpatialAtom atom) =>
        atom switch { Call call => [call], Wand wand => [.. wand.Holes, wand.Head], _ => [] };

    /// <summary>The predicates that the heaps call, once each.</summary>
    public static string[] Callees(IEnumerable<SymbolicHeap> heaps) =>
        [.. heaps.SelectMany(heap => heap.Atoms.AsEnumerable()).SelectMany(Calls).Select(call => call.Predicate).Distinct()];

    /// <summary>The terms that an expression is made of.</summary>
    public static Term[] Parts(IntegerExpression expression) => expression switch
    {
        IntegerExpression.Sum sum => [.. sum.Summands.AsEnumerable().Select(summand => summand.Term)],
        IntegerExpression.Min(var left, var right) => [left, right],
        IntegerExpression.Max(var left, var right) => [left, right],
        _ => throw new System.Diagnostics.UnreachableException(),
    };
}
