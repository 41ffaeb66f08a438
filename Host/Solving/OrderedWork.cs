using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Cslid.Host;

/// <summary>Maps items on several threads, and gives each result as soon as those before it are given.</summary>
internal static class OrderedWork
{
    // Enough to keep the threads busy behind a slow item, and few enough to bound the results that wait in memory.
    private const int LookAhead = 4096;

    /// <summary>A single item or a single job runs on the caller's thread.</summary>
    public static IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, int jobs, Func<T, TResult> work)
    {
        using var rest = items.GetEnumerator();
        while (rest.MoveNext())
        {
            var first = rest.Current;
            if (jobs == 1 || !rest.MoveNext())
            {
                yield return work(first);
                continue;
            }

            foreach (var (_, result) in Start(Resume(first, rest), jobs, work))
            {
                yield return result.GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>Always works on other threads, so that the caller is free to show what it is waiting for.</summary>
    public static IEnumerable<(T Item, Task<TResult> Result)> Start<T, TResult>(
        IEnumerable<T> items, int jobs, Func<T, TResult> work)
    {
        var crew = new Crew<T, TResult>(items.GetEnumerator(), jobs, work);
        try
        {
            crew.Hire();
            foreach (var started in crew.Started.GetConsumingEnumerable())
            {
                yield return started;
            }

            crew.Fault?.Throw();
        }
        finally
        {
            crew.Started.CompleteAdding();
        }
    }

    private static IEnumerable<T> Resume<T>(T first, IEnumerator<T> rest)
    {
        yield return first;
        do
        {
            yield return rest.Current;
        }
        while (rest.MoveNext());
    }

    private sealed class Crew<T, TResult>(IEnumerator<T> items, int jobs, Func<T, TResult> work)
    {
        private readonly Lock gate = new();
        private int hired;

        public BlockingCollection<(T, Task<TResult>)> Started { get; } = new(LookAhead);

        /// <summary>What the items threw, for the caller to throw in its turn.</summary>
        public ExceptionDispatchInfo? Fault { get; private set; }

        /// <summary>Called once more for each item taken, so that there are never many more threads than items.</summary>
        public void Hire()
        {
            if (hired < jobs)
            {
                hired++;
                DeepStack.Start(Work);
            }
        }

        private void Work()
        {
            while (Take() is { } task)
            {
                task.RunSynchronously(TaskScheduler.Default);
            }
        }

        private Task<TResult>? Take()
        {
            lock (gate)
            {
                try
                {
                    if (!Started.IsAddingCompleted && items.MoveNext())
                    {
                        var item = items.Current;
                        var task = new Task<TResult>(() => work(item));
                        Hire();
                        Started.Add((item, task));
                        return task;
                    }
                }
                catch (Exception exception)
                {
                    Fault ??= ExceptionDispatchInfo.Capture(exception);
                }

                Started.CompleteAdding();
                return null;
            }
        }
    }
}
