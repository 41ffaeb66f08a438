using System.Numerics;
using CsCheck;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Theories.Integers;
using static Cslid.Tests.Arithmetic.Systems;

namespace Cslid.Tests.Arithmetic;

public class RefutationTests
{
    private static readonly Comparison XNonNegative = X.NonNegative();
    private static readonly Comparison XNonZero = Comparison.Of(X, Sign.NonZero);
    private static readonly Gen<int> Places = Between(-1, 9);

    private static readonly Gen<Deduction> Deductions = Gen.OneOf<Deduction>(
        Several(
            Gen.Select(Places, Between(-2, 2).Select(factor => (BigInteger)factor)), 0, 3
        ).Select(parts => new Deduction.Sum(parts)),
        Terms(3, 2, 2).Select(term => new Deduction.Suppose(term)),
        Gen.Select(Places, Places, (lower, upper) => new Deduction.Squeeze(lower, upper)),
        Gen.Select(Places, Places, (bound, other) => new Deduction.Sharpen(bound, other))
    );

    [Fact]
    public void EachRuleHasItsUse()
    {
        Assert.True(Accepts([XNonNegative, (-X).NonNegative(), XNonZero], new Deduction.Sharpen(0, 2), Sum((1, 1), (3, 1))));
        Assert.True(Accepts([XNonNegative, (-X).NonNegative(), XNonZero], new Deduction.Squeeze(0, 1), Sum((2, 1), (3, -1))));
        Assert.True(Accepts([Comparison.Equal(X, 2 * Y), Comparison.Equal(X, (2 * Z) + 1)], Sum((0, 1), (1, -1))));
        Assert.True(
            Accepts([XNonNegative, XNonNegative.Negation], new Deduction.Suppose(X), Sum((1, 1), (2, 1)), Sum((0, 1), (2, 1)))
        );
    }

    [Fact]
    public void ACaseIsNotTheWholeProof()
    {
        Deduction[] refutedCase = [new Deduction.Suppose(-X - 1), Sum((1, 1)), Sum((0, 1), (1, 1))];
        Assert.False(Accepts([XNonNegative], refutedCase));
        Assert.False(Accepts([XNonNegative], [.. refutedCase, Sum((0, 1), (1, 1))]));
        Assert.False(Accepts([XNonNegative], [.. refutedCase, Sum((0, 1), (2, 1))]));
        Assert.False(Accepts([XNonNegative], [.. refutedCase, Sum((3, 1))]));
        Assert.False(Accepts([], new Deduction.Suppose(Number(-1))));
    }

    [Fact]
    public void SideConditionsAreChecked()
    {
        Assert.False(Accepts([XNonNegative, (X + 1).NonNegative()], Sum((0, 1), (1, -1))));
        Assert.False(Accepts([XNonZero], Sum((0, 0))));
        Assert.False(Accepts([XNonZero], Sum((0, 1), (0, -1))));
        Assert.False(Accepts([XNonZero, XNonNegative], Sum((1, 1), (0, -1))));
        Assert.False(Accepts([XNonZero, (X - 1).NonNegative()], Sum((0, -1), (1, 1))));
        Assert.False(Accepts([.. Within(X, 0, 1), XNonZero], new Deduction.Squeeze(0, 1), Sum((2, 1), (3, -1))));
        Assert.False(Accepts([.. Within(X, 1, 1), XNonZero], new Deduction.Sharpen(0, 2), Sum((1, 1), (3, 1))));
    }

    [Fact]
    public void MalformedDataIsRefused()
    {
        Deduction[][] malformed =
        [
            null!, [], [null!], [new Deduction.Sum(null!)], [new Deduction.Suppose(null!)],
            [Sum((-1, 1))], [Sum((int.MaxValue, 1))],
            [new Deduction.Squeeze(int.MinValue, 1)], [new Deduction.Sharpen(0, 1)], [Sum((0, 1)), Sum((0, 1))],
        ];
        Assert.All(malformed, steps => Assert.False(Accepts([Comparison.False], steps)));
    }

    [Fact]
    public void LongNumbersCountAgainstTheBudget()
    {
        var refutation = new Refutation([Sum((0, BigInteger.One << 1_000_000))]);
        Assert.Null(Meter.Run<bool?>(() => refutation.Refutes([XNonNegative], new(new() { Steps = 1_000_000 })), _ => null));
    }

    /// <summary>
    /// A refutation is turned on a system that differs in one comparison and has a solution, with and without an edit.
    /// </summary>
    [Fact]
    public void NoEditRefutesASatisfiableSystem()
    {
        var edits = Gen.Select(Between(0, 99), Between(0, 3), Deductions).Array[12];
        var tried = Seeded.Count(Gen.Select(Conjunctions(Terms(3, 3, 3), 5, 9), edits), 1500, sample =>
        {
            var system = sample.Item1.Comparisons;
            if (Solver.Solve(system, Unlimited) is not Solution.Refuted({ Steps: var steps }))
            {
                return false;
            }

            var satisfiable = Neighbours(system).Where(neighbour => IsSatisfiable(neighbour)).ToList();
            var forgeries =
                sample.Item2.Select(edit => Edited(steps, edit.Item1 % steps.Length, edit.Item2, edit.Item3)).Append(steps);
            Assert.All(forgeries, forgery => Assert.DoesNotContain(satisfiable, neighbour => Accepts(neighbour, forgery)));
            return satisfiable.Count > 0;
        });
        Assert.InRange(tried, 300, 1500);
    }

    private static IEnumerable<Comparison[]> Neighbours(Comparison[] system) =>
        from index in Enumerable.Range(0, system.Length)
        from sign in Enum.GetValues<Sign>()
        from shift in Enumerable.Range(0, 2)
        select (Comparison[])[.. system[..index], Comparison.Of(system[index].Linear + shift, sign), .. system[(index + 1)..]];

    private static Deduction[] Edited(Deduction[] steps, int at, int kind, Deduction other) =>
        (kind, steps[at]) switch
        {
            (0, _) => [.. steps[..at], .. steps[(at + 1)..]],
            (1, _) => [.. steps[..at], other, .. steps[at..]],
            (2, Deduction.Sum(var parts)) =>
                [.. steps[..at], Sum([(parts[0].Fact, -parts[0].Factor), .. parts[1..]]), .. steps[(at + 1)..]],
            _ => [.. steps[..at], other, .. steps[(at + 1)..]],
        };

    private static Deduction.Sum Sum(params (int, BigInteger)[] summands) => new(summands);

    private static bool Accepts(Comparison[] hypotheses, params Deduction[] steps) =>
        new Refutation(steps).Refutes(hypotheses, Unlimited);
}
