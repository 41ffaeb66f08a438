namespace Cslid;

/// <summary>An operand of the separating conjunction.</summary>
public abstract record SpatialAtom
{
    private protected SpatialAtom()
    {
    }

    /// <summary>The addresses that this atom's own part of the heap allocates.</summary>
    public Arr<Term> Inside { get; init; } = Arr<Term>.Empty;

    /// <summary>The addresses that this atom's own part of the heap does not allocate.</summary>
    public Arr<Term> Outside { get; init; } = Arr<Term>.Empty;

    /// <summary>The atom in <c>.sl</c> syntax.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary>One cell, <c>root -> tag(fields)</c>. Cells of different tags or widths never match.</summary>
public sealed record PointsTo(Term Root, Option<string> Tag, Arr<Term> Fields) : SpatialAtom;

/// <summary>An inductive predicate, applied.</summary>
public sealed record Call(string Predicate, Arr<Term> Arguments) : SpatialAtom;

/// <summary>
/// The strong wand <c>hole₁ -* … -* holeₙ -* head</c>: an unfolding of the head that leaves out one call for each hole.
/// With <paramref name="MayBeEmpty"/> it is written <c>-*?</c>, and the call that is left out may be the head itself.
/// </summary>
/// <param name="Holes">The calls that are left out, in any order.</param>
/// <param name="Head">The call that is unfolded.</param>
/// <param name="MayBeEmpty">Whether <c>P(t) -*? P(t)</c> holds of the empty heap.</param>
public sealed record Wand(Arr<Call> Holes, Call Head, bool MayBeEmpty) : SpatialAtom;
