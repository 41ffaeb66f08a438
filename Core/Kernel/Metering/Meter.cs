using LanguageExt;

namespace Cslid.Core.Kernel.Metering;

/// <summary>Counts one query's work against its budget. Every loop that may run long ticks.</summary>
internal sealed class Meter(Budget budget)
{
    private const int StepsPerPoll = 128;
    private const int ItemsPerStep = 64;

    // A step is taken to pass over up to so many items. Between two polls, steps pass over no more than 128 times that.
    private const int ItemsPerPass = 1024;
    private int stepsPerPoll = StepsPerPoll;
    private long nextPoll;
    private long scanned;
    private long attemptLimit = long.MaxValue;

    /// <summary>Whether the work is on a stranger's evidence, whose parts may be made large just so that each step is slow.</summary>
    public bool IsWary { get; init; }

    public long Steps { get; private set; }

    public long StepsLeft => Math.Min(budget.Steps, attemptLimit) - Steps;

    /// <summary>For work that queries share: it can be interrupted, but no query's count depends on which of them did it.</summary>
    public Meter Shared() => new(budget with { Steps = long.MaxValue }) { stepsPerPoll = stepsPerPoll };

    /// <summary>For work whose steps are counted apart, and charged to each query that uses its result.</summary>
    public Meter Apart() => new(budget with { Steps = budget.Steps - Steps }) { stepsPerPoll = stepsPerPoll };

    /// <summary>Runs the work. If the budget, the stack or the numbers for variables run out, the reason gives the result.</summary>
    public static T Run<T>(Func<T> work, Func<Stop, T> stopped)
    {
        try
        {
            return work();
        }
        catch (ExhaustedException exhausted)
        {
            return stopped(exhausted.Stop);
        }
        catch (InsufficientExecutionStackException)
        {
            return stopped(new(UnknownCause.OutOfStack, "a formula is too large for the stack"));
        }
        catch (OverflowException)
        {
            return stopped(new(UnknownCause.TooLarge, "a formula has too many variables"));
        }
    }

    /// <summary>Runs the work, and gives nothing if it goes on beyond the given step.</summary>
    public T? Until<T>(long step, Func<T?> work)
        where T : class
    {
        var outer = attemptLimit;
        (attemptLimit, nextPoll) = (Math.Min(step, outer), Math.Min(nextPoll, step));
        try
        {
            return work();
        }
        catch (OverrunException) when (Steps <= outer)
        {
            return null;
        }
        finally
        {
            attemptLimit = outer;
        }
    }

    public void Tick(int steps = 1)
    {
        Steps += steps;
        if (Steps >= nextPoll)
        {
            Poll();
        }
    }

    /// <summary>The ticks for one pass over so many items, each of which is far cheaper than a step.</summary>
    public void Scan(int items)
    {
        scanned += items;
        if (scanned >= ItemsPerStep)
        {
            Tick((int)(scanned / ItemsPerStep));
            scanned %= ItemsPerStep;
        }
    }

    /// <summary>
    /// Tells of a formula, a name or a number of this size. A step that handles it takes long, so a wary meter polls the
    /// clock and the memory more often from here on. No count changes.
    /// </summary>
    public void Expect(long items)
    {
        if (IsWary && items > ItemsPerPass)
        {
            stepsPerPoll = (int)Math.Clamp(StepsPerPoll * ItemsPerPass / items, 1, stepsPerPoll);
            nextPoll = Math.Min(nextPoll, Steps + stepsPerPoll);
        }
    }

    /// <summary>A tick for a function whose recursion depth depends on the input.</summary>
    public void Descend()
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        Tick();
    }

    private void Poll()
    {
        nextPoll = Math.Min(Steps + stepsPerPoll, Math.Min(budget.Steps, attemptLimit));
        if (Steps > budget.Steps)
        {
            throw new ExhaustedException(new(UnknownCause.OutOfSteps, "the step budget ran out"));
        }

        var interruption = budget.Cancellation.IsCancellationRequested ? "cancelled" : budget.Interrupt();
        interruption.IfSome(reason => throw new ExhaustedException(new(UnknownCause.Interrupted, reason)));
        if (Steps > attemptLimit)
        {
            throw new OverrunException();
        }
    }

    /// <summary>Unwinds to <see cref="Run"/>, which spares every inner loop a test. It never leaves the core.</summary>
    private sealed class ExhaustedException(Stop stop) : Exception(stop.Reason)
    {
        public Stop Stop => stop;
    }

    /// <summary>Unwinds to <see cref="Until"/>.</summary>
    private sealed class OverrunException : Exception;
}
