namespace Cslid.Parsing;

/// <summary>Checks the sorts of SMT-LIB terms, and finds what they denote: binders, and symbols that the user declared.</summary>
internal static class Elaboration
{
    public static Parsed<Phrase> FormulaOf(this SmtScope vocabulary, SExpression term) =>
        vocabulary.ValueOf(term, SmtSort.Bool).Select(value => ((Denotation.Proposition)value).Phrase);

    public static Parsed<Denotation> ValueOf(this SmtScope vocabulary, SExpression term, SmtSort expected) =>
        vocabulary.ValueOf(term).Fails(out var error, out var value) ? error : Checked(value, term, expected);

    public static Parsed<Denotation> ValueOf(this SmtScope vocabulary, SExpression term) => term switch
    {
        { IsSymbol: true } => Apply(vocabulary, term.At, []),
        { At.Kind: TokenKind.Number } => SmtArithmetic.Numeral(term.At),
        { Items: [{ Word: "let" }, { IsList: true } bindings, var body] } => Let(vocabulary, bindings.Items, body),
        { Items: [{ Word: "exists" } head, var variables, var body] } => Exists(vocabulary, head.At, variables, body),
        { Items: [{ Word: "as" }, { IsSymbol: true } name, var sort] } => Qualified(vocabulary, name, sort),
        { Items: [{ Word: "as" }, { Word: "emp" or "sep.emp" } emp, _, _] } => Emp(vocabulary, emp.At, term.Items[2..]),
        { Items: [{ Word: "_" }, { Word: "emp" or "sep.emp" } emp, .. var sorts] } => Emp(vocabulary, emp.At, sorts),
        { Items: [{ Word: "_" }, var name, ..] } => name.At.Error($"the indexed symbol {name.At} is not supported"),
        { Items: [{ Word: "!" }, var body, { At.Kind: TokenKind.Label }, ..] } => Annotated(vocabulary, body, term.Items[2..]),
        { Items: [{ Word: "forall" }, ..] } => SmtForall.Of(vocabulary, term),
        { Items: [{ Word: "match" or "lambda" } head, ..] } => head.At.Error($"{head.At} is not supported"),
        { Items: [{ Word: "let" or "exists" or "as" or "_" or "!" } head, ..] } => head.At.Error($"malformed {head.At}"),
        { Items: [{ IsSymbol: true } head, .. var arguments] } => Apply(vocabulary, head.At, arguments),
        { Items: [{ Items: [{ Word: "as" }, { IsSymbol: true } head, var sort] }, .. var arguments] } =>
            Ascribed(vocabulary, head, arguments, sort),
        { Items: [{ Items: [{ Word: "_" }, { Word: "divisible" } head, .. var indices] }, .. var arguments] } =>
            SmtArithmetic.Divisible(vocabulary, head.At, indices, arguments),
        { Items: [{ Items: [{ Word: "_" }, var name, ..] }, ..] } => name.At.Error($"the indexed symbol {name.At} is not supported"),
        _ => term.Expected("a term"),
    };

    public static Parsed<Denotation> Checked(Denotation value, SExpression term, SmtSort expected) =>
        expected.Accepts(value.Sort) ? value : term.At.Error($"sort mismatch: expected {expected}, found {value.Sort}");

    /// <summary>The names that <c>:named</c> gives in a list of attributes.</summary>
    public static IEnumerable<SExpression> LabelsOf(SExpression[] attributes) =>
        attributes.Skip(1).Where((value, before) => value.IsSymbol && attributes[before].Word == ":named");

    // The bindings are parallel: none sees another.
    private static Parsed<Denotation> Let(SmtScope vocabulary, SExpression[] bindings, SExpression body) =>
        from values in bindings.Each(binding => binding.Items is [{ IsSymbol: true }, var term]
            ? vocabulary.ValueOf(term)
            : binding.Expected("a name and a term, as in (y x)"))
        from names in Wording.Unique(Array.ConvertAll(bindings, binding => binding.Items[0].At), "bound variable")
        let scope = names.Zip(values).Aggregate(vocabulary, (inner, binding) => inner.Binding(binding.Item1, binding.Item2))
        from value in scope.ValueOf(body)
        select value;

    private static Parsed<Denotation> Exists(SmtScope vocabulary, Token at, SExpression list, SExpression body) =>
        from variables in vocabulary.Variables(list, "bound variable")
        from formula in vocabulary.Binding(variables).FormulaOf(body)
        let names = Array.ConvertAll(variables, v => v.Name)
        select Connectives.Proposition(new Phrase.Binder(at, false, names, SmtBags.WithSets(variables, formula)));

    private static Parsed<Denotation> Qualified(SmtScope vocabulary, SExpression name, SExpression sort) => name.At.Text switch
    {
        _ when HasOwn(vocabulary, name.At.Text, sort) => Ascribed(vocabulary, name, [], sort),
        "nil" or "sep.nil" =>
            vocabulary.ScalarSortOf(sort).Select(Denotation (found) => new Denotation.Scalar(Name.Nil(name.At), found)),
        "set.empty" or "bag.empty" => SmtBags.Empty(vocabulary, name.At, sort),
        "emp" or "sep.emp" => Emp(vocabulary, name.At, [sort]),
        _ => Ascribed(vocabulary, name, [], sort),
    };

    // A script's own symbol hides the theory's, unless it is known to have another sort than the one that is asked for.
    private static bool HasOwn(SmtScope vocabulary, string name, SExpression sort) =>
        vocabulary.Find(name) is { Arguments: [] } symbol
        && !vocabulary.SortOf(sort).Fails(out _, out var asked)
        && symbol switch
        {
            SmtSymbol.Known known => asked.Accepts(known.Denotation.Sort),
            SmtSymbol.Macro macro => asked.Accepts(macro.Body.Sort),
            SmtSymbol.Constructor constructor => asked.Accepts(constructor.Result),
            SmtSymbol.Predicate => asked.Accepts(SmtSort.Bool),
            _ => true,
        };

    private static Parsed<Denotation> Annotated(SmtScope vocabulary, SExpression body, SExpression[] attributes) =>
        vocabulary.ValueOf(body).Select(value =>
        {
            foreach (var name in LabelsOf(attributes))
            {
                vocabulary.Labels?.Add(name, vocabulary.IsUnderBinder
                    ? SmtSymbol.Unusable.Since("is named under 'exists' or in a definition with parameters")
                    : new SmtSymbol.Known(value));
            }

            return value;
        });

    private static Parsed<Denotation> Emp(SmtScope vocabulary, Token at, SExpression[] sorts) =>
        sorts.Each(vocabulary.SortOf).Select(_ => Connectives.Proposition(new Phrase.Emp(at)));

    private static Parsed<Denotation> Ascribed(SmtScope vocabulary, SExpression head, SExpression[] arguments, SExpression sort) =>
        vocabulary.SortOf(sort)
            .Bind(expected => Apply(vocabulary, head.At, arguments).Bind(value => Checked(value, head, expected)));

    private static Parsed<Denotation> Apply(SmtScope vocabulary, Token head, SExpression[] arguments) =>
        vocabulary.Find(head.Text) is not { } symbol ? Connectives.Apply(vocabulary, head, arguments)
        : symbol is SmtSymbol.Unusable unusable ? head.Error(unusable.Cause(head))
        : symbol.Arguments.Length != arguments.Length ? Wording.WrongArity(head, symbol.Arguments.Length, arguments.Length)
        : symbol is SmtSymbol.Known known ? UsedAt(head, known.Denotation)
        : symbol is Template template ? Instantiated(vocabulary, template, arguments)
        : arguments.Each((vocabulary, symbol.Arguments), Argument).Fails(out var error, out var names) ? error
        : Applied(head, symbol, names);

    private static Parsed<Denotation> Instantiated(SmtScope vocabulary, Template template, SExpression[] arguments) =>
        arguments.Each((argument, i) => vocabulary.ValueOf(argument, template.Arguments[i])).Bind(template.Applied);

    private static Parsed<WrittenTerm> Argument((SmtScope SmtScope, SmtSort[] Sorts) callee, SExpression term, int index) =>
        callee.SmtScope.ValueOf(term, callee.Sorts[index]).Select(value => ((Denotation.Scalar)value).Term);

    private static Denotation UsedAt(Token at, Denotation value) =>
        value is Denotation.Scalar { Term: Name name } scalar ? scalar with { Term = name with { At = at } } : value;

    private static Denotation Applied(Token at, SmtSymbol symbol, WrittenTerm[] arguments) => symbol switch
    {
        SmtSymbol.Constructor constructor => new Denotation.Record(constructor.Tag, arguments, constructor.Result),
        SmtSymbol.Predicate predicate => Connectives.Proposition(new Phrase.Apply(at, predicate.Name, arguments)),
        SmtSymbol.Macro macro => Expanded(at, macro, arguments),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static Denotation Expanded(Token at, SmtSymbol.Macro macro, WrittenTerm[] arguments)
    {
        WrittenTerm Actual(WrittenTerm term) => term switch
        {
            Name name => Array.FindIndex(macro.Parameters, p => p.Key == name.Key) is >= 0 and var i ? arguments[i] : name,
            _ => arguments is [] ? term : new WrittenTerm.MacroUse(at, macro.Parameters, arguments, term),
        };

        return macro.Body switch
        {
            Denotation.Proposition body when arguments.Length > 0 =>
                Connectives.Proposition(new Phrase.Instance(at, macro.Parameters, arguments, body.Phrase)),
            Denotation.Scalar scalar => scalar with { Term = Actual(scalar.Term) },
            Denotation.Record record => record with { Fields = Array.ConvertAll(record.Fields, Actual) },
            var body => body,
        };
    }
}
