using System.Numerics;
using CsCheck;
using Cslid.Core.Theories.Integers;

namespace Cslid.Tests.Arithmetic;

/// <summary>A conjunction that prints itself when a property fails.</summary>
internal sealed record Conjunction(Comparison[] Comparisons)
{
    public bool Holds(Valuation point) => Comparisons.All(point.Satisfies);

    public override string ToString() => string.Join("\n", Comparisons.AsEnumerable());
}

/// <summary>Random linear systems, and the points of small boxes to try them on.</summary>
internal static class Systems
{
    public static Meter Unlimited => new(Budget.Unlimited);

    public static Linear X => Linear.Of(Variable(0));

    public static Linear Y => Linear.Of(Variable(1));

    public static Linear Z => Linear.Of(Variable(2));

    public static Gen<Sign> Signs { get; } =
        Gen.OneOf(Sign.NonNegative, Sign.NonNegative, Sign.NonNegative, Sign.NonNegative, Sign.Zero, Sign.NonZero);

    /// <summary>Variables of all kinds, with sparse codes.</summary>
    public static TermId Variable(int index) =>
        (index % 3) switch
        {
            0 => TermId.Free((7 * index) + 2),
            1 => TermId.Existential(5 * index),
            _ => TermId.Fresh(index),
        };

    public static TermId[] Variables(int count) => [.. Enumerable.Range(0, count).Select(Variable)];

    public static Linear Number(BigInteger value) => Linear.Of(value);

    /// <summary>Uniform, where CsCheck's own ranges favour small cases.</summary>
    public static Gen<int> Between(int low, int high) => Gen.Int.Uniform.Select(any => low + (int)((uint)any % (high - low + 1L)));

    public static Gen<T[]> Several<T>(Gen<T> item, int least, int most) =>
        Between(least, most).SelectMany(count => item.Array[count]);

    public static Gen<Linear> Terms(int variables, int factor, int constant, int parts = 3) =>
        from summands in Several(Gen.Select(Between(0, variables - 1), Between(-factor, factor)), 1, parts)
        from offset in Between(-constant, constant)
        select Linear.Of(summands.Select(part => (Variable(part.Item1), (BigInteger)part.Item2)), offset);

    public static Gen<Conjunction> Conjunctions(Gen<Linear> terms, int least, int most) =>
        Several(Gen.Select(terms, Signs, Comparison.Of).Where(each => !each.Linear.IsConstant), least, most)
            .Select(comparisons => new Conjunction(comparisons));

    public static Comparison[] Within(Linear term, BigInteger low, BigInteger high) =>
        [Comparison.AtMost(Number(low), term), Comparison.AtMost(term, Number(high))];

    /// <summary>Systems that keep each variable within a radius, so that brute force decides them.</summary>
    public static Gen<Conjunction> Boxed(this Gen<Conjunction> systems, int variables, int radius) =>
        systems.Select(system => new Conjunction(
            [.. system.Comparisons, .. Variables(variables).SelectMany(variable => Within(Linear.Of(variable), -radius, radius))]
        ));

    public static Valuation[] Box(int variables, int radius)
    {
        IEnumerable<KeyValuePair<TermId, BigInteger>[]> points = [[]];
        foreach (var variable in Variables(variables))
        {
            points = points.SelectMany(
                _ => Enumerable.Range(-radius, (2 * radius) + 1),
                KeyValuePair<TermId, BigInteger>[] (point, value) => [.. point, new(variable, value)]
            );
        }

        return [.. points.Select(point => new Valuation(point))];
    }

    /// <summary>Solves a system, checks the evidence either way, and tells whether it has a solution.</summary>
    public static bool IsSatisfiable(IReadOnlyList<Comparison> system, Meter? meter = null)
    {
        var solution = Solver.Solve(system, meter ?? Unlimited);
        if (solution is Solution.Satisfied(var valuation))
        {
            Assert.DoesNotContain(system, comparison => !valuation.Satisfies(comparison));
            return true;
        }

        Assert.True(Assert.IsType<Solution.Refuted>(solution).Refutation.Refutes(system, Unlimited));
        return false;
    }
}
