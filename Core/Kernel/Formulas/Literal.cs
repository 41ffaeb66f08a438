namespace Cslid.Core.Kernel.Formulas;

/// <summary>Each relation is next to its negation.</summary>
internal enum Relation
{
    Equal,
    Distinct,
    Down,
    Up,
}

/// <summary>A <see cref="Constraint"/> on interned terms. <c>A ≥ B</c> for = and ≠, and <c>B</c> is nil for ↓ and ↑.</summary>
internal readonly record struct Literal(Relation Relation, int A, int B) : IComparable<Literal>
{
    public bool IsBinary => Relation <= Relation.Distinct;

    public bool HasBound => A < 0 || B < 0;

    public Literal Negation => this with { Relation = (Relation)((int)Relation ^ 1) };

    public static Literal Equal(int a, int b) => new(Relation.Equal, Math.Max(a, b), Math.Min(a, b));

    public static Literal Distinct(int a, int b) => new(Relation.Distinct, Math.Max(a, b), Math.Min(a, b));

    public static Literal Down(int a) => new(Relation.Down, a, Terms.Nil);

    public static Literal Up(int a) => new(Relation.Up, a, Terms.Nil);

    public static Literal[] Map(Literal[] literals, Func<int, int> map)
    {
        if (literals.Length == 0)
        {
            return literals;
        }

        var result = new Literal[literals.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = literals[i].Map(map);
        }

        return result;
    }

    /// <summary>The literals in order, each once.</summary>
    public static Literal[] Sorted(ReadOnlySpan<Literal> literals)
    {
        var sorted = literals.ToArray();
        Array.Sort(sorted);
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

    public Literal Map(Func<int, int> map)
    {
        if (!IsBinary)
        {
            return this with { A = map(A) };
        }

        var (a, b) = (map(A), map(B));
        return new(Relation, Math.Max(a, b), Math.Min(a, b));
    }

    public bool Mentions(int term) => A == term || B == term;

    public int CompareTo(Literal other) =>
        A != other.A ? A.CompareTo(other.A)
        : B != other.B ? B.CompareTo(other.B)
        : Relation - other.Relation;

    public override int GetHashCode() => Terms.Mix(Terms.Mix((int)Relation + 1, A), B);

    public override string ToString() => $"{Relation}({A}, {B})";
}
