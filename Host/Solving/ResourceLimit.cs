using System.Runtime.InteropServices;

namespace Cslid.Host;

/// <summary>Linux's numbers for what <c>ulimit</c> bounds.</summary>
internal enum Resource
{
    Stack = 3,
    AddressSpace = 9,
}

/// <summary>The limits of the process on 64-bit Linux. Elsewhere there are none.</summary>
internal static class ResourceLimit
{
    public static long Soft(Resource resource) => TryGet(resource, out var bounds) && bounds.Soft > 0 ? bounds.Soft : long.MaxValue;

    public static bool TrySetSoft(Resource resource, long bytes) =>
        TryGet(resource, out var bounds) && Set(resource, bounds with { Soft = bytes }) == 0;

    private static bool TryGet(Resource resource, out Bounds bounds)
    {
        bounds = default;
        return OperatingSystem.IsLinux() && Environment.Is64BitProcess && Get(resource, out bounds) == 0;
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int Get(Resource resource, out Bounds bounds);

    [DllImport("libc", EntryPoint = "setrlimit")]
    private static extern int Set(Resource resource, in Bounds bounds);

    /// <summary>No limit reads as -1.</summary>
    private readonly record struct Bounds(long Soft, long Hard);
}
