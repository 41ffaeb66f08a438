using System.Runtime.CompilerServices;

namespace Cslid.Host;

/// <summary>The time and memory that one query may take.</summary>
/// <param name="Seconds">The time on the clock.</param>
/// <param name="Megabytes">The live memory of the whole process, or 0 for the default.</param>
/// <param name="Interruption">Ctrl-C.</param>
internal sealed record QueryLimits(double Seconds, int Megabytes, Interruption Interruption)
{
    public const double DefaultSeconds = 60;
    private const long DefaultBytes = 4096L << 20;

    /// <summary>What enforces the limits on work that does not poll its budget.</summary>
    public Backstop Backstop { get; init; } = new();

    public long Bytes => Math.Min(Megabytes > 0 ? (long)Megabytes << 20 : Math.Min(DefaultBytes, MachineBytes / 2), AddressSpace.Heap);

    /// <summary>All that the process may hold: what is live, as much again for the collector, and the runtime itself.</summary>
    public long ResidentBytes => Math.Min((2 * Bytes) + RuntimeBytes, Math.Max(Bytes, MachineBytes / 10 * 9));

    public string OutOfTime => $"out of time after {Seconds} s";

    public string OutOfMemory => $"out of memory at {Bytes >> 20} MB";

    private static long MachineBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private static double LeastTransferSeconds => RuntimeFeature.IsDynamicCodeCompiled ? 5 : 1;

    private static long RuntimeBytes => RuntimeFeature.IsDynamicCodeCompiled ? 384L << 20 : 40L << 20;

    /// <summary>The limits of a command whose progress the shell's backstop tracks.</summary>
    public static QueryLimits Enforced(double seconds, int megabytes, Shell shell) =>
        new(seconds, megabytes, shell.Interruption) { Backstop = shell.Backstop };

    /// <summary>Starts the clock for one query, which may already have spent some of its time.</summary>
    public Watchdog Start(TimeSpan spent = default) => new(this, spent);

    /// <summary>Runs work on a query within these limits, whether or not it polls a budget.</summary>
    public T Guard<T>(string name, Func<T> work, Func<string, T> otherwise, TimeSpan spent = default) =>
        Backstop.Guard(new(name, this, spent), work, otherwise);

    /// <summary>
    /// The same for reading and writing, which a short timeout is not meant to cut off. They get a least time,
    /// and more in proportion to their size.
    /// </summary>
    public T GuardTransfer<T>(string name, double moreSeconds, Func<T> work, Func<string, T> otherwise)
    {
        var longer = this with { Seconds = Math.Max(Seconds, LeastTransferSeconds) + Math.Floor(moreSeconds) };
        return Backstop.Guard(new(name, longer) { MayWait = true }, work, otherwise);
    }
}
