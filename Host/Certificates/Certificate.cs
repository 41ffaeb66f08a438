using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>A query and all the definitions of its file, in <c>.sl</c> syntax, free of names, comments and expectations.</summary>
internal sealed record Subject(string Definitions, string Query)
{
    /// <summary>In the order written, since evidence numbers the predicates by it.</summary>
    public static string Print(Arr<Definition> definitions) => Writer.ToSl(new(definitions, Arr<Statement>.Empty)).Trim();

    public static string Print(Statement statement) => $"{SlWriter.Keyword(statement.Query)} {statement.Query}";

    /// <summary>The same with each condition multiplied out, as a certificate may have recorded it.</summary>
    public static Subject MultipliedOut(Arr<Definition> definitions, Statement statement) => new(
        Print(definitions.Map(definition => new Definition(definition.Name, definition.Parameters, definition.Clauses))),
        Print(statement with
        {
            Query = statement.Query switch
            {
                Entailment entailment => new Entailment(entailment.Antecedent, entailment.Succedent),
                FrameQuery frame => new FrameQuery(frame.Antecedent, frame.Footprint),
                Satisfiable satisfiable => new Satisfiable(satisfiable.Formula),
                var other => other,
            },
        }));

    /// <summary>The queries of a file share its definitions, which may be long.</summary>
    public override int GetHashCode() => HashCode.Combine(Definitions.Length, Query);
}

/// <summary>What a certificate records for one decided query.</summary>
internal sealed record CertificateEntry(string File, string Name, Subject Subject, string Verdict, string Evidence);

/// <summary>The contents of a certificate file. Nothing in it is trusted.</summary>
internal sealed record Certificate(IReadOnlyList<CertificateEntry> Entries)
{
    public const int Version = 2;

    /// <summary>The limit that kept it from being read.</summary>
    public Option<string> Obstacle { get; init; }
}
