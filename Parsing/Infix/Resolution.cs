namespace Cslid.Parsing;

/// <summary>Makes a document of declarations, in which a predicate may be used before it is defined.</summary>
internal sealed class Resolution(IReadOnlyList<Declaration> declarations, Language language, long tokens)
{
    private readonly Declaration.Predicate[] predicates = [.. declarations.OfType<Declaration.Predicate>()];
    private readonly Dictionary<string, Declaration.Predicate> table = [];
    private readonly System.Collections.Generic.HashSet<string> labels = [];
    private readonly bool hasArithmetic = declarations.Any(declaration => declaration.HasArithmetic);
    private readonly bool isLong = declarations.Any(declaration => declaration is Declaration.Shelved);

    /// <param name="declarations">All of them, with those of included files in their places.</param>
    /// <param name="language">That of the declarations.</param>
    /// <param name="tokens">How many they are written with.</param>
    public static Parsed<Outline> Resolve(IReadOnlyList<Declaration> declarations, Language language, long tokens) =>
        new Resolution(declarations, language, tokens).Resolve();

    /// <summary>Refuses a call of a predicate that has no arity, or another one.</summary>
    public static Parsed<Phrase.Apply> Checked(Phrase.Apply call, int? arity, IEnumerable<string> known) =>
        arity is not { } wanted ? call.At.Error($"unknown predicate {call.At}{Wording.Suggestion(call.Predicate, known)}")
        : wanted == call.Terms.Length ? call
        : Wording.WrongArity(call.At, wanted, call.Terms.Length);

    public static InputError Duplicate(Declaration.Predicate predicate, Declaration.Predicate earlier) =>
        predicate.Name.Error($"duplicate definition of {predicate.Name}, already defined at {earlier.Name.Position}");

    public static IEnumerable<Declaration.Question> QuestionsOf(Declaration declaration) => declaration switch
    {
        Declaration.Question one => [one],
        Declaration.Shelved many => many.Reread(),
        _ => [],
    };

    public static Parsed<Statement> StatementOf(
        Declaration.Question question, string name, Translation translation, Origins? origins) =>
        from translated in question is { HasFootprint: true, Succedent: { } footprint }
            ? translation.Frame(question.Antecedent, footprint, origins)
            : translation.Query(question.Antecedent, question.Succedent, origins)
        let query = question.At.Is("abduce") && translated.Query.AsWritten is FrameQuery frame
            ? new AbductionQuery(frame.Antecedent, frame.Footprint)
            : translated.Query
        select new Statement(name, query, question.Expected, question.IsLemma, question.At.Position)
        {
            Hints = translated.Hints,
            Bags = question.Bags,
        };

    private static Token[] LabelsOf(Declaration declaration) => declaration switch
    {
        Declaration.Question { Label: { } label } => [label],
        Declaration.Shelved many => many.Labels,
        _ => [],
    };

    private static IEnumerable<Statement> Sorted(IEnumerable<Statement> statements, SortInference inference)
    {
        var fields = inference.IntegerFields();
        return statements.Select(statement =>
        {
            var variables = inference.Add(statement.Query).Where(free => free.Value.IsInteger).Select(free => free.Key).ToHashSet();
            return statement with { Sorts = new(variables.Contains, fields.Contains) };
        });
    }

    private Parsed<Outline> Resolve()
    {
        Token[] written = [.. declarations.SelectMany(LabelsOf)];
        labels.UnionWith(written.Select(label => label.Text));
        return from declared in predicates.Each(Declare)
               from unique in written.GroupBy(label => label.Source).ToArray().Each(file => Wording.Unique([.. file], "query name"))
               from outline in Translate(new(() => Translate(Allowance.Counting(), origins: null).Error), origins: null)
               select outline;
    }

    private Parsed<Outline> Translate(Allowance allowance, Origins? origins)
    {
        var translation = new Translation(language, Check, allowance.Grant(tokens)) { Linter = new() };
        var defined = predicates.Each(p => translation.Definition(p.Name.Text, p.Parameters, p.Body, origins));
        if (defined.Fails(out var error, out var definitions))
        {
            return error;
        }

        var inference = hasArithmetic ? new SortInference(numeralsMayBeNames: false) : null;
        Array.ForEach(definitions, definition => inference?.Add(definition));
        var (kept, count) = (new List<Statement>(), 0);
        foreach (var translated in Statements(translation, origins))
        {
            if (translated.Fails(out error, out var statement))
            {
                return error;
            }

            inference?.Add(statement.Query);
            count++;
            if (!isLong)
            {
                kept.Add(statement);
            }
        }

        // Places are of use only after a clash, so they are gathered by translating again.
        if (inference?.Clash is { } clash)
        {
            return origins is null ? Translate(new(), new()) : Clashes.Error(clash, use => origins.Find(use)!);
        }

        var statements = isLong ? StatementsAgain() : kept;
        var sorted = inference is null ? statements : Sorted(statements, inference);
        return new Outline(new(definitions), sorted, count, translation.Linter.Finish());
    }

    private IEnumerable<Statement> StatementsAgain()
    {
        foreach (var statement in Statements(new(language, Check, new Allowance().Grant(tokens)), origins: null))
        {
            yield return statement.Again();
        }
    }

    private IEnumerable<Parsed<Statement>> Statements(Translation translation, Origins? origins) =>
        declarations.SelectMany(QuestionsOf).Select((question, index) =>
            StatementOf(question, question.Label?.Text ?? Unused($"query{index + 1}"), translation, origins));

    private Parsed<Declaration.Predicate> Declare(Declaration.Predicate predicate) =>
        table.TryAdd(predicate.Name.Text, predicate) ? predicate : Duplicate(predicate, table[predicate.Name.Text]);

    private Parsed<Phrase.Apply> Check(Phrase.Apply call) =>
        Checked(call, table.GetValueOrDefault(call.Predicate)?.Parameters.Length, table.Keys);

    private string Unused(string name) => labels.Contains(name) ? Unused($"{name}'") : name;
}
