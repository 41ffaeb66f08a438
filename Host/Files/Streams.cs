namespace Cslid.Host;

/// <summary>Reads streams that may never end.</summary>
internal static class Streams
{
    /// <summary>The whole stream, or a little more than <paramref name="limit"/> bytes of it.</summary>
    public static byte[] ReadPast(Stream stream, int limit)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (bytes.Length <= limit && stream.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }
}
