namespace Cslid.Parsing;

/// <summary>What a file holds. A pipe gives it only once.</summary>
internal sealed record FileBytes(ArraySegment<byte> Bytes, bool IsPipe);

/// <summary>The only place where the readers touch the file system.</summary>
internal static class Files
{
    /// <summary>The text of a file. The caller places a failure to open it, since that may be an <c>include</c>.</summary>
    public static Parsed<Source> Read(string path, Func<string, InputError> unreadable) =>
        Use(path, unreadable, stream => ReadAll(stream, path));

    /// <summary>A file to read bit by bit. A named pipe is decoded as it arrives, since its writer may await an answer.</summary>
    /// <param name="path">The file.</param>
    /// <param name="fromPipe">Gives the stream to read in the place of a pipe.</param>
    public static Parsed<TextReader> Open(string path, Func<Stream, Stream> fromPipe) =>
        Use(path, cause => Source.ErrorInFile(path, cause), stream => stream.CanSeek
            ? ReadAll(stream, path).Select(TextReader (source) => new StringReader(source.Text))
            : Decoding.Open(fromPipe(stream)));

    /// <summary>The bytes of a file, up to just past the limit, and whether reading has used them up.</summary>
    public static Parsed<FileBytes> ReadBytes(string path) => Use<FileBytes>(path, cause => Source.ErrorInFile(path, cause), stream =>
    {
        using (stream)
        {
            return new FileBytes(ReadBounded(stream), IsPipe: !stream.CanSeek);
        }
    });

    /// <summary>A name that two paths share when they lead to one file, through symbolic links too.</summary>
    public static string Identity(string path)
    {
        try
        {
            return Resolved(Path.GetFullPath(path), links: 40);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return path;
        }
    }

    private static Parsed<T> Use<T>(string path, Func<string, InputError> unreadable, Func<FileStream, Parsed<T>> consume)
    {
        try
        {
            return consume(new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return unreadable(e switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                UnauthorizedAccessException => Directory.Exists(path) ? "this is a folder, not a file" : "permission denied",
                IOException => $"the file cannot be read: {e.Message}",
                _ => "this is not a valid path",
            });
        }
    }

    private static Parsed<Source> ReadAll(FileStream stream, string path)
    {
        using (stream)
        {
            return Decoding.Decode(ReadBounded(stream), path);
        }
    }

    private static string Resolved(string path, int links)
    {
        var resolved = Path.GetPathRoot(path) ?? "";
        foreach (var part in path[resolved.Length..].Split(Path.DirectorySeparatorChar))
        {
            var next = Path.Combine(resolved, part);
            resolved = links > 0 && new FileInfo(next).LinkTarget is { } target
                ? Resolved(Path.GetFullPath(target, resolved), links / 2)
                : next;
        }

        return resolved;
    }

    // Stops just past the limit, since a pipe or a device has no length to ask for.
    private static ArraySegment<byte> ReadBounded(FileStream stream)
    {
        var buffer = new byte[Math.Clamp(stream.CanSeek ? stream.Length + 1 : 0, 256, Limits.FileBytes + 1)];
        var length = 0;
        while (length <= Limits.FileBytes && stream.Read(buffer.AsSpan(length)) is > 0 and var count)
        {
            length += count;
            if (length == buffer.Length && length <= Limits.FileBytes)
            {
                Array.Resize(ref buffer, 2 * length);
            }
        }

        return new(buffer, 0, length);
    }
}
