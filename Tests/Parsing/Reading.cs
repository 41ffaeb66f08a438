using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>Short ways to read a text and look at the result.</summary>
internal static class Reading
{
    public const string SmtPrelude = """
        (declare-sort Loc 0)
        (declare-datatypes ((Node 0)) (((node (next Loc)))))
        (declare-heap (Loc Node))
        (define-fun-rec ls ((a Loc) (b Loc)) Bool
          (or (pto a (node b)) (exists ((c Loc)) (sep (pto a (node c)) (ls c b)))))
        (declare-const x Loc) (declare-const y Loc) (declare-const z Loc)

        """;

    public static Document Accepted(this Either<InputError, Document> result) =>
        result.Match(document => document, error => throw new Xunit.Sdk.XunitException(error.ToString()));

    public static InputError Refused(this Either<InputError, Document> result) =>
        result.Match(document => throw new Xunit.Sdk.XunitException($"accepted as\n{Writer.ToSl(document)}"), error => error);

    /// <summary>The queries as a program that takes them apart sees them, with their conditions multiplied out.</summary>
    public static string Queries(this Either<InputError, Document> result) =>
        string.Join("; ", result.Accepted().Statements.AsEnumerable().Select(statement => statement.Query switch
        {
            Entailment entailment => new Entailment(entailment.Antecedent, entailment.Succedent),
            Satisfiable satisfiable => new Satisfiable(satisfiable.Formula),
            var other => other,
        }));

    public static string QueriesAsWritten(this Either<InputError, Document> result) =>
        string.Join("; ", result.Accepted().Statements.AsEnumerable().Select(statement => statement.Query));

    public static string Printed(this Either<InputError, Document> result) => Writer.ToSl(result.Accepted());

    /// <summary>The error of each text, for a snapshot.</summary>
    public static string Errors(Language language, IEnumerable<string> texts) =>
        string.Join("\n\n", texts.Select(text => Reader.Parse(text, language, "in").Refused()));

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
