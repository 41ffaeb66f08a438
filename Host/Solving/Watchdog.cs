using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Holds one query to its limits, as long as the core polls it. The <see cref="Backstop"/> does the rest.</summary>
internal sealed class Watchdog
{
    private static readonly long MemoryInterval = Stopwatch.Frequency / 200;

    private readonly QueryLimits limits;
    private readonly long deadline;
    private long nextMemoryCheck;
    private long survivors;
    private Option<string> reason;

    public Watchdog(QueryLimits limits, TimeSpan spent)
    {
        var now = Stopwatch.GetTimestamp();
        this.limits = limits;
        deadline = now + (long)Math.Min((limits.Seconds - spent.TotalSeconds) * Stopwatch.Frequency, long.MaxValue / 2);
        nextMemoryCheck = now + MemoryInterval;
    }

    public Budget Budget => new() { Interrupt = Poll };

    public bool RanOutOfMemory { get; private set; }

    private Option<string> Poll()
    {
        if (reason.IsSome)
        {
            return reason;
        }

        var now = Stopwatch.GetTimestamp();
        if (limits.Interruption.Poll(now))
        {
            reason = "interrupted";
        }
        else if (now >= deadline)
        {
            reason = limits.OutOfTime;
        }
        else if (now >= nextMemoryCheck && IsOverMemory(now))
        {
            RanOutOfMemory = true;
            reason = limits.OutOfMemory;
        }

        return reason;
    }

    private bool IsOverMemory(long now)
    {
        nextMemoryCheck = now + MemoryInterval;
        var limit = limits.Bytes;

        // Only a collection tells live memory from garbage, such as an earlier query's. The margin spares a search
        // that lives just under the limit from one collection after another.
        if (GC.GetTotalMemory(forceFullCollection: false) <= Math.Max(limit, survivors + (limit / 4)))
        {
            return false;
        }

        GC.Collect();
        survivors = GC.GetTotalMemory(forceFullCollection: false);
        return survivors > limit;
    }
}
