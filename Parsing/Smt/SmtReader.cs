namespace Cslid.Parsing;

/// <summary>Reads an SMT-LIB script as a document: each <c>check-sat</c> that has assertions is a query.</summary>
internal static class SmtReader
{
    /// <summary>The attribute that names the next query. Other solvers ignore it.</summary>
    public const string QueryName = ":cslid-query";

    /// <summary>The attribute that names the next query, and makes it a lemma.</summary>
    public const string LemmaName = ":cslid-lemma";

    public static Parsed<Document> Read(Source source)
    {
        var translation = Script.NewTranslation();
        return from commands in SExpression.Parse(source)
               let run = commands.TakeWhile(command => command.Items is not [{ Word: "exit" }]).ToArray()
               from read in run.Thread(new Progress(Script.Start), (progress, command) => Step(progress, command, translation))
               from document in Finish(read, run)
               select document;
    }

    private static Parsed<Progress> Step(Progress before, SExpression command, Translation translation) =>
        before.Script.After(command, translation).Bind(script =>
        {
            var after = before with { Script = script, Definitions = before.Definitions + script.NewDefinitions };
            return command.Items switch
            {
                [{ Word: "check-sat" or "check-sat-assuming" }, ..] => script.Assumptions(command)
                    .Bind(assumptions => script.QueryOf(assumptions, command.At, translation))
                    .Select(query => query.Match(found => after.With(found, command.At), after)),
                [{ Word: "set-info" }, { Word: ":status" }, var status] => status.At.Text is "sat" or "unsat" or "unknown"
                    ? after with { Status = status.At.Text }
                    : status.Expected("sat, unsat or unknown"),
                [{ Word: "set-info" }, { Word: QueryName or LemmaName } key, { IsList: false } name] =>
                    after with { Name = name.At.Text, IsLemma = key.Word == LemmaName },
                _ => after,
            };
        });

    // A script that asserts and never asks would otherwise pass with nothing checked.
    private static Parsed<Document> Finish(Progress read, SExpression[] commands) =>
        read.Statements.Count == 0 && Array.FindLast(commands, command => command.Items[0].Word == "assert") is { } assertion
            ? assertion.At.Error("no (check-sat) asks about this assertion")
            : new Document(new(read.Definitions.ToArray()), new(read.Statements.ToArray()));

    /// <summary>What has been read, and what <c>set-info</c> has said of the next query.</summary>
    private sealed record Progress(Script Script)
    {
        public Chain<Definition> Definitions { get; init; } = Chain<Definition>.Empty;

        public Chain<Statement> Statements { get; init; } = Chain<Statement>.Empty;

        public string Status { get; init; } = "unknown";

        public string? Name { get; init; }

        public bool IsLemma { get; init; }

        public Progress With(SmtQuery question, Token at)
        {
            var query = question.Query;
            var expected = Status switch
            {
                "sat" => query is Entailment ? Expectation.Invalid : Expectation.Sat,
                "unsat" => query is Entailment ? Expectation.Valid : Expectation.Unsat,
                _ when IsLemma && query is Entailment => Expectation.Valid,
                _ => Option<Expectation>.None,
            };
            var name = Name ?? $"query{Statements.Count + 1}";
            var statement = new Statement(name, query, expected, IsLemma && query is Entailment, at.Position) { Sorts = question.Sorts };
            return new(Script) { Definitions = Definitions, Statements = Statements + new Chain<Statement>(statement) };
        }
    }
}
