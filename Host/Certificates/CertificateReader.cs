using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Cslid.Host;

/// <summary>Reads a certificate, or says at which place the file stops being one.</summary>
internal sealed class CertificateReader
{
    private const int MostBytes = 512 << 20;
    private const int DeepestNesting = 128;
    private const double SecondsPerByte = 1.0 / (32 << 20);

    // A line of evidence may be megabytes long, so an error shows only the bytes around its place.
    private const int Context = 60;

    private readonly string path;
    private readonly byte[] bytes;

    // The text with each evidence blanked, and where each of those ends, by its start.
    private readonly Dictionary<int, int> evidenceEnds = [];
    private byte[] outline = [];

    // The first fault. Reading goes on past it with empty values, which keeps the walk free of error handling.
    private Option<string> fault;

    private CertificateReader(string path, byte[] bytes) => (this.path, this.bytes) = (path, bytes);

    /// <summary>Reads a file within the limits. One that meets a limit is a certificate of nothing.</summary>
    public static Either<string, Certificate> ReadFile(string path, QueryLimits limits)
    {
        const string Work = "read certificate";
        static Either<string, Certificate> Unread(string cause) =>
            new Certificate([]) { Obstacle = $"{cause}, in reading the certificate" };
        Either<string, Certificate> ReadAll()
        {
            var bytes = limits.Backstop.Recall(Work) ?? BytesOf(path, pipe => limits.Backstop.Remember(Work, pipe));
            return bytes is null ? Unreadable(path)
                : bytes.Length > MostBytes ? Sources.ErrorIn(path, $"a certificate may have at most {MostBytes >> 20} MB")
                : new CertificateReader(path, AsUtf8(bytes)).Read();
        }

        var size = File.Exists(path) ? Math.Min(new FileInfo(path).Length, MostBytes) : 0;
        return limits.GuardTransfer(Work, size * SecondsPerByte, ReadAll, Unread);
    }

    private static string Unreadable(string path) => Sources.ErrorIn(
        path, Directory.Exists(path) ? "this is a folder" : File.Exists(path) ? "the file cannot be read" : "no such file");

    /// <summary>Null if the file cannot be read.</summary>
    private static byte[]? BytesOf(string path, Action<byte[]> keepFromPipe)
    {
        try
        {
            using var stream = File.OpenRead(path);
            var bytes = Streams.ReadPast(stream, MostBytes);
            if (!stream.CanSeek)
            {
                keepFromPipe(bytes);
            }

            return bytes;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Follows a byte-order mark, and replaces what is no character.</summary>
    private static byte[] AsUtf8(byte[] bytes)
    {
        if (bytes is [(byte)'{', not 0, ..] && System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return bytes;
        }

        using var reader = new StreamReader(new MemoryStream(bytes));
        return Encoding.UTF8.GetBytes(reader.ReadToEnd());
    }

    private Either<string, Certificate> Read()
    {
        if (bytes.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
        {
            return Sources.ErrorIn(path, "not a certificate: the file is empty");
        }

        try
        {
            outline = WithEvidenceSetAside();
            using var document = JsonDocument.Parse(outline, new() { MaxDepth = DeepestNesting });
            var certificate = Read(document.RootElement);
            return fault.Match<Either<string, Certificate>>(message => message, () => certificate);
        }
        catch (JsonException exception)
        {
            var lineStart = 0;
            for (var line = 0; line < exception.LineNumber; line++)
            {
                lineStart = Array.IndexOf(bytes, (byte)'\n', lineStart) + 1;
            }

            return ErrorAt(
                (int)Math.Min(lineStart + (exception.BytePositionInLine ?? 0), bytes.Length),
                $"not a certificate: this is not JSON, or is nested more than {DeepestNesting} deep");
        }
    }

    /// <summary>A tree of the evidence would take many times its size, outside any limit. The core reads it within one.</summary>
    private byte[] WithEvidenceSetAside()
    {
        byte[] blanked = [.. bytes];
        for (var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = DeepestNesting }); reader.Read();)
        {
            if (reader.TokenType == JsonTokenType.PropertyName && reader.ValueSpan.SequenceEqual("evidence"u8)
                && reader.Read() && reader.TokenType == JsonTokenType.StartObject)
            {
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                evidenceEnds[start] = (int)reader.BytesConsumed;
                blanked.AsSpan((start + 1)..(evidenceEnds[start] - 1)).Fill((byte)' ');
            }
        }

        return blanked;
    }

    private Certificate Read(JsonElement root)
    {
        if (Member(root, "version", JsonValueKind.Number) is { } version
            && !(version.TryGetInt32(out var number) && number is >= 1 and <= Certificate.Version))
        {
            Fail(version, $"this cslid reads certificates of format versions 1 to {Certificate.Version} only");
        }

        List<CertificateEntry> entries = [];
        foreach (var source in Items(root, "sources"))
        {
            var (file, definitions) = (Text(source, "file"), Text(source, "definitions"));
            entries.AddRange(Items(source, "queries").Select(query => new CertificateEntry(
                file,
                Text(query, "name"),
                new(definitions, Text(query, "query")),
                Text(query, "verdict"),
                Member(query, "evidence", JsonValueKind.Object) is { } evidence ? EvidenceAt(OffsetOf(evidence)) : "")));
        }

        return new(entries);
    }

    private JsonElement[] Items(JsonElement owner, string name) =>
        Member(owner, name, JsonValueKind.Array) is { } array ? [.. array.EnumerateArray()] : [];

    private string Text(JsonElement owner, string name)
    {
        try
        {
            return Member(owner, name, JsonValueKind.String)?.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            Fail(owner, $"not a certificate: \"{name}\" has an escape that is no character");
            return "";
        }
    }

    private JsonElement? Member(JsonElement owner, string name, JsonValueKind kind)
    {
        // Names are compared as written, since decoding a damaged one would throw.
        var found = owner.ValueKind != JsonValueKind.Object ? [] : owner.EnumerateObject()
            .Where(member => Ascii.Equals(JsonMarshal.GetRawUtf8PropertyName(member), name)).ToList();
        if (found is [var only] && only.Value.ValueKind == kind)
        {
            return only.Value;
        }

        Fail(
            found is [.., var last] ? last.Value : owner,
            $"not a certificate: expected one {kind.ToString().ToLowerInvariant()} named \"{name}\"");
        return null;
    }

    private void Fail(JsonElement place, string cause)
    {
        if (fault.IsNone)
        {
            fault = ErrorAt(OffsetOf(place), cause);
        }
    }

    private int OffsetOf(JsonElement element) =>
        outline.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset) ? offset : 0;

    private string EvidenceAt(int start) => Encoding.UTF8.GetString(bytes.AsSpan(start..evidenceEnds.GetValueOrDefault(start, start)));

    private string ErrorAt(int offset, string cause)
    {
        var before = bytes.AsSpan(0, offset);
        var head = before[(before.LastIndexOf((byte)'\n') + 1)..];
        var tail = bytes.AsSpan(offset, Math.Min(Context, bytes.Length - offset));
        var left = Printable.Line(Encoding.UTF8.GetString(head[Math.Max(0, head.Length - Context)..]));
        var right = Printable.Line(Encoding.UTF8.GetString(tail).Split('\n')[0].TrimEnd());
        return $"{path}:{before.Count((byte)'\n') + 1}:{Encoding.UTF8.GetCharCount(head) + 1}: error: {cause}\n"
            + $"{left}{right}\n{new string(' ', left.Length)}^";
    }
}
