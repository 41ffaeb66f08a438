using System.Text.Json;

namespace Cslid.Core.Certificates;

/// <summary>Writes JSON by a chain of calls that reads as the text does.</summary>
internal sealed class JsonSink(Utf8JsonWriter writer)
{
    public JsonSink Open() => Do(static json => json.WriteStartArray());

    public JsonSink Close() => Do(static json => json.WriteEndArray());

    public JsonSink OpenObject() => Do(static json => json.WriteStartObject());

    public JsonSink CloseObject() => Do(static json => json.WriteEndObject());

    public JsonSink Member(string name)
    {
        writer.WritePropertyName(name);
        return this;
    }

    public JsonSink Number(int? number)
    {
        if (number is not { } value)
        {
            return Do(static json => json.WriteNullValue());
        }

        writer.WriteNumberValue(value);
        return this;
    }

    public JsonSink Integer(System.Numerics.BigInteger value)
    {
        writer.WriteRawValue(value.ToString(System.Globalization.CultureInfo.InvariantCulture), skipInputValidation: true);
        return this;
    }

    public JsonSink Flag(bool flag)
    {
        writer.WriteBooleanValue(flag);
        return this;
    }

    public JsonSink Text(string text)
    {
        writer.WriteStringValue(text);
        return this;
    }

    public JsonSink List<T>(T[] items, Func<JsonSink, T, JsonSink> write) => items.Aggregate(Open(), write).Close();

    private JsonSink Do(Action<Utf8JsonWriter> write)
    {
        write(writer);
        return this;
    }
}
