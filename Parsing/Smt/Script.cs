using System.Collections.Immutable;

namespace Cslid.Parsing;

/// <summary>The state of an SMT-LIB script between two commands.</summary>
/// <param name="Level">What is in force.</param>
/// <param name="Saved">The levels below it.</param>
/// <param name="PredicateNames">All that were ever defined. A name that is used again after a pop gets a suffix.</param>
internal sealed record Script(Level Level, ImmutableList<Level> Saved, ImmutableHashSet<string> PredicateNames)
{
    public const string GlobalDeclarations = ":global-declarations";

    public static Script Start { get; } = new(Level.Empty, [], []);

    /// <summary>Whether declarations and definitions outlive a <c>pop</c>.</summary>
    public bool KeepsDeclarations { get; private init; }

    /// <summary>The predicates that the last command defined.</summary>
    public Chain<Definition> NewDefinitions { get; private init; } = Chain<Definition>.Empty;

    /// <summary>What the last command assumed, if it was a <c>check-sat-assuming</c>.</summary>
    private Phrase[] Assumptions { get; init; } = [];

    /// <summary>Calls were checked against the signature when they were read.</summary>
    public static Translation NewTranslation(Allowance allowance) => new(Language.Smt2, call => call, allowance);

    /// <summary>The state after a command. One that only asks for something is checked for its form.</summary>
    public Parsed<Script> After(SExpression command, Translation translation)
    {
        if (command.Items is not [{ At.Kind: TokenKind.Word } head, .. var arguments])
        {
            return command.Expected("a command, such as (assert ...)");
        }

        var before = this with { NewDefinitions = Chain<Definition>.Empty, Assumptions = [] };
        if (!HasTerms(head.Word))
        {
            return before.Run(head.At, arguments, translation);
        }

        var reread = Template.Reread(command, Level.SmtScope);
        return reread.WithinLimits(command.At, () =>
            translation.Allowance.Spend(command.At, reread.Size).Bind(_ => before.RunWithLabels(head.At, arguments, translation)));
    }

    /// <summary>The state in which a solver carries on after it has refused a command.</summary>
    public Script AfterRefusal(Claims claims) => this with
    {
        Level = Level with { SmtScope = Level.SmtScope.Reserving(claims), IsIncomplete = Level.IsIncomplete || claims.IsAssertion },
    };

    /// <summary>The question of the <c>check-sat</c> that was just read. With nothing asserted or assumed there is none.</summary>
    public Parsed<Option<SmtQuery>> QueryOf(Token at, Translation translation) =>
        Level.Assertions.Count + Assumptions.Length == 0
            ? Option<SmtQuery>.None
            : Question([.. Level.Assertions.ToArray(), .. Assumptions], at, translation).Select(Option<SmtQuery>.Some);

    private static bool HasTerms(string keyword) =>
        keyword is "assert" or "check-sat-assuming" or "define-fun" or "define-const" or "define-fun-rec" or "define-funs-rec";

    private Parsed<Script> RunWithLabels(Token head, SExpression[] arguments, Translation translation)
    {
        var labels = new Labels();
        return from before in With(Level.SmtScope with { Labels = labels })
               from after in before.Run(head, arguments, translation)
               from labelled in after.With(labels.DeclaredIn(after.Level.SmtScope))
               select labelled;
    }

    private Parsed<SmtQuery> Question(Phrase[] assertions, Token at, Translation translation)
    {
        var origins = Level.HasArithmetic || Array.Exists(assertions, formula => formula.Shape.HasArithmetic) ? new Origins() : null;
        return Assertions.ToQuery(assertions, translation, origins, Level.SmtScope)
            .Bind(asked => SmtSorting.Of(SmtBags.WithSets(asked.Query, Level.SmtScope), Level, origins, at));
    }

    private Parsed<Script> Run(Token head, SExpression[] arguments, Translation translation) => (head.Text, arguments) switch
    {
        ("declare-sort", [var name, .. { Length: < 2 } arity]) => With(Declarations.Sort(Level.SmtScope, name, arity)),
        ("define-sort", [var name, var list, var sort]) => With(Declarations.Alias(Level.SmtScope, name, list, sort)),
        ("declare-datatype", [var name, var body]) => With(Declarations.Datatype(Level.SmtScope, name, body)),
        ("declare-datatypes", [{ IsList: true } heads, { IsList: true } bodies]) =>
            With(Declarations.Datatypes(Level.SmtScope, heads, bodies)),
        ("declare-heap", [_, ..]) => With(Declarations.Heap(Level.SmtScope, head, arguments)),
        ("declare-const", [var name, var sort]) => With(Declarations.Constant(Level.SmtScope, name, sort)),
        ("declare-fun", [var name, { IsList: true, Items: [] }, var sort]) =>
            With(Declarations.Constant(Level.SmtScope, name, sort)),
        ("declare-fun", [var name, { IsList: true }, _]) => name.At.Error($"the uninterpreted function {name.At} is not supported"),
        ("define-fun", [var name, var list, var sort, var body]) =>
            With(Declarations.Macro(Level.SmtScope, name, list, sort, body)),
        ("define-const", [var name, var sort, var body]) =>
            With(Declarations.Macro(Level.SmtScope, name, new(head with { Kind = TokenKind.Punctuation }, [], 1), sort, body)),
        ("define-fun-rec", [var name, _, _, var body]) => Define([name with { Items = arguments[..3] }], [body], translation),
        ("define-funs-rec", [{ IsList: true } heads, { IsList: true } bodies]) => heads.Items.Length == bodies.Items.Length
            ? Define(heads.Items, bodies.Items, translation)
            : bodies.Expected($"one body for each predicate: {heads.Items.Length}, not {bodies.Items.Length}"),
        ("assert", [var term]) => Assert(term),
        ("push" or "pop", []) => Move(head, 1),
        ("push" or "pop", [{ At: { Kind: TokenKind.Number, Text: var digits } }]) when digits.All(char.IsAsciiDigit) =>
            Move(head, int.TryParse(digits, out var count) ? count : int.MaxValue),
        ("reset", []) => Start with { PredicateNames = PredicateNames },
        ("reset-assertions", []) => this with { Level = Restored(Level.Empty), Saved = [] },
        ("set-option", [{ Word: GlobalDeclarations }, { Word: ("true" or "false") and var word }]) =>
            this with { KeepsDeclarations = word == "true" },
        ("set-logic", [{ IsSymbol: true }]) or ("echo", [{ At.Kind: TokenKind.String }]) => this,
        ("set-info" or "set-option" or "get-info" or "get-option", [{ At.Kind: TokenKind.Label }, .. { Length: < 2 }]) => this,
        ("check-sat-assuming", [{ IsList: true } assumed]) =>
            assumed.Items.Each(Level.SmtScope.FormulaOf).Select(formulas => this with { Assumptions = formulas }),
        ("get-value", [{ IsList: true } terms]) => With(Level.SmtScope.Reserving(Claims.LabelsIn(terms), "is named in 'get-value'")),
        ("check-sat" or "exit" or "get-model" or "get-proof" or "get-assertions" or "get-assignment", []) => this,
        ("get-unsat-core" or "get-unsat-assumptions", []) => this,
        _ => head.Error(Usage.Complaint(head)),
    };

    private Parsed<Script> With(Parsed<SmtScope> vocabulary) =>
        vocabulary.Select(declared => this with { Level = Level with { SmtScope = declared } });

    private Parsed<Script> Assert(SExpression term) => Level.SmtScope.FormulaOf(term).Select(formula =>
        this with { Level = Level with { Assertions = Level.Assertions + new Chain<Phrase>(formula) } });

    private Level Restored(Level saved) =>
        KeepsDeclarations ? Level with { Assertions = saved.Assertions, IsIncomplete = saved.IsIncomplete } : saved;

    private Parsed<Script> Move(Token command, int count) =>
        count == 0 ? this
        : command.Is("push") ? count > Limits.Nesting - Saved.Count
            ? command.Error(Limits.TooDeep)
            : this with { Saved = Saved.AddRange(Enumerable.Repeat(Level, count)) }
        : count > Saved.Count ? command.Error($"'pop' removes more levels than the {Saved.Count} that 'push' has added")
        : this with { Level = Restored(Saved[^count]), Saved = Saved.RemoveRange(Saved.Count - count, count) };

    private Parsed<Script> Define(SExpression[] heads, SExpression[] bodies, Translation translation) =>
        from parameters in heads.Each(Parameters)
        from declared in Enumerable.Range(0, heads.Length)
            .Thread(this, (script, i) => script.Declare(heads[i].Items[0], parameters[i]))
        let vocabulary = declared.Level.SmtScope
        from definitions in bodies.Each((body, i) =>
            from formula in vocabulary.Binding(parameters[i]).FormulaOf(body)
            let predicate = (SmtSymbol.Predicate)vocabulary.Symbols[heads[i].Items[0].At.Text]
            let origins = formula.Shape.HasArithmetic ? new Origins() : null
            from definition in translation.Definition(predicate.Name, Array.ConvertAll(parameters[i], p => p.Name), formula, origins)
            select new PlacedDefinition(definition, origins))
        select declared with
        {
            Level = definitions.Aggregate(declared.Level, (level, placed) => level.With(placed)),
            NewDefinitions = Chain<Definition>.Of(definitions.Select(placed => placed.Definition)),
        };

    private Parsed<SortedName[]> Parameters(SExpression head) => head.Items is [_, var list, var result]
        ? Level.SmtScope.SortOf(result).Bind(sort => ReferenceEquals(sort, SmtSort.Bool)
            ? Level.SmtScope.Variables(list, "parameter")
            : result.At.Error($"a recursive function of sort {sort} is not supported: it must be a predicate, of sort Bool"))
        : head.Expected("a name, parameters and a sort, as in (list ((x Loc)) Bool)");

    private Parsed<Script> Declare(SExpression written, SortedName[] parameters)
    {
        var name = written.At.Text;
        for (var suffix = PredicateNames.Count; PredicateNames.Contains(name); suffix++)
        {
            name = $"{written.At.Text}_{suffix}";
        }

        var predicate = new SmtSymbol.Predicate(name, Array.ConvertAll(parameters, parameter => parameter.Sort));
        return (this with { PredicateNames = PredicateNames.Add(name) }).With(Level.SmtScope.With(written, predicate));
    }
}
