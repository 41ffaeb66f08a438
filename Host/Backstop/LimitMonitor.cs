using System.Diagnostics;

namespace Cslid.Host;

/// <summary>The thread that looks at the clock, the memory and the stacks while work runs.</summary>
/// <param name="gate">Locked by a command while it is in no state to restart.</param>
/// <param name="restart">Does not return, unless it fails.</param>
internal sealed class LimitMonitor(object gate, Action<List<Overrun>> restart)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);

    // Work that polls its budget stops by itself within this time, with a better reason and at no cost to other work.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(400);

    private readonly List<WatchedWork> running = [];
    private bool hasStarted;
    private bool isIdle;

    public void Enter(WatchedWork work)
    {
        lock (running)
        {
            running.Add(work);
            if (!hasStarted)
            {
                hasStarted = true;
                DelayedThread.Start(Interval, Watch);
            }
            else if (isIdle)
            {
                Monitor.Pulse(running);
            }
        }
    }

    public void Leave(WatchedWork work)
    {
        lock (running)
        {
            running.Remove(work);
        }
    }

    private void Watch()
    {
        while (true)
        {
            if (AwaitWorkAndLook())
            {
                RestartIfStillOverrun();
            }

            Thread.Sleep(Interval);
        }
    }

    private bool AwaitWorkAndLook()
    {
        lock (running)
        {
            for (isIdle = true; running.Count == 0;)
            {
                Monitor.Wait(running);
            }

            // A look allocates a little, which may fail in a full heap. The work then meets the same failure.
            isIdle = false;
            return Failure.Guard(() => Overruns().Count > 0, _ => false);
        }
    }

    private void RestartIfStillOverrun()
    {
        lock (gate)
        {
            lock (running)
            {
                try
                {
                    if (running.Count > 0 && Overruns() is [_, ..] overruns)
                    {
                        restart(overruns);
                    }
                }
                catch (Exception exception)
                {
                    // Going on would leave the work without any limit.
                    Environment.Exit(exception is ClosedPipeException
                        ? ExitStatus.ClosedPipe
                        : Cli.LastWords(StandardStream.Error(), $"cannot stop work at its limit: {exception.Message}"));
                }
            }
        }
    }

    private List<Overrun> Overruns()
    {
        if (Shortage() is { } shortage)
        {
            var isToBlame = running is [{ IsSuspect: true }];
            return running.ConvertAll(work => new Overrun(work.Name, work.Spent, isToBlame ? shortage : null));
        }

        var now = Stopwatch.GetTimestamp();
        var due = running.FindAll(work => work.IsOutOfTime() || work.Limits.Interruption.Poll(now));
        due.ForEach(work => work.DueSince ??= now);
        return due.Exists(work => Stopwatch.GetElapsedTime(work.DueSince ?? now, now) >= Grace)
            ? due.ConvertAll(work => new Overrun(work.Name, work.Spent, work.ReasonDue))
            : [];
    }

    /// <summary>What the process has run out of, if anything.</summary>
    private string? Shortage()
    {
        var (limits, resident) = (running[0].Limits, Environment.WorkingSet);
        var shortage = resident > limits.ResidentBytes ? limits.OutOfMemory : DeepStack.IsAnyTooDeep() ? "out of stack" : null;
        if (shortage is null && resident < limits.ResidentBytes / 2)
        {
            running.ForEach(work => work.IsSuspect = true);
        }

        return shortage;
    }
}
