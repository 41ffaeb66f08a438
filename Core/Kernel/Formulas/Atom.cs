namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// An interned <see cref="SpatialAtom"/>: a cell, <c>true</c>, a call, or with holes the wand <c>holes -*? call</c>.
/// </summary>
internal sealed class Atom<T> : IEquatable<Atom<T>>, IComparable<Atom<T>>
    where T : struct, IOperand<T>
{
    private readonly int hash;

    public Atom(Symbol symbol, T[] args)
        : this(symbol, args, [], [], args) { }

    public Atom(Symbol symbol, T[] args, Atom<T>[] holes, Literal<T>[] marks)
        : this(symbol, args, holes, marks, null) { }

    private Atom(Symbol symbol, T[] args, Atom<T>[] holes, Literal<T>[] marks, T[]? terms)
    {
        (Symbol, Args, Holes, Marks) = (symbol, args, holes, marks);
        Terms = terms ?? (IsBare ? args : AllTerms());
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

    public static bool AreEqual(Atom<T>[] these, Atom<T>[] those)
    {
        var count = 0;
        while (these.Length == those.Length && count < these.Length && these[count].Equals(those[count]))
        {
            count++;
        }

        return count == these.Length && count == those.Length;
    }

    /// <summary>Most atoms come through a step unchanged, and are then shared.</summary>
    public Atom<T> Map(Func<T, T> map)
    {
        T[]? terms = null;
        for (var i = 0; i < Terms.Length; i++)
        {
            if (map(Terms[i]) is var image && image.Code != Terms[i].Code)
            {
                (terms ??= [.. Terms])[i] = image;
            }
        }

        return terms is null ? this : WithTerms(terms);
    }

    /// <summary>The same atom on another kind of operand.</summary>
    public Atom<TResult> Into<TResult>(Func<T, TResult> map)
        where TResult : struct, IOperand<TResult> =>
        WithTerms(Terms.Convert(map));

    /// <summary>The atom with others in the places of its <see cref="Terms"/>.</summary>
    public Atom<TResult> WithTerms<TResult>(TResult[] terms)
        where TResult : struct, IOperand<TResult>
    {
        if (IsBare)
        {
            return new(Symbol, terms);
        }

        var (holes, next) = (Holes.Length == 0 ? [] : new Atom<TResult>[Holes.Length], Args.Length);
        for (var i = 0; i < holes.Length; i++)
        {
            holes[i] = new(Holes[i].Symbol, terms[next..(next += Holes[i].Args.Length)]);
        }

        var marks = Marks.Length == 0 ? [] : new Literal<TResult>[Marks.Length];
        for (var i = 0; i < marks.Length; i++)
        {
            marks[i] = new(Marks[i].Relation, terms[next++], default);
        }

        return new(Symbol, terms[..Args.Length], holes, marks, terms);
    }

    public Atom<T> WithHoles(Atom<T>[] holes) => holes == Holes ? this : new(Symbol, Args, holes, Marks);

    public Atom<T> WithMarks(Literal<T>[] marks) => marks.Length + Marks.Length == 0 ? this : new(Symbol, Args, Holes, marks);

    /// <summary>The order of the holes has no meaning, so atoms are compared in this form.</summary>
    public Atom<T> WithHolesInOrder() => Holes.Length < 2 ? this : WithHoles(Holes.Sorted((one, other) => one.CompareTo(other)));

    /// <summary>Whether the two have the same predicate, or the same tag and width.</summary>
    public bool IsLike<TOther>(Atom<TOther> other)
        where TOther : struct, IOperand<TOther> => Symbol == other.Symbol && Args.Length == other.Args.Length;

    /// <summary>An order in which equal atoms are neighbours, if they have no marks.</summary>
    public int CompareTo(Atom<T>? other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var order = Symbol != other.Symbol ? Symbol.CompareTo(other.Symbol)
            : Terms.Length != other.Terms.Length ? Terms.Length - other.Terms.Length
            : Holes.Length - other.Holes.Length;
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
        && AreEqual(Holes, other.Holes)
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
}
