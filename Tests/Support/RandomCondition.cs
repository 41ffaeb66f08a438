using CsCheck;

namespace Cslid.Tests;

/// <summary>A term or a condition on the integers a, b and n, with its meaning worked out apart from the product.</summary>
internal sealed record RandomCondition(Constraint Constraint, Func<int[], bool> Holds)
{
    public static readonly string[] Variables = ["a", "b", "n"];

    /// <summary>Keeps the variables among the <see cref="Points"/>.</summary>
    public const string Box = "-2 <= a & a <= 2 & -2 <= b & b <= 2 & -2 <= n & n <= 2";

    public static Gen<RandomCondition> Any { get; } = OfDepth(2);

    public static IEnumerable<int[]> Points =>
        from a in Enumerable.Range(-2, 5)
        from b in Enumerable.Range(-2, 5)
        from n in Enumerable.Range(-2, 5)
        select new[] { a, b, n };

    public static string AllOf(RandomCondition[] conditions) => string.Join(" & ", conditions.AsEnumerable());

    public override string ToString() => Constraint.ToString();

    private static Gen<RandomCondition> OfDepth(int depth)
    {
        var comparisons = Gen.Select(Gen.Int[0, 3], Number(depth), Number(0), RandomCondition (kind, x, y) => kind switch
        {
            0 => new(new Equal(x.Term, y.Term), at => x.Value(at) == y.Value(at)),
            1 => new(new Distinct(x.Term, y.Term), at => x.Value(at) != y.Value(at)),
            2 => new(new Less(x.Term, y.Term), at => x.Value(at) < y.Value(at)),
            _ => new(new AtMost(y.Term, x.Term), at => y.Value(at) <= x.Value(at)),
        });
        return depth == 0
            ? comparisons
            : Gen.Frequency((1, comparisons), (3, Gen.Enum<Connective>().Select(OfDepth(depth - 1).Array[3], Joined)));
    }

    private static RandomCondition Joined(Connective connective, RandomCondition[] parts)
    {
        var (p, q, r) = (parts[0], parts[1], parts[2]);
        return connective switch
        {
            Connective.And => new(
                Condition.Or(Condition.And(p.Constraint, q.Constraint), r.Constraint), at => (p.Holds(at) && q.Holds(at)) || r.Holds(at)),
            Connective.Or => new(Condition.Or(p.Constraint, q.Constraint), at => p.Holds(at) || q.Holds(at)),
            Connective.Not => new(Condition.Not(Condition.Or(p.Constraint, q.Constraint)), at => !p.Holds(at) && !q.Holds(at)),
            Connective.Implies => new(Condition.Implies(p.Constraint, q.Constraint), at => !p.Holds(at) || q.Holds(at)),
            Connective.Iff => new(Condition.Iff(p.Constraint, q.Constraint), at => p.Holds(at) == q.Holds(at)),
            Connective.Xor => new(Condition.Xor(p.Constraint, q.Constraint), at => p.Holds(at) != q.Holds(at)),
            _ => new(Condition.IfThenElse(p.Constraint, q.Constraint, r.Constraint), at => p.Holds(at) ? q.Holds(at) : r.Holds(at)),
        };
    }

    private static Gen<RandomTerm> Number(int depth)
    {
        var plain = Gen.Int[0, 5].Select(RandomTerm (kind) =>
            kind < Variables.Length ? new(Variables[kind], at => at[kind]) : new(Term.Number(kind - 4), _ => kind - 4));
        return depth == 0 ? plain : Gen.Select(Gen.Int[0, 5], plain, Number(depth - 1), OfDepth(0), Combined);
    }

    private static RandomTerm Combined(int kind, RandomTerm x, RandomTerm y, RandomCondition test) =>
        kind switch
        {
            0 => new(x.Term.Minus(y.Term), at => x.Value(at) - y.Value(at)),
            1 => new(x.Term.Times(3).Plus(y.Term.Times(2)), at => (3 * x.Value(at)) + (2 * y.Value(at))),
            2 => new(Term.Min(x.Term, y.Term), at => Math.Min(x.Value(at), y.Value(at))),
            3 => new(Term.Max(x.Term, y.Term), at => Math.Max(x.Value(at), y.Value(at))),
            4 => new(Term.Abs(x.Term.Minus(y.Term)), at => Math.Abs(x.Value(at) - y.Value(at))),
            _ => new(Term.IfThenElse(test.Constraint, x.Term, y.Term), at => test.Holds(at) ? x.Value(at) : y.Value(at)),
        };

    private sealed record RandomTerm(Term Term, Func<int[], int> Value);
}
