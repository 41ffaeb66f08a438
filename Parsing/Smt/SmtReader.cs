namespace Cslid.Parsing;

/// <summary>Reads an SMT-LIB script as a document: each <c>check-sat</c> that has assertions is a query.</summary>
internal static class SmtReader
{
    /// <summary>The attribute that names the next query. Other solvers ignore it.</summary>
    public const string QueryName = ":cslid-query";

    /// <summary>The attribute that names the next query, and makes it a lemma.</summary>
    public const string LemmaName = ":cslid-lemma";

    public static Parsed<Outline> Read(Source source) => Read(source, new(() => Read(source, Allowance.Counting()).Error));

    private static Parsed<Outline> Read(Source source, Allowance allowance)
    {
        var (read, kept) = (new Progress(Script.Start), new List<Statement>());
        foreach (var step in Steps(source, allowance))
        {
            if (step.Fails(out var error, out read))
            {
                return error;
            }

            if (read.Asked is { } statement && !source.IsLong)
            {
                kept.Add(statement);
            }
        }

        // A script that asserts and never asks would otherwise pass with nothing checked.
        return read is { Count: 0, LastAssertion: { } assertion }
            ? assertion.Error("no (check-sat) asks about this assertion")
            : new Outline(
                new(read.Definitions.ToArray()), source.IsLong ? StatementsAgain(source) : kept, read.Count, Arr<InputWarning>.Empty);
    }

    private static IEnumerable<Statement> StatementsAgain(Source source)
    {
        foreach (var statement in Steps(source, new()).Select(step => step.Again().Asked).OfType<Statement>())
        {
            yield return statement;
        }
    }

    /// <summary>The state after each command, up to <c>exit</c> or an error.</summary>
    private static IEnumerable<Parsed<Progress>> Steps(Source source, Allowance allowance)
    {
        var (progress, translation) = (new Progress(Script.Start), Script.NewTranslation(allowance));
        for (int? next = 0; next is { } start;)
        {
            if (SmtLexer.Scan(source, Stretch.From(source, start)).Fails(out var error, out var tokens)
                || SExpression.Parse(tokens).Fails(out error, out var commands))
            {
                yield return error;
                yield break;
            }

            allowance.Grant(tokens.Items.Count);
            foreach (var command in commands)
            {
                if (command.Items is [{ Word: "exit" }])
                {
                    yield break;
                }

                var step = Step(progress, command, translation);
                yield return step;
                if (step.Fails(out _, out progress))
                {
                    yield break;
                }
            }

            next = tokens.Next;
        }
    }

    private static Parsed<Progress> Step(Progress before, SExpression command, Translation translation) =>
        before.Script.After(command, translation).Bind(script =>
        {
            var after = before with { Script = script, Definitions = before.Definitions + script.NewDefinitions, Asked = null };
            return command.Items switch
            {
                [{ Word: "check-sat" or "check-sat-assuming" }, ..] => script.QueryOf(command.At, translation)
                    .Select(query => query.Match(found => after.With(found, command.At), after)),
                [{ Word: "set-info" }, { Word: ":status" }, var status] => status.At.Text is "sat" or "unsat" or "unknown"
                    ? after with { Status = status.At.Text }
                    : status.Expected("sat, unsat or unknown"),
                [{ Word: "set-info" }, { Word: QueryName or LemmaName } key, { IsList: false } name] =>
                    after with { Name = name.At.Text, IsLemma = key.Word == LemmaName },
                [{ Word: "assert" }, _] => after with { LastAssertion = command.At },
                _ => after,
            };
        });

    /// <summary>What has been read, and what <c>set-info</c> has said of the next query.</summary>
    private sealed record Progress(Script Script)
    {
        public Chain<Definition> Definitions { get; init; } = Chain<Definition>.Empty;

        /// <summary>The statement that the last command made, if any.</summary>
        public Statement? Asked { get; init; }

        /// <summary>The statements so far.</summary>
        public int Count { get; init; }

        public Token? LastAssertion { get; init; }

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
            var name = Name ?? $"query{Count + 1}";
            var statement = new Statement(name, query, expected, IsLemma && query is Entailment, at.Position)
            {
                Sorts = question.Sorts,
            };
            return new(Script) { Definitions = Definitions, Asked = statement, Count = Count + 1 };
        }
    }
}
