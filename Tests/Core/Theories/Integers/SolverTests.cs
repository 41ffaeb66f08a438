using System.Numerics;
using CsCheck;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Theories.Integers;
using static Cslid.Tests.Arithmetic.Systems;

namespace Cslid.Tests.Arithmetic;

public class SolverTests
{
    private static readonly Valuation[] Points = Box(3, 3);

    /// <summary>Narrow slabs, which are long or unbounded and often have rational points only.</summary>
    internal static Gen<Conjunction> Slabs(int variables, int factor, int constant) =>
        Several(Gen.Select(Terms(variables, factor, constant, 2 * variables), Between(0, factor)), 2, variables)
            .Select(slabs => new Conjunction([.. slabs.SelectMany(slab => Within(slab.Item1, 0, slab.Item2))]));

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void AgreesWithBruteForce(int factor)
    {
        var satisfiable = Seeded.Count(Conjunctions(Terms(3, factor, 2 * factor), 3, 9).Boxed(3, 3), 1500, system =>
        {
            var expected = Points.Any(system.Holds);
            Assert.Equal(expected, IsSatisfiable(system.Comparisons));
            Assert.Equal(expected, Solver.Satisfy(system.Comparisons, Unlimited) is { } model && system.Holds(model));
            return expected;
        });
        Assert.InRange(satisfiable, 300, 1200);
    }

    [Fact]
    public void EntailmentAgreesWithBruteForce()
    {
        var goals = Gen.Select(Terms(3, 2, 5), Signs, Comparison.Of);
        var entailed = Seeded.Count(Gen.Select(Conjunctions(Terms(3, 3, 4), 0, 4).Boxed(3, 3), goals), 1000, sample =>
        {
            var expected = Points.Where(sample.Item1.Holds).All(point => point.Satisfies(sample.Item2));
            Assert.Equal(expected, Solver.Entails(sample.Item1.Comparisons, sample.Item2, Unlimited));
            return expected;
        });
        Assert.InRange(entailed, 200, 800);
    }

    /// <summary>
    /// Each further variable is defined by the one three places before it, so the wide row speaks of the first three.
    /// </summary>
    [Fact]
    public void AWideRowAgreesWithBruteForce()
    {
        const int Count = 90;
        var samples = Gen.Select(Between(-1, 1).Array[Count], Between(1, 2).Array[Count], Between(-150, 150), Signs);
        var satisfiable = Seeded.Count(samples, 60, sample =>
        {
            var (steps, factors, constant, sign) = sample;
            var wide =
                Comparison.Of(Linear.Of(Variables(Count).Select((term, i) => (term, (BigInteger)factors[i])), 8 * constant), sign);
            var links = Enumerable.Range(3, Count - 3)
                .Select(i => Comparison.Equal(Linear.Of(Variable(i)), Linear.Of(Variable(i - 3)) + steps[i]));
            BigInteger ValueAt(Valuation point, int i) => i < 3 ? point[Variable(i)] : ValueAt(point, i - 3) + steps[i];
            var expected = Points.Any(point => wide.Holds(term => ValueAt(point, Array.IndexOf(Variables(Count), term))));
            Assert.Equal(expected, IsSatisfiable([wide, .. links, .. new[] { X, Y, Z }.SelectMany(term => Within(term, -3, 3))]));
            return expected;
        });
        Assert.InRange(satisfiable, 10, 50);
    }

    [Fact]
    public void ContradictoryHypothesesEntailAnUnrelatedComparison() =>
        Assert.True(Solver.Entails(Within(X, 1, 0), Comparison.Equal(Y, Z), Unlimited));

    [Theory]
    [InlineData(3, 9, 20)]
    [InlineData(4, 30, 1_000_000)]
    [InlineData(3, 1_000_000, 1_000_000_000)]
    public void DecidesThinPolyhedraWithEvidence(int variables, int factor, int constant)
    {
        var satisfiable =
            Seeded.Count(Slabs(variables, factor, constant), 300, system => IsSatisfiable(system.Comparisons, Bounded()));
        Assert.InRange(satisfiable, 30, 270);
    }

    [Fact]
    public void DecidesUnboundedSystemsWithEvidence()
    {
        var systems = Conjunctions(Terms(6, 5, 12, parts: 4), 6, 16);
        Assert.InRange(Seeded.Count(systems, 1000, system => IsSatisfiable(system.Comparisons, Bounded())), 200, 800);
    }

    /// <summary>Pugh's rhombus holds no integer point. Here it is the cross-section of a prism.</summary>
    [Fact]
    public void ARefutationDoesNotGrowWithAConstant()
    {
        int Steps(BigInteger length)
        {
            var (u, v) = (X - (3 * Z), Y + (2 * Z));
            Comparison[] prism =
                [.. Within((11 * u) + (13 * v), 27, 45), .. Within((7 * u) - (9 * v), -10, 4), .. Within(Z, 0, length)];
            Assert.False(IsSatisfiable(prism));
            return Assert.IsType<Solution.Refuted>(Solver.Solve(prism, Unlimited)).Refutation.Steps.Length;
        }

        Assert.Equal(Steps(1000), Steps(BigInteger.Pow(10, 30)));
    }

    [Fact]
    public void PigeonsNeedCaseSplits()
    {
        var pigeons = Variables(4).Select(Linear.Of).ToArray();
        var apart = pigeons.SelectMany((pigeon, i) => pigeons[..i].Select(other => Comparison.Distinct(pigeon, other)));
        Comparison[] Holes(int count) => [.. apart, .. pigeons.SelectMany(pigeon => Within(pigeon, 1, count))];
        Assert.True(IsSatisfiable(Holes(4)));
        Assert.False(IsSatisfiable(Holes(3)));
        Assert.Contains(((Solution.Refuted)Solver.Solve(Holes(3), Unlimited)).Refutation.Steps, step => step is Deduction.Suppose);
    }

    [Fact]
    public void ValuesAreSmall()
    {
        var model = Solver.Satisfy([Comparison.Equal(X, Y + Z), .. Within(Y, 2, 1000), .. Within(Z, -1000, 1000)], Unlimited)!;
        Assert.All(Variables(3), variable => Assert.InRange(model[variable], -2, 2));
        Assert.Equal(0, model[Variable(3)]);
    }

    [Theory]
    [InlineData("order")]
    [InlineData("sum")]
    [InlineData("boxed")]
    [InlineData("distinct")]
    public void LongChainsFitANearLinearBudget(string kind)
    {
        const int Length = 3000;
        Linear At(int index) => Linear.Of(Variable(index));
        Comparison[] Link(int i) => kind switch
        {
            "order" => [Comparison.Less(At(i), At(i + 1))],
            "sum" => [Comparison.Equal(At(i + 1), At(i) + At(Length + 1 + i)), Comparison.Less(Number(0), At(Length + 1 + i))],
            "boxed" => [Comparison.Less(At(i), At(i + 1)), .. Within(At(i), 0, 2 * Length)],
            _ => [Comparison.AtMost(At(i), At(i + 1)), Comparison.Distinct(At(i), At(i + 1))],
        };

        var chain = Enumerable.Range(0, Length).SelectMany(Link).ToList();
        Assert.True(IsSatisfiable([.. chain, Comparison.AtMost(At(Length), At(0) + Length)], Bounded(100 * Length)));
        Assert.False(IsSatisfiable([.. chain, Comparison.Less(At(Length), At(0) + Length)], Bounded(100 * Length)));
    }

    [Fact]
    public void AWideRowIsNotCopiedForEachOfItsVariables()
    {
        var variables = Variables(3000);
        var ones = variables.Select(term => Comparison.Equal(Linear.Of(term), Number(1))).ToList();
        var total = Linear.Of(variables.Select(term => (term, BigInteger.One)), 0);
        Assert.True(IsSatisfiable([.. ones, Comparison.Equal(total, Number(3000))], Bounded(100_000)));
        Assert.False(IsSatisfiable([.. ones, Comparison.Less(total, Number(3000))], Bounded(100_000)));
    }

    private static Meter Bounded(long steps = 5_000_000) => new(new() { Steps = steps });
}
