using System.Collections.Immutable;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>
/// The options of <c>set-option</c>, as they are written. Only <c>:print-success</c> and <c>:global-declarations</c> change
/// anything: there are always models, the search has no randomness, and diagnostics never mix with the replies.
/// </summary>
internal sealed record SmtOptions(ImmutableDictionary<string, string> Changed)
{
    public static SmtOptions Default { get; } = new(ImmutableDictionary<string, string>.Empty);

    public bool PrintsSuccess => Changed.GetValueOrDefault(":print-success") == "true";

    public Option<string> Get(string option) =>
        Describe(option) is { } known ? Changed.GetValueOrDefault(option, known.Initial) : default(Option<string>);

    /// <summary>The options with one changed, or none if it or that value is unsupported.</summary>
    public Parsed<Option<SmtOptions>> Set(SExpression option, SExpression[] value) =>
        Describe(option.Word) is not { } known ? Option<SmtOptions>.None
        : value is not [{ At: var given }] || KindOf(given.Spelling) != KindOf(known.Initial)
            ? option.At.Error($"{option.At} takes {KindOf(known.Initial)}")
        : known.Supports(given.Spelling) ? Option<SmtOptions>.Some(new(Changed.SetItem(option.Word, given.Spelling)))
        : Option<SmtOptions>.None;

    private static string KindOf(string value) => value switch
    {
        "true" or "false" => "true or false",
        ['"', ..] => "a string",
        _ => value.All(char.IsAsciiDigit) ? "a numeral" : "",
    };

    private static (string Initial, Func<string, bool> Supports)? Describe(string option) => option switch
    {
        ":print-success" or Script.GlobalDeclarations => ("false", _ => true),
        ":produce-models" or ":incremental" => ("true", _ => true),
        ":produce-proofs" or ":produce-unsat-cores" or ":produce-unsat-assumptions" or ":produce-assignments"
            or ":produce-assertions" or ":interactive-mode" => ("false", value => value == "false"),
        ":random-seed" or ":verbosity" => ("0", _ => true),
        ":reproducible-resource-limit" => ("0", value => value == "0"),
        ":regular-output-channel" => ("\"stdout\"", value => value == "\"stdout\""),
        ":diagnostic-output-channel" => ("\"stderr\"", value => value is "\"stdout\"" or "\"stderr\""),
        _ => null,
    };
}
