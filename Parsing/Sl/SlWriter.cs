using Cslid.Core.Syntax;

namespace Cslid.Parsing;

/// <summary>Writes a document as <c>.sl</c>, one statement on a line.</summary>
internal static class SlWriter
{
    public static string Write(Document document)
    {
        var definitions = string.Concat(document.Definitions.Select(definition => $"{definition}\n").AsEnumerable());
        var bags = new BagSorts(document.Definitions, []);
        var statements = string.Concat(NamedApart(document.Statements).Select(statement => Line(statement, bags)));
        return definitions.Length > 0 && statements.Length > 0 ? $"{definitions}\n{statements}" : definitions + statements;
    }

    public static string Word(Expectation expectation) => expectation switch
    {
        Expectation.Valid => "valid",
        Expectation.Invalid => "invalid",
        Expectation.Sat => "sat",
        _ => "unsat",
    };

    public static string Keyword(Query query) =>
        query switch { Satisfiable => "sat", FrameQuery => "frame", AbductionQuery => "abduce", _ => "check" };

    // A script, or two included files, may use a name twice, and one .sl file may not.
    private static IEnumerable<Statement> NamedApart(Arr<Statement> statements)
    {
        var written = statements.AsEnumerable().Select(statement => statement.Name).ToHashSet();
        var seen = new System.Collections.Generic.HashSet<string>();
        foreach (var (i, statement) in statements.AsEnumerable().Index())
        {
            yield return seen.Add(statement.Name)
                ? statement
                : statement with { Name = SmtNames.Unused($"{statement.Name}_{i + 1}", written.Contains) };
        }
    }

    private static string Line(Statement statement, BagSorts bags)
    {
        var keyword = statement is { IsLemma: true, Query: Entailment } ? "lemma" : Keyword(statement.Query);
        var expected = statement.Expected.Match(expectation => $" expect {Word(expectation)}", "");
        var query = Notation.Of(statement.Query, parameter => bags.IsBag(parameter.Item1, parameter.Item2));

        // A variable of that name prints with the quotes that it needs.
        return $"{keyword} {Term.Variable(statement.Name)}: {query}{expected}\n";
    }
}
