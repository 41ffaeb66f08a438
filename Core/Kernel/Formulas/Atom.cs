using LanguageExt;

namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// A <see cref="SpatialAtom"/> on interned terms: a cell, a call, or with holes the wand <c>holes -*? call</c>.
/// Like every interned formula it never changes its arrays, which stand in for <c>Arr</c> because they compare 17 times faster.
/// </summary>
internal sealed class Atom : IEquatable<Atom>
{
    private readonly int hash;

    public Atom(int symbol, int[] args)
        : this(symbol, args, [], []) { }

    public Atom(int symbol, int[] args, Atom[] holes, Literal[] marks)
    {
        (Symbol, Args, Holes, Marks, Terms) = (symbol, args, holes, marks, args);
        hash = Shape = Formulas.Terms.Mix(Formulas.Terms.Mix(17, symbol), args.Length);
        foreach (var hole in holes)
        {
            Shape += Formulas.Terms.Mix(hole.Shape, 1);
            hash = Formulas.Terms.Mix(hash, hole.Symbol);
            Terms = [.. Terms, .. hole.Args];
        }

        foreach (var mark in marks)
        {
            Terms = [.. Terms, mark.A];
        }

        foreach (var term in Terms)
        {
            hash = Formulas.Terms.Mix(hash, term);
            Highest = Math.Max(Highest, term);
            Lowest = Math.Min(Lowest, term);
        }
    }

    /// <summary>A predicate's index, or the complement of a tag's index.</summary>
    public int Symbol { get; }

    /// <summary>For a cell, its address and then its fields.</summary>
    public int[] Args { get; }

    public Atom[] Holes { get; }

    /// <summary>↓ and ↑ literals about this atom's own part of the heap.</summary>
    public Literal[] Marks { get; }

    /// <summary>The terms of the arguments, the holes and the marks, in that order.</summary>
    public int[] Terms { get; }

    /// <summary>A hash that ignores the terms, the marks and the order of the holes.</summary>
    public int Shape { get; }

    public int Highest { get; }

    public int Lowest { get; }

    public bool IsCell => Symbol < 0;

    /// <summary>The atom without holes and marks.</summary>
    public Atom Head => Holes.Length + Marks.Length == 0 ? this : new(Symbol, Args);

    public static Atom[] Map(Atom[] atoms, Func<int, int> map)
    {
        if (atoms.Length == 0)
        {
            return atoms;
        }

        var result = new Atom[atoms.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = atoms[i].Map(map);
        }

        return result;
    }

    /// <summary>An order that does not tell bound variables apart, so that it can precede their numbering.</summary>
    public static int CompareFree(Atom a, Atom b)
    {
        var order = a.Symbol != b.Symbol ? a.Symbol.CompareTo(b.Symbol) : a.Terms.Length - b.Terms.Length;
        for (var i = 0; order == 0 && i < a.Terms.Length; i++)
        {
            order = Math.Min((uint)a.Terms[i], int.MaxValue).CompareTo(Math.Min((uint)b.Terms[i], int.MaxValue));
        }

        return order;
    }

    public Atom Map(Func<int, int> map)
    {
        if (Terms.Length > Args.Length)
        {
            return new(Symbol, Formulas.Terms.Map(Args, map), Map(Holes, map), Literal.Map(Marks, map));
        }

        // Most atoms of a large goal come through a step unchanged, and are then shared.
        int[]? args = null;
        for (var i = 0; i < Args.Length; i++)
        {
            if (map(Args[i]) is var image && image != Args[i])
            {
                (args ??= [.. Args])[i] = image;
            }
        }

        return args is null ? this : new(Symbol, args, Holes, Marks);
    }

    public Atom WithHoles(Atom[] holes) => new(Symbol, Args, holes, Marks);

    public Atom WithMarks(Literal[] marks) => marks.Length + Marks.Length == 0 ? this : new(Symbol, Args, Holes, marks);

    public bool Mentions(int term) => Terms.AsSpan().Contains(term);

    /// <summary>Whether the two have the same predicate, or the same tag and width.</summary>
    public bool IsLike(Atom other) => Symbol == other.Symbol && Args.Length == other.Args.Length;

    public bool Equals(Atom? other) =>
        other is not null
        && hash == other.hash
        && Symbol == other.Symbol
        && Args.AsSpan().SequenceEqual(other.Args)
        && Holes.AsSpan().SequenceEqual(other.Holes)
        && Marks.AsSpan().SequenceEqual(other.Marks);

    public bool EqualsUpToHoleOrder(Atom other) =>
        Equals(other)
        || (
            Holes.Length > 1
            && Shape == other.Shape
            && Holes.Length == other.Holes.Length
            && WithHoles([]).Equals(other.WithHoles([]))
            && Array.TrueForAll(Holes, hole => Holes.Count(hole.Equals) == other.Holes.Count(hole.Equals))
        );

    public override bool Equals(object? obj) => Equals(obj as Atom);

    public override int GetHashCode() => hash;
}
