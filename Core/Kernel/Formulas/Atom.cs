namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// An interned <see cref="SpatialAtom"/>: a cell, <c>true</c>, a call, or with holes the wand <c>holes -*? call</c>.
/// </summary>
internal sealed class Atom<T> : IEquatable<Atom<T>>, IComparable<Atom<T>>
    where T : struct, IOperand<T>
{
    private readonly int hash;

    public Atom(Symbol symbol, T[] args)
        : this(symbol, args, [], []) { }

    public Atom(Symbol symbol, T[] args, Atom<T>[] holes, Literal<T>[] marks)
    {
        (Symbol, Args, Holes, Marks) = (symbol, args, holes, marks);
        Terms = IsBare ? args : AllTerms();
        hash = Shape = Arrays.Mix(Arrays.Mix(17, symbol.Code), args.Length);
        foreach (var hole in holes)
        {
            Shape += Arrays.Mix(hole.Shape, 1);
            hash = Arrays.Mix(hash, hole.Symbol.Code);
        }

        foreach (var term in Terms)
        {
            hash = Arrays.Mix(hash, term.Code);
            Highest = Math.Max(Highest, term.Code);
            Lowest = Math.Min(Lowest, term.Code);
        }
    }

    /// <summary>The atom that holds of any heap.</summary>
    public static Atom<T> True { get; } = new(Symbol.True, []);

    public Symbol Symbol { get; }

    /// <summary>For a cell, its address and then its fields.</summary>
    public T[] Args { get; }

    public Atom<T>[] Holes { get; }

    /// <summary>↓ and ↑ literals about this atom's own part of the heap.</summary>
    public Literal<T>[] Marks { get; }

    /// <summary>The terms of the arguments, the holes and the marks, in that order.</summary>
    public T[] Terms { get; }

    /// <summary>A hash that ignores the terms, the marks and the order of the holes.</summary>
    public int Shape { get; }

    /// <summary>The greatest code among its terms and nil.</summary>
    public int Highest { get; }

    /// <summary>The least code among its terms and nil.</summary>
    public int Lowest { get; }

    public bool HasBound => Lowest < 0;

    public bool IsCell => Symbol.IsTag;

    public bool IsCall => !Symbol.IsTag && !IsTrue;

    public bool IsTrue => Symbol == Symbol.True;

    public bool IsBare => Holes.Length + Marks.Length == 0;

    /// <summary>The atom without holes and marks.</summary>
    public Atom<T> Head => IsBare ? this : new(Symbol, Args);

    public static Atom<T>[] Map(Atom<T>[] atoms, Func<T, T> map)
    {
        Atom<T>[]? result = null;
        for (var i = 0; i < atoms.Length; i++)
        {
            if (atoms[i].Map(map) is var image && !ReferenceEquals(image, atoms[i]))
            {
                (result ??= [.. atoms])[i] = image;
            }
        }

        return result ?? atoms;
    }

    public Atom<T> Map(Func<T, T> map)
    {
        if (!IsBare)
        {
            return Into(map);
        }

        // Most atoms of a large goal come through a step unchanged, and are then shared.
        T[]? args = null;
        for (var i = 0; i < Args.Length; i++)
        {
            if (map(Args[i]) is var image && image.Code != Args[i].Code)
            {
                (args ??= [.. Args])[i] = image;
            }
        }

        return args is null ? this : new(Symbol, args);
    }

    /// <summary>The same atom on another kind of operand.</summary>
    public Atom<TResult> Into<TResult>(Func<T, TResult> map)
        where TResult : struct, IOperand<TResult> =>
        new(Symbol, Args.Convert(map), Holes.Length == 0 ? [] : HolesInto(map), Literal<T>.Map(Marks, map));

    /// <summary>The atom with others in the places of its <see cref="Terms"/>. It must have no marks.</summary>
    public Atom<T> WithTerms(T[] terms)
    {
        var (holes, next) = (Holes.Length == 0 ? Holes : new Atom<T>[Holes.Length], Args.Length);
        for (var i = 0; i < holes.Length; i++)
        {
            holes[i] = new(Holes[i].Symbol, terms[next..(next += Holes[i].Args.Length)]);
        }

        return new(Symbol, holes.Length == 0 ? terms : terms[..Args.Length], holes, []);
    }

    public Atom<T> WithHoles(Atom<T>[] holes) => new(Symbol, Args, holes, Marks);

    public Atom<T> WithMarks(Literal<T>[] marks) => marks.Length + Marks.Length == 0 ? this : new(Symbol, Args, Holes, marks);

    /// <summary>The order of the holes has no meaning, so atoms are compared in this form.</summary>
    public Atom<T> WithHolesInOrder() => Holes.Length < 2 ? this : WithHoles([.. Holes.Order()]);

    public bool Mentions(T term) => Terms.AsSpan().Contains(term);

    /// <summary>Whether the two have the same predicate, or the same tag and width.</summary>
    public bool IsLike<TOther>(Atom<TOther> other)
        where TOther : struct, IOperand<TOther> => Symbol == other.Symbol && Args.Length == other.Args.Length;

    /// <summary>An order in which equal atoms are neighbours, if they have no marks.</summary>
    public int CompareTo(Atom<T>? other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var order = (Symbol, Terms.Length, Holes.Length).CompareTo((other.Symbol, other.Terms.Length, other.Holes.Length));
        for (var i = 0; order == 0 && i < Terms.Length; i++)
        {
            order = Terms[i].Code.CompareTo(other.Terms[i].Code);
        }

        for (var i = 0; order == 0 && i < Holes.Length; i++)
        {
            order = Holes[i].Symbol.CompareTo(other.Holes[i].Symbol);
        }

        return order;
    }

    public bool Equals(Atom<T>? other) =>
        other is not null
        && hash == other.hash
        && Symbol == other.Symbol
        && Args.AsSpan().SequenceEqual(other.Args)
        && Holes.AsSpan().SequenceEqual(other.Holes)
        && Marks.AsSpan().SequenceEqual(other.Marks);

    public override bool Equals(object? obj) => Equals(obj as Atom<T>);

    public override int GetHashCode() => hash;

    private T[] AllTerms()
    {
        var count = Args.Length + Marks.Length;
        foreach (var hole in Holes)
        {
            count += hole.Args.Length;
        }

        var (terms, next) = (new T[count], Args.Length);
        Args.AsSpan().CopyTo(terms);
        foreach (var hole in Holes)
        {
            hole.Args.AsSpan().CopyTo(terms.AsSpan(next));
            next += hole.Args.Length;
        }

        foreach (var mark in Marks)
        {
            terms[next++] = mark.A;
        }

        return terms;
    }

    private Atom<TResult>[] HolesInto<TResult>(Func<T, TResult> map)
        where TResult : struct, IOperand<TResult> => Holes.Convert(hole => hole.Into(map));
}
