namespace Cslid;

/// <summary><c>exists x. constraints &amp; atom * … * atom</c>. With no atom it describes the empty heap.</summary>
public sealed record SymbolicHeap(Arr<string> Exists, Arr<Constraint> Constraints, Arr<SpatialAtom> Atoms)
{
    /// <summary>
    /// The variables of <c>fresh y.</c>, the paper's ∃y⇑, which stands outside <see cref="Exists"/>. Their values differ
    /// from each other, from nil, from every free variable and from every value in the heap. Only a succedent has them.
    /// </summary>
    public Arr<string> Fresh { get; init; } = Arr<string>.Empty;

    /// <summary>The separating conjunction of the atoms.</summary>
    public static SymbolicHeap Of(params SpatialAtom[] atoms) => new(Arr<string>.Empty, Arr<Constraint>.Empty, new(atoms));

    /// <summary>The formula in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
