using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace Cslid.Core.Certificates;

/// <summary>
/// Reads one JSON value from left to right, and counts each token against the budget. It builds no tree, so memory goes only
/// to what is read. Text of another shape than the caller asks for is a <see cref="JsonException"/>.
/// </summary>
internal sealed class JsonCursor(ReadOnlyMemory<byte> text, NumeralLimit numerals, Meter meter)
{
    // Long strings and runs of blanks count by their length.
    private const int BytesPerItem = 8;

    private JsonReaderState state;
    private int position;

    /// <summary>Whether the open array has another item.</summary>
    public bool HasMore => Next != JsonTokenType.EndArray;

    private JsonTokenType Next
    {
        get
        {
            var reader = new Utf8JsonReader(text.Span[position..], isFinalBlock: true, state);
            return reader.Read() ? reader.TokenType : JsonTokenType.None;
        }
    }

    public int Number() => Read(JsonTokenType.Number).TryGetInt32(out var number) ? number : throw new JsonException();

    /// <summary>An integer within a <see cref="NumeralLimit"/>. Reading one takes up to quadratic time, which is paid first.</summary>
    public BigInteger Integer(int limit = NumeralLimit.InFormulas)
    {
        var digits = Read(JsonTokenType.Number).ValueSpan;
        if (!numerals.Admits(digits.Length, limit))
        {
            throw new NumeralLimit.ExceededException(digits.Length);
        }

        meter.Expect((long)digits.Length * digits.Length / 256);
        meter.Tick((int)Math.Min((long)digits.Length * digits.Length / 4096, int.MaxValue));
        return BigInteger.TryParse(
            Encoding.ASCII.GetString(digits), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new JsonException();
    }

    public bool Flag() => Read(Next == JsonTokenType.True ? JsonTokenType.True : JsonTokenType.False).GetBoolean();

    public string Text() => TextOf(Read(JsonTokenType.String));

    public T? OrNull<T>(Func<JsonCursor, T> read)
        where T : struct => Next == JsonTokenType.Null && Read(JsonTokenType.Null).TokenType == JsonTokenType.Null ? null : read(this);

    /// <summary>An array whose items the function reads, all of them.</summary>
    public T Tuple<T>(Func<JsonCursor, T> read)
    {
        Read(JsonTokenType.StartArray);
        var result = read(this);
        Read(JsonTokenType.EndArray);
        return result;
    }

    public T[] List<T>(Func<JsonCursor, T> read)
    {
        Read(JsonTokenType.StartArray);
        var items = Rest(read);
        Read(JsonTokenType.EndArray);
        return items;
    }

    /// <summary>The remaining items of the open array.</summary>
    public T[] Rest<T>(Func<JsonCursor, T> read)
    {
        var items = new List<T>();
        while (HasMore)
        {
            items.Add(read(this));
        }

        return [.. items];
    }

    /// <summary>An object, in which no name is repeated.</summary>
    public Members Object()
    {
        var members = new Dictionary<string, JsonCursor>();
        Read(JsonTokenType.StartObject);
        while (Next != JsonTokenType.EndObject)
        {
            var name = TextOf(Read(JsonTokenType.PropertyName));
            if (!members.TryAdd(name, Skip()))
            {
                throw new JsonException();
            }
        }

        Read(JsonTokenType.EndObject);
        return new(members);
    }

    /// <summary>The object that the whole text is.</summary>
    public Members Document() => Object() is var members && Next == JsonTokenType.None ? members : throw new JsonException();

    private static string TextOf(Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString() ?? "";
        }
        catch (InvalidOperationException fault)
        {
            throw new JsonException("An escape is no character.", fault);
        }
    }

    private Utf8JsonReader Read(JsonTokenType expected)
    {
        var reader = new Utf8JsonReader(text.Span[position..], isFinalBlock: true, state);
        if (!reader.Read() || reader.TokenType != expected)
        {
            throw new JsonException();
        }

        meter.Expect(reader.BytesConsumed / BytesPerItem);
        meter.Scan(4 + (int)(reader.BytesConsumed / BytesPerItem));
        (position, state) = (position + (int)reader.BytesConsumed, reader.CurrentState);
        return reader;
    }

    /// <summary>Passes over the next value, and gives a cursor for it.</summary>
    private JsonCursor Skip()
    {
        var reader = new Utf8JsonReader(text.Span[position..], isFinalBlock: true, state);
        reader.Read();
        var (start, depth) = (position + (int)reader.TokenStartIndex, reader.CurrentDepth);
        while (reader.CurrentDepth > depth || reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            meter.Scan(1);
            reader.Read();
        }

        meter.Scan((int)(reader.BytesConsumed / BytesPerItem));
        (position, state) = (position + (int)reader.BytesConsumed, reader.CurrentState);
        return new(text[start..position], numerals, meter);
    }

    /// <summary>The members of an object, each of which can be read once.</summary>
    internal sealed class Members(Dictionary<string, JsonCursor> members)
    {
        public JsonCursor this[string name] => members.GetValueOrDefault(name) ?? throw new JsonException();

        public bool Has(string name) => members.ContainsKey(name);
    }
}
