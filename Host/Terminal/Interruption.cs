using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Cslid.Host;

/// <summary>A request to stop early and report what is decided so far.</summary>
internal sealed class Interruption
{
    private long listenFrom = long.MaxValue;
    private volatile bool requested;

    // Held only because the handler is removed when its registration is collected.
    private PosixSignalRegistration? registration;

    /// <summary>
    /// Ctrl-C. Listening for it costs a thread, so that starts only once the process has outlived a keystroke.
    /// </summary>
    public static Interruption ByKeyboard() => new() { listenFrom = Stopwatch.GetTimestamp() + (Stopwatch.Frequency / 50) };

    public bool IsRequested => requested;

    public void Request() => requested = true;

    /// <summary>Whether to stop. Until this is first called, Ctrl-C ends the process as usual.</summary>
    public bool Poll(long now)
    {
        if (now >= listenFrom && Interlocked.Exchange(ref listenFrom, long.MaxValue) != long.MaxValue)
        {
            registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
            {
                // A second Ctrl-C ends the process at once.
                signal.Cancel = !requested;
                Request();
            });
            GC.KeepAlive(registration);
        }

        return requested;
    }
}
