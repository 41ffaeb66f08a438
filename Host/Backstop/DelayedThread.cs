using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cslid.Host;

/// <summary>
/// A thread that most runs end too soon to need. Starting one through the runtime is a large share of a small run, so the native
/// build on Linux leaves that to a POSIX timer.
/// </summary>
internal static unsafe class DelayedThread
{
    private const int MonotonicClock = 1;
    private const int NotifyOnThread = 2;
    private const int SetMask = 2;
    private const int StackBytes = 256 << 10;

    private static Action? pending;

    /// <summary>For one thread in a process. The delay is less than a second, and the work may start sooner.</summary>
    public static void Start(TimeSpan delay, Action work)
    {
        pending = work;
        var hasTimers = OperatingSystem.IsLinux() && Environment.Is64BitProcess && !RuntimeFeature.IsDynamicCodeCompiled;
        if (!hasTimers || !TrySetTimer(delay))
        {
            new Thread(work.Invoke, StackBytes) { IsBackground = true }.Start();
        }
    }

    private static bool TrySetTimer(TimeSpan delay)
    {
        var notice = new SignalEvent { Notify = NotifyOnThread, Function = &OnTimer };
        var intervalAndDelay = stackalloc long[] { 0, 0, 0, delay.Ticks * TimeSpan.NanosecondsPerTick };
        nint timer;
        return CreateTimer(MonotonicClock, &notice, &timer) == 0 && SetTimer(timer, 0, intervalAndDelay, null) == 0;
    }

    /// <summary>The C library blocks all signals on this thread. The collector needs one, and a restart would keep the mask.</summary>
    [UnmanagedCallersOnly]
    private static void OnTimer(nint value)
    {
        var noSignals = stackalloc long[16];
        _ = MaskSignals(SetMask, noSignals, null);
        pending?.Invoke();
    }

    [DllImport("libc", EntryPoint = "timer_create")]
    private static extern int CreateTimer(int clock, SignalEvent* notice, nint* timer);

    [DllImport("libc", EntryPoint = "timer_settime")]
    private static extern int SetTimer(nint timer, int flags, long* setting, long* before);

    [DllImport("libc", EntryPoint = "pthread_sigmask")]
    private static extern int MaskSignals(int how, long* signals, long* before);

    /// <summary><c>struct sigevent</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    private struct SignalEvent
    {
        [FieldOffset(12)]
        public int Notify;

        [FieldOffset(16)]
        public delegate* unmanaged<nint, void> Function;
    }
}
