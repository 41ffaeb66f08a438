using CsCheck;

namespace Cslid.Tests;

public sealed class SeededTests
{
    [Fact]
    public void AFailingNumberIsShrunkToNearTheLeastThatFails()
    {
        var failure = Failure(Gen.Int[0, 1_000_000], number => number < 100);
        Assert.InRange(int.Parse(failure.Smallest, null), 100, 199);
        Assert.Equal(failure.Smallest, failure.Cause);
    }

    [Fact]
    public void AFailingProblemIsShrunkTheSameWayEveryTime()
    {
        static bool HasNoCell(Case problem) => !$"{problem.Query}".Contains("->", StringComparison.Ordinal);
        var failure = Failure(Generators.Entailments(Family.Cone), HasNoCell);
        Assert.NotEqual(failure.First, failure.Smallest);
        Assert.DoesNotContain("-> (", failure.Smallest, StringComparison.Ordinal);
        Assert.Equal(failure, Failure(Generators.Entailments(Family.Cone), HasNoCell));
    }

    [Fact]
    public void EveryCaseIsRunAndTheRelevantOnesAreCounted()
    {
        var runs = 0;
        Assert.Equal(10, Seeded.Count(Gen.Int, 30, _ => runs++ % 3 == 0));
        Assert.Equal(30, runs);
    }

    private static (string Smallest, string First, string? Cause) Failure<T>(Gen<T> cases, Func<T, bool> holds)
    {
        var failure = Assert.Throws<InvalidOperationException>(() =>
            Seeded.ForAll(cases, 100, value => Assert.True(holds(value), $"{value}")));
        var parts = failure.Message.Split(["fails on\n", "\nshrunk from\n"], StringSplitOptions.None);
        return (parts[1], parts[2], failure.InnerException?.Message);
    }
}
