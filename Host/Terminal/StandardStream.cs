using System.Runtime.InteropServices;
using System.Text;

namespace Cslid.Host;

/// <summary>The reader of our output has gone, as after <c>| head</c>.</summary>
internal sealed class ClosedPipeException() : IOException("the pipe was closed");

/// <summary>
/// Writes straight to a Unix file descriptor. <see cref="Console"/> hides a closed pipe, so that a long run would go on
/// for nobody, and it starts a thread on first use. <see cref="FileStream"/> does not advance an inherited file offset.
/// </summary>
internal sealed class StandardStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static TextWriter Output() => Writer(OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new StandardStream(1));

    public static TextWriter Error() => Writer(OperatingSystem.IsWindows() ? Console.OpenStandardError() : new StandardStream(2));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var written = Write(descriptor, ref MemoryMarshal.GetReference(buffer), buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
                continue;
            }

            var error = Marshal.GetLastPInvokeError();
            if (error != Interrupted && error != WouldBlock)
            {
                throw error == BrokenPipe
                    ? new ClosedPipeException()
                    : new IOException($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}");
            }

            Thread.Sleep(1);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false), 4096) { NewLine = "\n" };

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, ref byte buffer, nint count);
}
