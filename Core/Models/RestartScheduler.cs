using Cslid.Core.Common;
using Cslid.Core.Kernel;
using static Cslid.Core.Common.SearchLimits;

namespace Cslid.Core.Models;

/// <summary>
/// Geometric restarts for jobs that may never end. Each has an allowance of steps, and starts again with more when it overruns. They
/// tend to overrun for one reason, so the nth to do so gets only 1/n² of what the first gets, and all together less than twice that.
/// </summary>
internal sealed class RestartScheduler(Meter meter)
{
    private const long MostAllowance = 1L << 40;

    private readonly PriorityQueue<Job, (long Due, int Order)> queue = new();
    private int added;
    private int overrun;

    // A run may overdraw a turn, and later turns make up for it.
    private long credit;

    public bool IsOver => queue.Count == 0;

    /// <param name="due">It waits for a turn of so many steps, and for all work that is due earlier.</param>
    /// <param name="allowance">The steps of its first run.</param>
    /// <param name="work">It may add more work, as the last thing that it does.</param>
    public void Add(long due, long allowance, Func<Finding?> work) => queue.Enqueue(new(work, allowance, null), (due, added++));

    public Finding? Run(long steps)
    {
        credit = Math.Min(credit, 0) + steps;
        while (credit > 0 && queue.TryPeek(out var next, out var priority) && priority.Due <= steps)
        {
            var start = meter.Steps;
            queue.Dequeue();
            var outcome = meter.Until(start + next.Allowance, () => Tuple.Create(next.Work()));
            credit -= meter.Steps - start;
            if (outcome is null)
            {
                var rank = next.Rank ?? ++overrun;
                var more = new Job(next.Work, Math.Min(next.Allowance * RestartFactor, MostAllowance), rank);
                queue.Enqueue(more, (Math.Max(priority.Due, next.Allowance / RestartFactor * rank * rank), added++));
            }
            else if (outcome.Item1 is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The rank tells how many had overrun when this one first did.</summary>
    private sealed record Job(Func<Finding?> Work, long Allowance, int? Rank);
}
