namespace Cslid;

/// <summary>
/// An inductive predicate: the least relation that contains its clauses. A clause is made of cells, calls, = and ≠,
/// and each of its variables is a parameter or is bound in it.
/// </summary>
public sealed record Definition(string Name, Arr<string> Parameters, Arr<SymbolicHeap> Clauses)
{
    /// <summary>The definition in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
