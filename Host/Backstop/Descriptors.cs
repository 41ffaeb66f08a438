using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Cslid.Host;

/// <summary>Unix file descriptors that outlast a restart. Those that the runtime opens are closed by one.</summary>
internal static class Descriptors
{
    /// <summary>An empty file with no name, which goes when it is closed.</summary>
    public static int NewFile()
    {
        if (OperatingSystem.IsLinux() && CreateInMemory([0], flags: 0) is >= 0 and var descriptor)
        {
            return descriptor;
        }

        using var file = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        return Lasting(file);
    }

    /// <summary>Another descriptor of the same open file.</summary>
    public static int Lasting(FileStream file) => Duplicate((int)file.SafeFileHandle.DangerousGetHandle()) is >= 0 and var descriptor
        ? descriptor
        : throw new IOException(Marshal.GetLastPInvokeErrorMessage());

    /// <summary>A stream with no buffer, which owns the descriptor.</summary>
    public static FileStream Open(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(descriptor, ownsHandle: true), access, bufferSize: 0);

    [DllImport("libc", EntryPoint = "memfd_create")]
    private static extern int CreateInMemory(byte[] name, uint flags);

    [DllImport("libc", EntryPoint = "dup", SetLastError = true)]
    private static extern int Duplicate(int descriptor);
}
