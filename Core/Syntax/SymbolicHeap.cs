using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

// The records of the syntax take their lists as IEnumerable and have no public setter. With LanguageExt 4, a collection
// expression whose target is Arr compiles and is silently empty, which would change what a formula says.

/// <summary><c>exists x. constraints &amp; atom * … * atom</c>. With no atom it describes the empty heap.</summary>
public sealed record SymbolicHeap
{
    /// <summary>A symbolic heap.</summary>
    public SymbolicHeap(IEnumerable<string> exists, IEnumerable<Constraint> constraints, IEnumerable<SpatialAtom> atoms) =>
        (Exists, Constraints, Atoms) = (new(exists), new(constraints), new(atoms));

    /// <summary>The existential variables.</summary>
    public Arr<string> Exists { get; }

    /// <summary>The conjuncts that describe no cell.</summary>
    public Arr<Constraint> Constraints { get; }

    /// <summary>The operands of the separating conjunction.</summary>
    public Arr<SpatialAtom> Atoms { get; }

    /// <summary>
    /// The variables of <c>fresh y.</c>, the paper's ∃y⇑, which stands outside <see cref="Exists"/>. Their values differ
    /// from each other, from nil, from every free variable and from every value in the heap. Only a succedent has them.
    /// </summary>
    public Arr<string> Fresh { get; internal init; } = Arr<string>.Empty;

    /// <summary>The separating conjunction of the atoms.</summary>
    public static SymbolicHeap Of(params SpatialAtom[] atoms) => new([], [], atoms);

    /// <summary>The same formula, with these variables <see cref="Fresh"/>.</summary>
    public SymbolicHeap WithFresh(IEnumerable<string> variables) => this with { Fresh = new(variables) };

    /// <summary>The formula in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
