namespace Cslid.Parsing;

/// <summary>Checks the sorts of SMT-LIB terms, and finds what they denote: binders, and symbols that the user declared.</summary>
internal static class Elaboration
{
    public static Outcome<Formula> FormulaOf(this Signature signature, SExpression term) =>
        signature.ValueOf(term, Sort.Bool).Select(value => ((Value.Proposition)value).Formula);

    public static Outcome<Value> ValueOf(this Signature signature, SExpression term, Sort expected) =>
        signature.ValueOf(term).Fails(out var error, out var value) ? error : Checked(value, term, expected);

    public static Outcome<Value> ValueOf(this Signature signature, SExpression term) => term switch
    {
        { IsSymbol: true } => Apply(signature, term.At, []),
        { At.Kind: TokenKind.Number } => term.At.Error($"the number {term.At} is not supported: there is no arithmetic"),
        { Items: [{ Word: "let" }, { IsList: true } bindings, var body] } => Let(signature, bindings.Items, body),
        { Items: [{ Word: "exists" } head, var variables, var body] } => Exists(signature, head.At, variables, body),
        { Items: [{ Word: "as" }, { IsSymbol: true } name, var sort] } => Qualified(signature, name, sort),
        { Items: [{ Word: "_" }, { Word: "emp" or "sep.emp" } emp, .. var sorts] } => Emp(signature, emp.At, sorts),
        { Items: [{ Word: "_" }, var name, ..] } => name.At.Error($"the indexed symbol {name.At} is not supported"),
        { Items: [{ Word: "!" }, var body, { At.Kind: TokenKind.Label }, ..] } => signature.ValueOf(body),
        { Items: [{ Word: "forall" or "match" or "lambda" } head, ..] } => head.At.Error($"{head.At} is not supported"),
        { Items: [{ Word: "let" or "exists" or "as" or "_" or "!" } head, ..] } => head.At.Error($"malformed {head.At}"),
        { Items: [{ IsSymbol: true } head, .. var arguments] } => Apply(signature, head.At, arguments),
        { Items: [{ Items: [{ Word: "as" }, { IsSymbol: true } head, var sort] }, .. var arguments] } =>
            Ascribed(signature, head, arguments, sort),
        _ => term.Expected("a term"),
    };

    public static Outcome<Value> Checked(Value value, SExpression term, Sort expected) =>
        expected.Accepts(value.Sort) ? value : term.At.Error($"sort mismatch: expected {expected}, found {value.Sort}");

    // The bindings are parallel: none sees another.
    private static Outcome<Value> Let(Signature signature, SExpression[] bindings, SExpression body) =>
        from values in bindings.Each(binding => binding.Items is [{ IsSymbol: true }, var term]
            ? signature.ValueOf(term)
            : binding.Expected("a name and a term, as in (y x)"))
        from names in Wording.Unique(Array.ConvertAll(bindings, binding => binding.Items[0].At), "bound variable")
        let scope = names.Zip(values).Aggregate(signature, (inner, binding) => inner.Binding(binding.Item1, binding.Item2))
        from value in scope.ValueOf(body)
        select value;

    private static Outcome<Value> Exists(Signature signature, Token at, SExpression list, SExpression body) =>
        from variables in signature.Variables(list, "bound variable")
        from formula in signature.Binding(variables).FormulaOf(body)
        select Connectives.Proposition(new Formula.Binder(at, false, Array.ConvertAll(variables, v => v.Name), formula));

    private static Outcome<Value> Qualified(Signature signature, SExpression name, SExpression sort) => name.At.Text switch
    {
        "nil" or "sep.nil" => signature.ScalarSortOf(sort).Select(Value (found) => new Value.Scalar(Name.Nil(name.At), found)),
        "emp" or "sep.emp" => Emp(signature, name.At, [sort]),
        _ => Ascribed(signature, name, [], sort),
    };

    private static Outcome<Value> Emp(Signature signature, Token at, SExpression[] sorts) =>
        sorts.Each(signature.SortOf).Select(_ => Connectives.Proposition(new Formula.Emp(at)));

    private static Outcome<Value> Ascribed(Signature signature, SExpression head, SExpression[] arguments, SExpression sort) =>
        signature.SortOf(sort).Bind(expected => Apply(signature, head.At, arguments).Bind(value => Checked(value, head, expected)));

    private static Outcome<Value> Apply(Signature signature, Token head, SExpression[] arguments) =>
        !signature.Symbols.TryGetValue(head.Text, out var symbol) ? Connectives.Apply(signature, head, arguments)
        : symbol is Symbol.Selector ? head.Error($"the selector {head} is not supported: name the field in a 'pto'")
        : symbol.Arguments.Length != arguments.Length ? Wording.WrongArity(head, symbol.Arguments.Length, arguments.Length)
        : symbol is Symbol.Known known ? UsedAt(head, known.Value)
        : arguments.Each((signature, symbol.Arguments), Argument).Fails(out var error, out var names) ? error
        : Applied(head, symbol, names);

    private static Outcome<Name> Argument((Signature Signature, Sort[] Sorts) callee, SExpression term, int index) =>
        callee.Signature.ValueOf(term, callee.Sorts[index]).Select(value => ((Value.Scalar)value).Name);

    private static Value UsedAt(Token at, Value value) =>
        value is Value.Scalar scalar ? scalar with { Name = scalar.Name with { At = at } } : value;

    private static Value Applied(Token at, Symbol symbol, Name[] arguments) => symbol switch
    {
        Symbol.Constructor constructor => new Value.Record(constructor.Tag, arguments, constructor.Result),
        Symbol.Predicate predicate => Connectives.Proposition(new Formula.Apply(at, predicate.Name, arguments)),
        Symbol.Macro macro => Expanded(at, macro, arguments),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static Value Expanded(Token at, Symbol.Macro macro, Name[] arguments)
    {
        Name Actual(Name name) => Array.FindIndex(macro.Parameters, p => p.Key == name.Key) is >= 0 and var i ? arguments[i] : name;

        return macro.Body switch
        {
            Value.Proposition body when arguments.Length > 0 =>
                Connectives.Proposition(new Formula.Instance(at, macro.Parameters, arguments, body.Formula)),
            Value.Scalar scalar => scalar with { Name = Actual(scalar.Name) },
            Value.Record record => record with { Fields = Array.ConvertAll(record.Fields, Actual) },
            var body => body,
        };
    }
}
