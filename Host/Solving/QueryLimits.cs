namespace Cslid.Host;

/// <summary>The time and memory that one query may take.</summary>
/// <param name="Seconds">The time on the clock.</param>
/// <param name="Megabytes">The live memory of the whole process, or 0 for the default.</param>
/// <param name="Interruption">Ctrl-C.</param>
internal sealed record QueryLimits(double Seconds, int Megabytes, Interruption Interruption)
{
    public const double DefaultSeconds = 60;
    private const long DefaultBytes = 4096L << 20;

    public long Bytes => Math.Min(
        Megabytes > 0 ? (long)Megabytes << 20 : Math.Min(DefaultBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2),
        AddressSpace.Heap);

    /// <summary>Starts the clock for one query, which may already have spent some of its time.</summary>
    public Watchdog Start(TimeSpan spent = default) => new(this, spent);
}
