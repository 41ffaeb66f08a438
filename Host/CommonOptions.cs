using System.Globalization;

namespace Cslid.Host;

using System.CommandLine;

/// <summary>The arguments and options that several commands take.</summary>
internal static class CommonOptions
{
    public static Argument<string[]> Paths(ArgumentArity arity) => new("PATH")
    {
        Description = "Files (.sl, .smt2, .cy), folders of them, or - for standard input",
        Arity = arity,

        // The parser hands a misspelt option to the paths, where it would pass for a missing file.
        CustomParser = result =>
        {
            string[] paths = [.. result.Tokens.Select(token => token.Value)];
            if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } option)
            {
                result.AddError($"Unknown option '{option}'.");
            }

            return paths;
        },
    };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> OutputPath(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };

    public static Option<double> Timeout(double seconds = QueryLimits.DefaultSeconds) => new("--timeout")
    {
        Description = "The time for each query, checking included",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => seconds,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !(value > 0))
            {
                result.AddError($"--timeout takes a positive number of seconds, not '{text}'.");
            }

            return value;
        },
    };

    /// <summary>Reads as 0 when absent, which <see cref="QueryLimits"/> takes for its default.</summary>
    public static Option<int> Memory() =>
        Count("--memory", "MB", "The most memory for searching [default: 4096, or half of the machine's if that is less]");

    /// <summary>A positive whole number, which reads as 0 when absent.</summary>
    public static Option<int> Count(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) || value == 0)
            {
                result.AddError($"{name} takes a positive whole number, not '{text}'.");
            }

            return value;
        },
    };
}
