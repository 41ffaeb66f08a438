namespace Cslid.Core.Kernel.Pairs;

/// <summary>
/// What some unfoldings of a predicate say about its parameters (section 9): equalities, disequalities, and as ↓ the
/// addresses of distinct cells. <paramref name="HasCells"/> tells whether their heaps have any cell, named or not.
/// </summary>
internal sealed record BasePair(Literal[] Literals, bool HasCells)
{
    private readonly int hash = HashOf(Literals, HasCells ? 1 : 0);

    /// <summary>What the aliasing says about the variables from 1 to <paramref name="arity"/>.</summary>
    public static BasePair Project(Aliasing aliasing, int highest, int arity, bool hasCells)
    {
        const int Few = 2 * Arrays.OnStack;
        var (most, count) = (arity + aliasing.Disequalities, 0);
        var leaders = highest < Few ? stackalloc TermId?[Few] : new TermId?[highest + 1];
        var literals = most <= Few ? stackalloc Literal[Few] : new Literal[most];
        for (var number = 0; number <= arity; number++)
        {
            var term = TermId.Free(number);
            if ((leaders[aliasing.ClassOf(term).Code] ??= term) is var leader && leader != term)
            {
                literals[count++] = Literal.Equal(term, leader);
            }
            else if (aliasing.IsCell(term))
            {
                literals[count++] = Literal.Down(term);
            }
        }

        bool IsApartAnyway(TermId term) => term.IsNil || aliasing.IsCell(term);
        for (var i = 0; i < aliasing.Disequalities; i++)
        {
            var (left, right) = aliasing.Disequality(i);
            if (
                leaders[aliasing.ClassOf(left).Code] is { } a
                && leaders[aliasing.ClassOf(right).Code] is { } b
                && !(IsApartAnyway(a) && IsApartAnyway(b))
            )
            {
                literals[count++] = Literal.Distinct(a, b);
            }
        }

        return new(Literal.Sorted(literals[..count]), hasCells);
    }

    /// <summary>Assumes the pair of a call with these arguments, whose cells belong to the given atom.</summary>
    public bool AssumeIn(Aliasing aliasing, TermId[] args, int atom)
    {
        foreach (var (relation, a, b) in Literals)
        {
            var literal = new Literal(relation, a.IsNil ? a : args[a.Code - 1], b.IsNil ? b : args[b.Code - 1]);
            if (!(literal.IsDown ? aliasing.AssumeCell(literal.A, atom) : aliasing.Assume(literal)))
            {
                return false;
            }
        }

        return true;
    }

    public bool Has(Literal literal) => Array.BinarySearch(Literals, literal) >= 0;

    /// <summary>Whether this pair describes every heap that the other one does.</summary>
    public bool Covers(BasePair other, Meter meter)
    {
        meter.Scan(1 + Literals.Length);
        return HasCells == other.HasCells && Literals.Length <= other.Literals.Length && Literals.All(other.Has);
    }

    public bool Equals(BasePair? other) =>
        other is not null && hash == other.hash && HasCells == other.HasCells && Literals.AsSpan().SequenceEqual(other.Literals);

    public override int GetHashCode() => hash;

    private static int HashOf(Literal[] literals, int sum)
    {
        foreach (var literal in literals)
        {
            sum = Arrays.Mix(sum, literal.GetHashCode());
        }

        return sum;
    }
}
