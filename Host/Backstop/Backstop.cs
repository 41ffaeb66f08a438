namespace Cslid.Host;

/// <summary>How far a command has come, which is all that it keeps across a restart.</summary>
internal interface ICommandProgress
{
    void Save(BinaryWriter writer);

    void Load(BinaryReader reader);
}

/// <summary>
/// Holds work to its limits without its help. A thread cannot be killed, so when work overruns, the process replaces itself
/// with a new run of the same command, which frees its processor and its memory. The new run gets a <see cref="Handover"/>: it
/// goes on after the last output, and takes the overrun as the result of that work.
/// </summary>
internal sealed class Backstop
{
    private readonly Handover handover;
    private readonly LimitMonitor? monitor;
    private ICommandProgress? progress;

    /// <summary>One that stops nothing, for a command that does not own its process.</summary>
    public Backstop() => handover = new();

    private Backstop(string[] arguments, Interruption interruption)
    {
        DeepStack.ExtendMainStack();
        handover = Handover.Receive();
        monitor = new(Gate, overruns => Restart(overruns, arguments, interruption));
        if (handover.WasInterrupted)
        {
            interruption.Request();
        }
    }

    /// <summary>No restart happens while this is locked. Write, flush and record the progress under one lock.</summary>
    public object Gate { get; } = new();

    /// <summary>Is told the name of each piece of work, on its thread and within its limits.</summary>
    public Action<string>? OnStart { get; set; }

    /// <summary>Runs just before a restart, under the <see cref="Gate"/>, when <see cref="Earlier"/> knows the overruns.</summary>
    public Action? OnRestart { get; set; }

    public bool HasRestarted => handover.Overruns.Count > 0;

    /// <summary>Whether memory ran out among several pieces of work, so that they must run one by one to show whose it was.</summary>
    public bool NeedsOneJob => HasRestarted && handover.Overruns.Values.Any(overrun => overrun.Reason is null);

    /// <summary>Call it on the main thread. Windows has no way to replace a process.</summary>
    public static Backstop OfProcess(string[] arguments, Interruption interruption) =>
        OperatingSystem.IsWindows() ? new() : new(arguments, interruption);

    /// <summary>Brings the progress up to that of the run before, if there was one, and keeps it for the next.</summary>
    public T Track<T>(T fresh)
        where T : ICommandProgress
    {
        if (HasRestarted)
        {
            using var reader = new BinaryReader(new MemoryStream(handover.Progress));
            fresh.Load(reader);
        }

        progress = fresh;
        return fresh;
    }

    /// <summary>Keeps the bytes of an input that can be read only once.</summary>
    public void Remember(string name, byte[] bytes)
    {
        lock (Gate)
        {
            handover.Inputs[name] = bytes;
        }
    }

    /// <summary>The bytes that an earlier run kept under this name.</summary>
    public byte[]? Recall(string name) => HasRestarted ? handover.Inputs.GetValueOrDefault(name) : null;

    /// <summary>What an earlier run knew of this work, if it was cut short.</summary>
    public Overrun? Earlier(string name) => HasRestarted ? handover.Overruns.GetValueOrDefault(name) : null;

    /// <summary>The work's result, or what <paramref name="otherwise"/> makes of its overrun or failure.</summary>
    public T Guard<T>(WatchedWork watched, Func<T> work, Func<string, T> otherwise)
    {
        var earlier = Earlier(watched.Name);
        if (earlier?.Reason is { } reason)
        {
            return otherwise(reason);
        }

        watched.IsSuspect = earlier is not null;
        monitor?.Enter(watched);
        try
        {
            OnStart?.Invoke(watched.Name);
            return Failure.Guard(work, otherwise);
        }
        finally
        {
            monitor?.Leave(watched);
        }
    }

    private void Restart(List<Overrun> overruns, string[] arguments, Interruption interruption)
    {
        // Other threads may be reading the table, so it is replaced and never changed.
        var known = new Dictionary<string, Overrun>(handover.Overruns);
        overruns.ForEach(overrun => known[overrun.Name] = overrun);
        handover.Overruns = known;
        OnRestart?.Invoke();
        using var saved = new MemoryStream();
        using var writer = new BinaryWriter(saved);
        progress?.Save(writer);
        (handover.Progress, handover.WasInterrupted) = (saved.ToArray(), interruption.IsRequested);
        ProcessImage.Replace(arguments, handover.Send());
    }
}
