using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>
/// What some unfoldings of a predicate say about its parameters (section 9): equalities, disequalities, and as ↓ the
/// addresses of distinct cells. <paramref name="HasCells"/> tells whether their heaps have any cell, named or not.
/// </summary>
internal sealed record BasePair(Literal[] Literals, bool HasCells)
{
    private readonly int hash = Literals.Aggregate(HasCells ? 1 : 0, (sum, literal) => Terms.Mix(sum, literal.GetHashCode()));

    /// <summary>What the aliasing says about the variables from 1 to <paramref name="arity"/>.</summary>
    public static BasePair Project(Aliasing aliasing, int highest, int arity, bool hasCells)
    {
        var (leader, literals) = (Terms.Blank(highest), new List<Literal>(arity));
        leader[Terms.Nil] = Terms.Unset;
        for (var term = Terms.Nil; term <= arity; term++)
        {
            ref var first = ref leader[aliasing.ClassOf(term)];
            if (first != Terms.Unset)
            {
                literals.Add(Literal.Equal(term, first));
                continue;
            }

            first = term;
            if (aliasing.IsCell(term))
            {
                literals.Add(Literal.Down(term));
            }
        }

        foreach (var (left, right) in aliasing.Disequalities())
        {
            var (a, b) = (leader[aliasing.ClassOf(left)], leader[aliasing.ClassOf(right)]);
            if (
                a != Terms.Unset
                && b != Terms.Unset
                && !((a == Terms.Nil || aliasing.IsCell(a)) && (b == Terms.Nil || aliasing.IsCell(b)))
            )
            {
                literals.Add(Literal.Distinct(a, b));
            }
        }

        return new(Literal.Sorted(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(literals)), hasCells);
    }

    /// <summary>Assumes the pair of a call with these arguments, whose cells belong to the given atom.</summary>
    public bool AssumeIn(Aliasing aliasing, int[] args, int atom)
    {
        foreach (var (relation, a, b) in Literals)
        {
            if (!aliasing.Assume(relation, a == Terms.Nil ? a : args[a - 1], b == Terms.Nil ? b : args[b - 1], atom))
            {
                return false;
            }
        }

        return true;
    }

    public bool Has(Literal literal) => Array.BinarySearch(Literals, literal) >= 0;

    /// <summary>Whether this pair describes every heap that the other one does.</summary>
    public bool Covers(BasePair other) =>
        HasCells == other.HasCells && Literals.Length <= other.Literals.Length && Array.TrueForAll(Literals, other.Has);

    /// <summary>The first parameter that equals the given one, or nil.</summary>
    public int Leader(int parameter)
    {
        foreach (var literal in Literals)
        {
            if (literal.Relation == Relation.Equal && literal.A == parameter)
            {
                return literal.B;
            }
        }

        return parameter;
    }

    public bool Equals(BasePair? other) =>
        other is not null && hash == other.hash && HasCells == other.HasCells && Literals.AsSpan().SequenceEqual(other.Literals);

    public override int GetHashCode() => hash;
}
