namespace Cslid.Parsing;

/// <summary>Makes a document of declarations, in which a predicate may be used before it is defined.</summary>
internal static class Resolution
{
    public static Parsed<Document> Resolve(IReadOnlyList<Declaration> declarations, Language language) =>
        Resolve(declarations, language, origins: null);

    private static Parsed<Document> Resolve(IReadOnlyList<Declaration> declarations, Language language, Origins? origins)
    {
        var predicates = declarations.OfType<Declaration.Predicate>().ToArray();
        var questions = declarations.OfType<Declaration.Question>().ToArray();
        var labels = questions.Select(question => question.Label).OfType<Token>().ToArray();
        var written = labels.Select(label => label.Text).ToHashSet();

        // Places are of use only after a clash, so they are gathered by translating again.
        Parsed<Document> Refuse(Clash clash) =>
            origins is null ? Resolve(declarations, language, new()) : Clashes.Error(clash, use => origins.Find(use)!);

        return from table in predicates.Thread(new Dictionary<string, Declaration.Predicate>(), Declare)
               from unique in labels.GroupBy(label => label.Source).ToArray().Each(file => Wording.Unique([.. file], "query name"))
               let translation = new Translation(language, call => Check(call, table)) { Suspicions = new() }
               from definitions in predicates.Each(p => translation.Definition(p.Name.Text, p.Parameters, p.Body, origins))
               from statements in questions.Each((question, index) =>
                   Statement(question, question.Label?.Text ?? DefaultName(index, written), translation, origins))
               from document in declarations.Any(declaration => declaration.HasArithmetic)
                   ? Sorted(definitions, statements, Refuse)
                   : new Document(new(definitions), new(statements))
               select document with { Warnings = translation.Suspicions!.Finish() };
    }

    private static Parsed<Document> Sorted(Definition[] definitions, Statement[] statements, Func<Clash, Parsed<Document>> refuse)
    {
        var inference = new SortInference(numeralsMayBeNames: false);
        Array.ForEach(definitions, inference.Add);
        var sorted = Array.ConvertAll(statements, statement =>
        {
            var free = inference.Add(statement.Query);
            return statement with { Sorts = new(name => free.GetValueOrDefault(name) is { IsInteger: true }, inference.IsInteger) };
        });
        return inference.Clash is { } clash ? refuse(clash) : new Document(new(definitions), new(sorted));
    }

    private static Parsed<Dictionary<string, Declaration.Predicate>> Declare(
        Dictionary<string, Declaration.Predicate> table, Declaration.Predicate predicate) =>
        table.TryAdd(predicate.Name.Text, predicate)
            ? table
            : predicate.Name.Error(
                $"duplicate definition of {predicate.Name}, already defined at {table[predicate.Name.Text].Name.Position}");

    private static Parsed<Phrase.Apply> Check(Phrase.Apply call, Dictionary<string, Declaration.Predicate> table) =>
        !table.TryGetValue(call.Predicate, out var predicate)
            ? call.At.Error($"unknown predicate {call.At}{Wording.Suggestion(call.Predicate, table.Keys)}")
            : predicate.Parameters.Length == call.Terms.Length ? call
            : Wording.WrongArity(call.At, predicate.Parameters.Length, call.Terms.Length);

    private static Parsed<Statement> Statement(Declaration.Question question, string name, Translation translation, Origins? origins) =>
        from translated in translation.Query(question.Antecedent, question.Succedent, origins)
        select new Statement(name, translated.Query, question.Expected, question.IsLemma, question.At.Position) { Hints = translated.Hints };

    private static string DefaultName(int index, System.Collections.Generic.HashSet<string> written)
    {
        var name = $"query{index + 1}";
        while (written.Contains(name))
        {
            name += "'";
        }

        return name;
    }
}
