namespace Cslid.Parsing;

/// <summary>Input that is still to be answered, and the place where it starts.</summary>
internal sealed record UnreadInput(SourcePosition At, byte[] Bytes);

/// <summary>
/// Cuts a UTF-8 stream into <c>.sl</c> statements. It never waits for a byte beyond a statement's semicolon, since the other end
/// of a pipe may be waiting for the answer.
/// </summary>
internal sealed class StatementStream(Stream input, UnreadInput first)
{
    private const int ReadSize = 16 << 10;

    private byte[] buffer = first.Bytes;
    private int length = first.Bytes.Length;

    // The latest statement is the bytes from start to end, and the text between these two places.
    private int start;
    private int end;
    private SourcePosition startsAt = first.At;
    private SourcePosition endsAt = first.At;

    /// <summary>The latest statement and all that has arrived after it. A stream that starts with this gives it again.</summary>
    public UnreadInput FromLatest => new(startsAt, buffer[start..length]);

    /// <summary>The text of each statement. What is left at the end of the input counts as one, unless it is blank.</summary>
    public IEnumerable<Parsed<Source>> Statements()
    {
        var (ending, tooLarge) = (new StatementEnding(), default(InputError));
        while (end < length || ReadMore())
        {
            if (ending.IsAt(buffer[end++]))
            {
                var text = Decode();
                yield return tooLarge ?? (Parsed<Source>)text;
                (start, startsAt, ending, tooLarge) = (end, endsAt, new(), null);
            }
            else if (end - start > Limits.FileBytes)
            {
                tooLarge ??= new(startsAt, Limits.TooLarge, "");
                Decode();
                (start, startsAt) = (end, endsAt);
            }
        }

        if (ending.HasContent)
        {
            yield return tooLarge ?? (Parsed<Source>)Decode();
        }
    }

    private Source Decode()
    {
        var decoded = Decoding.Utf8(buffer.AsSpan(start..end)).TrimStart('\uFEFF');
        var text = new Source(startsAt.Path, decoded, startsAt.Line, startsAt.Column);
        endsAt = text.PositionOf(text.Text.Length);
        return text;
    }

    private bool ReadMore()
    {
        if (buffer.Length - length < ReadSize)
        {
            var larger = new byte[2 * (length - start + ReadSize)];
            buffer.AsSpan(start..length).CopyTo(larger);
            (buffer, length, end, start) = (larger, length - start, end - start, 0);
        }

        var count = input.Read(buffer, length, ReadSize);
        length += count;
        return count > 0;
    }
}
