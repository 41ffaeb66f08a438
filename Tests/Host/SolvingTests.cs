using Cslid.Host;

namespace Cslid.Tests;

public sealed class SolvingTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public void ResultsKeepTheirOrderAndComeBeforeTheRestIsDone()
    {
        using var secondDone = new ManualResetEventSlim();
        using var firstSeen = new ManualResetEventSlim();
        List<int> seen = [];
        foreach (var result in OrderedWork.Map([0, 1, 2], jobs: 2, Work))
        {
            seen.Add(result);
            firstSeen.Set();
        }

        Assert.Equal([0, 1, 2], seen);

        int Work(int item)
        {
            if (item == 1)
            {
                secondDone.Set();
            }

            return item == 1 || (item == 0 ? secondDone : firstSeen).Wait(Patience) ? item : -1;
        }
    }

    [Fact]
    public void OneItemNeedsNoThread() => Assert.Equal(
        [Environment.CurrentManagedThreadId], OrderedWork.Map([0], jobs: 8, _ => Environment.CurrentManagedThreadId).ToList());

    [Fact]
    public void AFailureOfTheItemsReachesTheCaller()
    {
        var items = Enumerable.Range(0, 9).Select(i => i < 5 ? i : throw new IOException());
        Assert.Throws<IOException>(() => OrderedWork.Map(items, jobs: 3, item => item).ToList());
    }

    [Fact]
    public void WorkThatIsAloneHasNoCompany()
    {
        var (turnstile, running) = (new Turnstile(), 0);
        int Work()
        {
            var seen = Interlocked.Increment(ref running);
            Thread.Sleep(1);
            return Math.Max(seen, Interlocked.Decrement(ref running) + 1);
        }

        var results = OrderedWork.Map(
            Enumerable.Range(0, 200), jobs: 4, i => i % 7 == 0 ? (turnstile.Alone(Work), false) : turnstile.Together(Work));
        Assert.All(results, result => Assert.True(result.Item1 == 1 || result.Item2));
        Assert.False(turnstile.Together(Work).HadCompany);
    }

    [Fact]
    public void TheBudgetGivesItsReason()
    {
        var interruption = new Interruption();
        var limits = new QueryLimits(double.PositiveInfinity, 0, interruption);
        Assert.True(limits.Start().Budget.Interrupt().IsNone);
        var late = (limits with { Seconds = 2 }).Start(spent: TimeSpan.FromSeconds(3));
        Assert.Equal("out of time after 2 s", late.Budget.Interrupt().IfNone(""));
        interruption.Request();
        Assert.Equal("interrupted", limits.Start().Budget.Interrupt().IfNone(""));
    }
}
