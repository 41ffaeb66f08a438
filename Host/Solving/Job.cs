using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>A query, with all that deciding it takes.</summary>
internal sealed record Job(InputFile Source, Statement Statement, IReadOnlyList<Lemma> Lemmas)
{
    /// <summary>Tells it from the other queries of the command, also after a restart.</summary>
    public string Key { get; init; } = "";

    /// <summary>A query that comes from no file.</summary>
    public static Job Alone(Theory theory, Statement statement) => new(
        new(statement.Position.Path, new(theory.Definitions, [statement], 1, default), theory, TimeSpan.Zero), statement, []);

    /// <summary>The place and name, as they begin a line of output.</summary>
    public string Title => Printable.Line($"{Statement.Position.Path}:{Statement.Position.Line}: {Statement.Name}");

    /// <summary>The verdict that the file expects, if this one is decided and is another.</summary>
    public Option<string> Contradicts(Verdict verdict) =>
        Statement.Expected
        .Map(SlWriter.Word)
        .Filter(expected => verdict is not Verdict.Unknown && expected != verdict.ToString());
}
