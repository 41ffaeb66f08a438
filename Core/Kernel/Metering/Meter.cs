using LanguageExt;

namespace Cslid.Core.Kernel.Metering;

/// <summary>Counts one query's work against its budget. Every loop that may run long ticks.</summary>
internal sealed class Meter(Budget budget)
{
    private const int StepsPerPoll = 128;
    private long nextPoll;
    private long attemptLimit = long.MaxValue;

    public long Steps { get; private set; }

    /// <summary>For work that queries share: it can be interrupted, but no query's count depends on which of them did it.</summary>
    public Meter Shared() => new(budget with { Steps = long.MaxValue });

    /// <summary>Runs the work, and gives the reason if the budget or the stack runs out.</summary>
    public static Either<string, T> Run<T>(Func<T> work)
    {
        try
        {
            return Either<string, T>.Right(work());
        }
        catch (ExhaustedException stop)
        {
            return Either<string, T>.Left(stop.Message);
        }
        catch (InsufficientExecutionStackException)
        {
            return Either<string, T>.Left("a formula is too large for the stack");
        }
    }

    /// <summary>Runs the work, and gives nothing if it goes on beyond the given step.</summary>
    public T? Until<T>(long step, Func<T?> work)
        where T : class
    {
        (attemptLimit, nextPoll) = (step, Math.Min(nextPoll, step));
        try
        {
            return work();
        }
        catch (OverrunException)
        {
            return null;
        }
        finally
        {
            attemptLimit = long.MaxValue;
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
    public void Scan(int items) => Tick(items / 64);

    /// <summary>A tick for a function whose recursion depth depends on the input.</summary>
    public void Descend()
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        Tick();
    }

    private void Poll()
    {
        nextPoll = Math.Min(Steps + StepsPerPoll, Math.Min(budget.Steps, attemptLimit));
        var reason =
            Steps > budget.Steps ? "the step budget ran out"
            : budget.Cancellation.IsCancellationRequested ? "cancelled"
            : budget.Interrupt();
        reason.IfSome(text => throw new ExhaustedException(text));
        if (Steps > attemptLimit)
        {
            throw new OverrunException();
        }
    }

    /// <summary>Unwinds to <see cref="Run"/>, which spares every inner loop a test. It never leaves the core.</summary>
    private sealed class ExhaustedException(string reason) : Exception(reason);

    /// <summary>Unwinds to <see cref="Until"/>.</summary>
    private sealed class OverrunException : Exception;
}
