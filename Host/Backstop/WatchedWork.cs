using System.Diagnostics;

namespace Cslid.Host;

/// <summary>Work that a restart cut short.</summary>
/// <param name="Name">That of the work.</param>
/// <param name="Spent">The time that it had taken.</param>
/// <param name="Reason">The limit that it overran, or null if the fault may be that of other work, so that it runs again.</param>
internal sealed record Overrun(string Name, TimeSpan Spent, string? Reason);

/// <summary>A piece of work under the <see cref="Backstop"/>.</summary>
/// <param name="name">The same in every run of the command, and that of no other work.</param>
/// <param name="limits">Its time and memory.</param>
/// <param name="spent">What is already gone of its time.</param>
internal sealed class WatchedWork(string name, QueryLimits limits, TimeSpan spent = default)
{
    private const double LeastComputingShare = 0.25;

    private readonly long start = Stopwatch.GetTimestamp();
    private TimeSpan? processorTimeAtFirstLook;

    public string Name => name;

    public QueryLimits Limits => limits;

    /// <summary>Whether it is out of time only once the process has computed for a share of it, so that it may wait for input.</summary>
    public bool MayWait { get; init; }

    /// <summary>Whether it began in a process with room to spare, so that it is to blame if it runs out of room alone.</summary>
    public bool IsSuspect { get; set; }

    /// <summary>When it was first seen to be out of time or interrupted.</summary>
    public long? DueSince { get; set; }

    public TimeSpan Spent => spent + Stopwatch.GetElapsedTime(start);

    public string ReasonDue => limits.Interruption.IsRequested ? "interrupted" : limits.OutOfTime;

    public bool IsOutOfTime()
    {
        var hasComputed = !MayWait || ProcessorTime().TotalSeconds >= limits.Seconds * LeastComputingShare;
        return hasComputed && Spent.TotalSeconds >= limits.Seconds;
    }

    private TimeSpan ProcessorTime()
    {
        var used = Environment.CpuUsage.TotalTime;
        processorTimeAtFirstLook ??= used;
        return used - processorTimeAtFirstLook.Value;
    }
}
