namespace Cslid.Host;

/// <summary>Reads streams that may never end.</summary>
internal static class Streams
{
    /// <summary>The whole stream, or a little more than <paramref name="limit"/> bytes of it.</summary>
    public static byte[] ReadPast(Stream stream, int limit)
    {
        // A file is read into an array of its own size, where growing and copying would take three times as much.
        using var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, limit) : 0);
        var buffer = new byte[1 << 16];
        while (bytes.Length <= limit && stream.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }
}
