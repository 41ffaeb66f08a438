namespace Cslid.Host;

/// <summary>A pipe that can be read from its start again after a restart. Its bytes are kept in a file, outside the heap.</summary>
internal sealed class ReplayedInput : Stream, ICommandProgress
{
    private const int None = -1;

    private int pipeDescriptor = None;
    private int copyDescriptor = None;
    private Stream pipe = Null;
    private Stream copy = Null;

    /// <summary>Whether an earlier run opened a named pipe, which must not be opened again.</summary>
    public bool HasNamedPipe => pipeDescriptor != None;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Reads from standard input or a named pipe, once the copy is used up.</summary>
    public Stream Of(Stream source)
    {
        if (OperatingSystem.IsWindows())
        {
            return source;
        }

        pipeDescriptor = source is FileStream named ? Descriptors.Lasting(named) : None;
        pipe = source;
        return Reopened();
    }

    /// <summary>Reads from the named pipe of the earlier run.</summary>
    public Stream OfNamedPipe()
    {
        pipe = Descriptors.Open(pipeDescriptor, FileAccess.Read);
        return Reopened();
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(pipeDescriptor);
        writer.Write(copyDescriptor);
    }

    public void Load(BinaryReader reader) => (pipeDescriptor, copyDescriptor) = (reader.ReadInt32(), reader.ReadInt32());

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (copy.Read(buffer, offset, count) is > 0 and var replayed)
        {
            return replayed;
        }

        var read = pipe.Read(buffer, offset, count);
        copy.Write(buffer, offset, read);
        return read;
    }

    public override void Flush()
    {
    }

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        pipe.Dispose();
        copy.Dispose();
        base.Dispose(disposing);
    }

    private ReplayedInput Reopened()
    {
        copyDescriptor = copyDescriptor == None ? Descriptors.NewFile() : copyDescriptor;
        copy = Descriptors.Open(copyDescriptor, FileAccess.ReadWrite);
        copy.Position = 0;
        return this;
    }
}
