using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>The options of <c>set-option</c>. Models and incremental solving work whatever their options say.</summary>
internal sealed record SmtOptions(bool PrintsSuccess, bool ProducesModels, bool IsIncremental)
{
    public static SmtOptions Default { get; } = new(PrintsSuccess: false, ProducesModels: true, IsIncremental: true);

    public Option<string> Get(string option) => option switch
    {
        ":print-success" => Word(PrintsSuccess),
        ":produce-models" => Word(ProducesModels),
        ":incremental" => Word(IsIncremental),
        _ => Option<string>.None,
    };

    /// <summary>The options with one changed, or none if it is unsupported.</summary>
    public Parsed<Option<SmtOptions>> Set(SExpression option, SExpression[] value) =>
        Get(option.Word).IsNone ? Option<SmtOptions>.None
        : value is not [{ Word: ("true" or "false") and var word }] ? option.At.Error($"{option.At} takes true or false")
        : Option<SmtOptions>.Some(option.Word switch
        {
            ":print-success" => this with { PrintsSuccess = word == "true" },
            ":produce-models" => this with { ProducesModels = word == "true" },
            _ => this with { IsIncremental = word == "true" },
        });

    private static string Word(bool value) => value ? "true" : "false";
}
