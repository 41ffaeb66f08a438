using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>An operand of the separating conjunction.</summary>
public abstract record SpatialAtom
{
    private protected SpatialAtom() { }

    /// <summary>The addresses that this atom's own part of the heap allocates.</summary>
    public Arr<Term> Inside { get; internal init; } = Arr<Term>.Empty;

    /// <summary>The addresses that this atom's own part of the heap does not allocate.</summary>
    public Arr<Term> Outside { get; internal init; } = Arr<Term>.Empty;

    /// <summary>The same atom, with these addresses <see cref="Inside"/> and <see cref="Outside"/> it.</summary>
    public SpatialAtom Marked(IEnumerable<Term> inside, IEnumerable<Term> outside) =>
        this with
        {
            Inside = new(inside),
            Outside = new(outside),
        };

    /// <summary>The atom in <c>.sl</c> syntax.</summary>
    public sealed override string ToString() => Notation.Of(this);
}

/// <summary>One cell, <c>root -> tag(fields)</c>. Cells of different tags or widths never match.</summary>
public sealed record PointsTo : SpatialAtom
{
    /// <summary>A cell with no tag.</summary>
    public PointsTo(Term root, IEnumerable<Term> fields)
        : this(root, Option<string>.None, fields) { }

    /// <summary>A cell.</summary>
    public PointsTo(Term root, Option<string> tag, IEnumerable<Term> fields) => (Root, Tag, Fields) = (root, tag, new(fields));

    /// <summary>Its address.</summary>
    public Term Root { get; }

    /// <summary>Its record constructor, if it has one.</summary>
    public Option<string> Tag { get; }

    /// <summary>What it holds.</summary>
    public Arr<Term> Fields { get; }
}

/// <summary>An inductive predicate, applied.</summary>
public sealed record Call : SpatialAtom
{
    /// <summary>A call.</summary>
    public Call(string predicate, IEnumerable<Term> arguments) => (Predicate, Arguments) = (predicate, new(arguments));

    /// <summary>The predicate's name.</summary>
    public string Predicate { get; }

    /// <summary>A term for each of its parameters.</summary>
    public Arr<Term> Arguments { get; }
}

/// <summary>
/// The strong wand <c>hole₁ -* … -* holeₙ -* head</c>: an unfolding of the head that leaves out one call for each hole.
/// </summary>
public sealed record Wand : SpatialAtom
{
    /// <summary>A wand.</summary>
    public Wand(IEnumerable<Call> holes, Call head, bool mayBeEmpty) =>
        (Holes, Head, MayBeEmpty) = (new(holes), head, mayBeEmpty);

    /// <summary>The calls that are left out, in any order.</summary>
    public Arr<Call> Holes { get; }

    /// <summary>The call that is unfolded.</summary>
    public Call Head { get; }

    /// <summary>Whether what is left out may be the head itself, so that <c>P(t) -*? P(t)</c> holds of the empty heap.</summary>
    public bool MayBeEmpty { get; }
}

/// <summary><c>true</c>, which holds of any heap. It may stand on either side of a query, and not in a definition.</summary>
public sealed record AnyHeap : SpatialAtom
{
    /// <summary>Any heap at all.</summary>
    public AnyHeap() { }

    /// <summary>Any heap of a language that declares its cells. A model of the query has no cell of another kind.</summary>
    public AnyHeap(IEnumerable<CellKind> kinds) => Kinds = [.. kinds];

    /// <summary>The kinds that it was given, if any. Its text does not show them.</summary>
    public Option<Arr<CellKind>> DeclaredKinds => Kinds is null ? default : Option<Arr<CellKind>>.Some(new(Kinds));

    internal CellKind[]? Kinds { get; }

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(AnyHeap? other) => base.Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();
}

/// <summary>The cells that have one tag, or none, and one number of fields.</summary>
public sealed record CellKind(Option<string> Tag, int Width);
