namespace Cslid.Host;

/// <summary>Lets work run side by side, or with nothing beside it. Work that waits to be alone goes first.</summary>
internal sealed class Turnstile
{
    private readonly object gate = new();
    private long entries;
    private int running;
    private int wantingSolitude;

    /// <summary>Also tells whether other work ran at some moment of this one.</summary>
    public (T Result, bool HadCompany) Together<T>(Func<T> work)
    {
        long entry;
        bool metOthers;
        lock (gate)
        {
            while (wantingSolitude > 0)
            {
                Monitor.Wait(gate);
            }

            (entry, metOthers) = (++entries, running++ > 0);
        }

        try
        {
            return (work(), metOthers || Interlocked.Read(ref entries) != entry);
        }
        finally
        {
            Leave(wasAlone: false);
        }
    }

    public T Alone<T>(Func<T> work)
    {
        lock (gate)
        {
            wantingSolitude++;
            while (running > 0)
            {
                Monitor.Wait(gate);
            }

            running++;
        }

        try
        {
            return work();
        }
        finally
        {
            Leave(wasAlone: true);
        }
    }

    private void Leave(bool wasAlone)
    {
        lock (gate)
        {
            running--;
            if (wantingSolitude > 0)
            {
                wantingSolitude -= wasAlone ? 1 : 0;
                Monitor.PulseAll(gate);
            }
        }
    }
}
