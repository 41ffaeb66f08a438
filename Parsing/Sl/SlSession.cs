namespace Cslid.Parsing;

/// <summary>What one statement of a session says.</summary>
/// <param name="Declaration">The statement as written.</param>
/// <param name="Defined">The names of its predicates. Only an <c>include</c> has several.</param>
/// <param name="Completed">The definitions, its own or earlier ones, that queries can call from now on.</param>
/// <param name="Statements">Its query, or the lemmas that it includes.</param>
internal sealed record Accepted(Declaration Declaration, string[] Defined, Definition[] Completed, Statement[] Statements)
{
    /// <summary>Whether later statements depend on it.</summary>
    public bool Lasts => Declaration is not Declaration.Question { IsLemma: false };
}

/// <summary>
/// Reads <c>.sl</c> one statement at a time, in time that depends on that statement alone. Definitions and lemmas last. Another
/// query leaves nothing behind, and neither does a statement that is refused.
/// </summary>
internal sealed class SlSession
{
    private readonly Dictionary<string, Declaration.Predicate> predicates = [];

    // The first call of each predicate that is not defined yet. It fixes the arity.
    private readonly Dictionary<string, Phrase.Apply> awaited = [];
    private readonly PendingDefinitions pending = new();
    private readonly SortInference sorts = new(numeralsMayBeNames: false);
    private readonly Origins origins = new();
    private readonly SessionBags bags = new();
    private readonly System.Collections.Generic.HashSet<string> included = [];

    /// <param name="text">One statement, with its semicolon.</param>
    /// <param name="unnamed">The name of a query that has none.</param>
    public Parsed<Accepted> Read(Source text, string unnamed) =>
        from tokens in SlLexer.Scan(text, Stretch.Whole)
        from declaration in Grammar.Run(SlGrammar.OneStatement, tokens, SyntaxHints.For)
        from accepted in declaration is Declaration.Include include
            ? Include(include, unnamed)
            : Accept(declaration, [declaration], tokens.Items.Count, unnamed)
        select accepted;

    private Parsed<Accepted> Include(Declaration.Include include, string unnamed)
    {
        System.Collections.Generic.HashSet<string> files = [.. included];
        var read = SlReader.Included(include.File, files).Bind(found => Accept(include, found.Declarations, found.Tokens, unnamed));
        if (read.Error is null)
        {
            included.UnionWith(files);
        }

        return read;
    }

    private Parsed<Accepted> Accept(Declaration written, IReadOnlyList<Declaration> declarations, long tokens, string unnamed)
    {
        var questions =
            declarations.SelectMany(Resolution.QuestionsOf).Where(question => question.IsLemma || written is Declaration.Question);
        Declaration[] taken = [.. declarations.OfType<Declaration.Predicate>(), .. questions];
        var read = bags.Sorted(taken).Bind(sorted =>
            Accept(written, [.. sorted.OfType<Declaration.Predicate>()], [.. sorted.OfType<Declaration.Question>()], tokens, unnamed));
        if (!read.Fails(out _, out var accepted) && accepted.Lasts)
        {
            bags.Keep(taken);
        }

        return read;
    }

    private Parsed<Accepted> Accept(
        Declaration written, Declaration.Predicate[] defined, Declaration.Question[] asked, long tokens, string unnamed)
    {
        var draft = new Draft(this, tokens);
        return from declared in defined.Each(draft.Declare)
               from definitions in defined.Each(draft.Define)
               from statements in asked.Each(question => draft.Ask(question, unnamed))
               select Commit(draft, new(written, Array.ConvertAll(definitions, d => d.Name), [], statements), definitions);
    }

    private Accepted Commit(Draft draft, Accepted accepted, Definition[] definitions)
    {
        if (!accepted.Lasts)
        {
            return accepted;
        }

        foreach (var (name, call) in draft.Awaited)
        {
            awaited.Add(name, call);
        }

        foreach (var (name, predicate) in draft.Predicates)
        {
            predicates.Add(name, predicate);
            awaited.Remove(name);
        }

        origins.AddAll(draft.Origins);
        Array.ForEach(definitions, sorts.Add);
        Array.ForEach(accepted.Statements, lemma => sorts.Add(lemma.Query));
        return definitions.Length == 0 ? accepted : accepted with { Completed = pending.Add(definitions, predicates.ContainsKey) };
    }

    /// <summary>What a statement would add to the session, kept apart until all of it is known to be right.</summary>
    private sealed class Draft(SlSession session, long tokens)
    {
        private readonly Allowance allowance = new Allowance().Grant(tokens);
        private readonly SortInference sorts = session.sorts.Trial();

        public Dictionary<string, Declaration.Predicate> Predicates { get; } = [];

        public Dictionary<string, Phrase.Apply> Awaited { get; } = [];

        public Origins Origins { get; } = new();

        public Parsed<Declaration.Predicate> Declare(Declaration.Predicate predicate)
        {
            var (name, arity) = (predicate.Name, predicate.Parameters.Length);
            if (Find(name.Text) is { } earlier)
            {
                return Resolution.Duplicate(predicate, earlier);
            }

            Predicates.Add(name.Text, predicate);
            return session.awaited.GetValueOrDefault(name.Text) is { } call && call.Terms.Length != arity
                ? Mismatch(name, arity, call)
                : predicate;
        }

        public Parsed<Definition> Define(Declaration.Predicate predicate) =>
            new Translation(Language.Sl, CheckInDefinition, allowance)
                .Definition(predicate.Name.Text, predicate.Parameters, predicate.Body, Origins)
                .Bind(definition =>
                {
                    sorts.Add(definition);
                    return UnlessSortsClash(definition);
                });

        public Parsed<Statement> Ask(Declaration.Question question, string unnamed) =>
            Resolution.StatementOf(question, question.Label?.Text ?? unnamed, new(Language.Sl, CheckInQuery, allowance), Origins)
                .Bind(statement =>
                {
                    var free = sorts.Add(statement.Query);
                    bool IsInteger(string variable) => free.GetValueOrDefault(variable) is { IsInteger: true };
                    return UnlessSortsClash(statement with { Sorts = new(IsInteger, sorts.IsInteger) });
                });

        private static InputError Mismatch(Token at, int arity, Phrase.Apply call) => at.Error(
            $"the number of arguments of {at} is {arity} here, and {call.Terms.Length} at {call.At.Position}");

        private Parsed<T> UnlessSortsClash<T>(T value) =>
            sorts.Clash is { } clash ? Clashes.Error(clash, use => Origins.Find(use) ?? session.origins.Find(use)!) : value;

        private Declaration.Predicate? Find(string name) =>
            Predicates.GetValueOrDefault(name) ?? session.predicates.GetValueOrDefault(name);

        private Parsed<Phrase.Apply> Checked(Phrase.Apply call) =>
            Resolution.Checked(call, Find(call.Predicate)?.Parameters.Length, session.predicates.Keys);

        private Parsed<Phrase.Apply> CheckInDefinition(Phrase.Apply call)
        {
            if (Find(call.Predicate) is not null)
            {
                return Checked(call);
            }

            if (!session.awaited.TryGetValue(call.Predicate, out var first) && !Awaited.TryGetValue(call.Predicate, out first))
            {
                first = Awaited[call.Predicate] = call;
            }

            return first.Terms.Length == call.Terms.Length ? call : Mismatch(call.At, call.Terms.Length, first);
        }

        private Parsed<Phrase.Apply> CheckInQuery(Phrase.Apply call) =>
            session.pending.Lacked(call.Predicate) is { } lacked && !Predicates.ContainsKey(lacked)
                ? call.At.Error($"{call.At} needs the predicate '{lacked}', which is not defined yet")
                : Checked(call);
    }
}
