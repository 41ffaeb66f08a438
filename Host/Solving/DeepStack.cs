using System.Runtime.InteropServices;

namespace Cslid.Host;

/// <summary>
/// Threads with room for the core's recursion, so that an answer does not depend on which thread sought it. No process survives
/// an overflow, so on Linux a stack has far more room than work may use, and the backstop watches a page at the permitted depth.
/// </summary>
internal static unsafe class DeepStack
{
    private const int PermittedBytes = 256 << 20;
    private const int ReservedBytes = 1 << 30;

    // Linux keeps other mappings at least 128 MB away from the main stack, and nearly always gigabytes.
    private const int PermittedOnMainStack = 64 << 20;

    private static readonly List<nint> WatchedPages = [];
    private static bool isMainExtended;

    private static int Bytes => (int)Math.Min(
        OperatingSystem.IsLinux()
            ? Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4, PermittedBytes, ReservedBytes)
            : PermittedBytes,
        AddressSpace.Stack);

    public static void Start(ThreadStart work)
    {
        var bytes = Bytes;
        new Thread(bytes >= 2 * PermittedBytes ? () => Watching(work) : work, bytes) { IsBackground = true }.Start();
    }

    public static T Run<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        Start(() => task.RunSynchronously(TaskScheduler.Default));
        return task.GetAwaiter().GetResult();
    }

    /// <summary>Call it on the main thread. The runtime keeps the old bound, so checked recursion stops as before.</summary>
    public static void ExtendMainStack()
    {
        var limit = ResourceLimit.Soft(Resource.Stack);
        var isSmall = limit <= PermittedOnMainStack / 2;
        isMainExtended = isSmall && AddressSpace.Stack >= ReservedBytes && ResourceLimit.TrySetSoft(Resource.Stack, ReservedBytes);
        if (isMainExtended || (OperatingSystem.IsLinux() && limit >= 2 * PermittedBytes))
        {
            Watch(isSmall ? PermittedOnMainStack : PermittedBytes);
        }
    }

    /// <summary>
    /// A new program takes the limit for the size of every thread's stack, so the machine must have room for it. The first limit
    /// would not do, since the main thread may be beyond it by now.
    /// </summary>
    public static void PrepareRestart() => _ = isMainExtended && ResourceLimit.TrySetSoft(Resource.Stack, Bytes);

    /// <summary>Whether some thread has been deeper than is permitted.</summary>
    public static bool IsAnyTooDeep()
    {
        lock (WatchedPages)
        {
            return WatchedPages.Exists(page => GetResidence(page, 1, out var state) == 0 && (state & 1) == 1);
        }
    }

    private static void Watching(ThreadStart work)
    {
        var page = Watch(PermittedBytes);
        work();
        lock (WatchedPages)
        {
            WatchedPages.Remove(page);
        }
    }

    private static nint Watch(int depth)
    {
        var page = ((nint)(&depth) - depth) & -(nint)Environment.SystemPageSize;
        lock (WatchedPages)
        {
            WatchedPages.Add(page);
        }

        return page;
    }

    [DllImport("libc", EntryPoint = "mincore")]
    private static extern int GetResidence(nint page, nint length, out byte state);
}
