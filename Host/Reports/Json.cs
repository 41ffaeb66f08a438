using System.Text;

namespace Cslid.Host;

/// <summary>
/// JSON text from its parts. System.Text.Json's writer takes longer to start than most queries take to decide.
/// </summary>
internal static class Json
{
    public static string Quote(string text)
    {
        var json = new StringBuilder(text.Length + 2).Append('"');
        foreach (var c in text)
        {
            _ = c switch
            {
                '"' or '\\' => json.Append('\\').Append(c),
                '\n' => json.Append("\\n"),
                _ when Parsing.Characters.IsDisruptive(c) => json.Append("\\u").Append($"{(int)c:x4}".AsSpan()),
                _ => json.Append(c),
            };
        }

        return json.Append('"').ToString();
    }

    public static string Truth(bool value) => value ? "true" : "false";

    public static string Member(string name, string value) => $"{Quote(name)}:{value}";

    /// <summary>A member to follow another one, or nothing.</summary>
    public static string Also<T>(string name, Option<T> value, Func<T, string> write) =>
        value.Match(some => $",{Member(name, write(some))}", "");

    public static string Array<T>(Arr<T> items, Func<T, string> write) => $"[{Join(items, write)}]";

    public static string Join<T>(Arr<T> items, Func<T, string> write) => string.Join(',', items.AsEnumerable().Select(write));

    /// <summary>Milliseconds, to the microsecond.</summary>
    public static string Milliseconds(TimeSpan time) =>
        $"{time.Ticks / TimeSpan.TicksPerMillisecond}.{time.Microseconds:000}";
}
