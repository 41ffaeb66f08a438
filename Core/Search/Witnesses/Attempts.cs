using Cslid.Core.Kernel;

namespace Cslid.Core.Search.Witnesses;

/// <summary>Pieces of work that may never end. Each has an allowance of steps, and starts again with more when it overruns.</summary>
internal sealed class Attempts(Meter meter)
{
    private const int Increase = 3;

    private readonly PriorityQueue<(Func<Finding?> Work, long Allowance), (long Due, int Order)> queue = new();
    private int added;

    public bool IsOver => queue.Count == 0;

    /// <param name="due">It waits for a turn of so many steps, and for all work that is due earlier.</param>
    /// <param name="allowance">The steps of its first run.</param>
    /// <param name="work">It may add more work, as the last thing that it does.</param>
    public void Add(long due, long allowance, Func<Finding?> work) => queue.Enqueue((work, allowance), (due, added++));

    public Finding? Run(long steps)
    {
        for (var end = meter.Steps + steps; meter.Steps < end && queue.TryPeek(out var next, out var rank) && rank.Due <= steps;)
        {
            var isDone = false;
            queue.Dequeue();
            try
            {
                var found = meter.Until(meter.Steps + next.Allowance, () =>
                {
                    var result = next.Work();
                    isDone = true;
                    return result;
                });
                if (found is not null)
                {
                    return found;
                }
            }
            finally
            {
                if (!isDone)
                {
                    Add(next.Allowance * Increase, next.Allowance * Increase, next.Work);
                }
            }
        }

        return null;
    }
}
