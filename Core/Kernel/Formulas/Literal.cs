namespace Cslid.Core.Kernel.Formulas;

/// <summary>Each relation is next to its negation.</summary>
internal enum Relation
{
    Equal,
    Distinct,
    Down,
    Up,
}

/// <summary>An interned <see cref="Constraint"/>. By construction <c>A ≥ B</c> for = and ≠, and <c>B</c> is nil for ↓ and ↑.</summary>
internal readonly record struct Literal<T> : IComparable<Literal<T>>
    where T : struct, IOperand<T>
{
    public Literal(Relation relation, T a, T b)
    {
        Relation = relation;
        (A, B) = !IsBinary ? (a, default) : a.Code >= b.Code ? (a, b) : (b, a);
    }

    public Relation Relation { get; }

    public T A { get; }

    public T B { get; }

    public bool IsBinary => Relation <= Relation.Distinct;

    public bool IsEqual => Relation == Relation.Equal;

    public bool IsDistinct => Relation == Relation.Distinct;

    public bool IsDown => Relation == Relation.Down;

    public bool IsUp => Relation == Relation.Up;

    public bool HasBound => A.Code < 0 || B.Code < 0;

    public Literal<T> Negation => new((Relation)((int)Relation ^ 1), A, B);

    public static Literal<T> Equal(T a, T b) => new(Relation.Equal, a, b);

    public static Literal<T> Distinct(T a, T b) => new(Relation.Distinct, a, b);

    public static Literal<T> Down(T a) => new(Relation.Down, a, default);

    public static Literal<T> Up(T a) => new(Relation.Up, a, default);

    public static Literal<TResult>[] Map<TResult>(Literal<T>[] literals, Func<T, TResult> map)
        where TResult : struct, IOperand<TResult>
    {
        var result = literals.Length == 0 ? [] : new Literal<TResult>[literals.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = literals[i].Map(map);
        }

        return result;
    }

    /// <summary>The literals in order, each once.</summary>
    public static Literal<T>[] Sorted(ReadOnlySpan<Literal<T>> literals)
    {
        var sorted = literals.ToArray();
        if (sorted.Length < 2)
        {
            return sorted;
        }

        sorted.AsSpan().Sort();
        var count = 0;
        foreach (var literal in sorted)
        {
            if (count == 0 || sorted[count - 1] != literal)
            {
                sorted[count++] = literal;
            }
        }

        return count == sorted.Length ? sorted : sorted[..count];
    }

    public void Deconstruct(out Relation relation, out T a, out T b) => (relation, a, b) = (Relation, A, B);

    public Literal<TResult> Map<TResult>(Func<T, TResult> map)
        where TResult : struct, IOperand<TResult> => new(Relation, map(A), IsBinary ? map(B) : default);

    public bool Mentions(T term) => A.Equals(term) || B.Equals(term);

    public int CompareTo(Literal<T> other) =>
        A.Code != other.A.Code ? A.Code.CompareTo(other.A.Code)
        : B.Code != other.B.Code ? B.Code.CompareTo(other.B.Code)
        : Relation - other.Relation;

    public bool Equals(Literal<T> other) => Relation == other.Relation && A.Code == other.A.Code && B.Code == other.B.Code;

    public override int GetHashCode() => Arrays.Mix(Arrays.Mix((int)Relation + 1, A.Code), B.Code);

    public override string ToString() => $"{Relation}({A}, {B})";
}
