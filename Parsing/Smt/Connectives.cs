namespace Cslid.Parsing;

/// <summary>The symbols of SMT-LIB's core theory and of separation logic.</summary>
internal static class Connectives
{
    public static Value Proposition(Formula formula) => new Value.Proposition(formula);

    public static Outcome<Value> Apply(Signature signature, Token head, SExpression[] arguments)
    {
        Outcome<Value> Over(Func<Token, Formula[], Formula> build) =>
            arguments.Each(signature.FormulaOf).Fails(out var error, out var parts) ? error : Proposition(build(head, parts));

        return (head.Text, arguments.Length) switch
        {
            ("true", 0) or ("and", > 0) => Over(Formula.AllOf),
            ("false", 0) or ("or", > 0) => Over(Formula.AnyOf),
            ("sep", > 0) => Over((at, parts) => new Formula.Star(at, parts)),
            ("not", 1) => Over((at, parts) => new Formula.Not(at, parts[0])),
            ("=>", > 1) => Over((at, parts) => new Formula.Or(at, [.. parts[..^1].Select(p => new Formula.Not(at, p)), parts[^1]])),
            ("ite", 3) => Conditional(signature, head, arguments),
            ("emp" or "sep.emp", 0) => Proposition(new Formula.Emp(head)),
            ("nil" or "sep.nil", 0) => new Value.Scalar(Name.Nil(head), Sort.OfBareNil),
            ("=" or "distinct", > 1) => Comparison(signature, head, arguments),
            ("pto", 2) => Cell(signature, head, arguments[0], arguments[1]),
            ("true" or "false" or "emp" or "sep.emp" or "nil" or "sep.nil", var given) => Wording.WrongArity(head, 0, given),
            ("not" or "pto" or "ite", var given) =>
                Wording.WrongArity(head, head.Text switch { "not" => 1, "pto" => 2, _ => 3 }, given),
            ("and" or "or" or "sep" or "=>" or "=" or "distinct", _) => head.Error($"{head} is given too few arguments"),
            ("wand" or "xor", _) => head.Error($"{head} is not supported"),
            ("+" or "-" or "*" or "/" or "<" or "<=" or ">" or ">=" or "div" or "mod" or "abs", _) =>
                head.Error($"{head} is not supported: there is no arithmetic"),
            (_, var given) => head.Error($"unknown {(given == 0 ? "symbol" : "predicate or constructor")} {head}"
                + Wording.Suggestion(head.Text, signature.Symbols.Keys)),
        };
    }

    private static Outcome<Value> Conditional(Signature signature, Token head, SExpression[] arguments) =>
        arguments.Each(signature.ValueOf).Bind<Value>(values =>
            values is [Value.Proposition { Formula: { Shape.IsSpatial: false } test }, Value.Proposition yes, Value.Proposition no]
                ? Proposition(new Formula.Or(head,
                    [new Formula.And(head, [test, yes.Formula]), new Formula.And(head, [new Formula.Not(head, test), no.Formula])]))
                : head.Error("'ite' is supported only with a pure condition and two formulas"));

    private static Outcome<Value> Comparison(Signature signature, Token head, SExpression[] arguments) =>
        from values in arguments.Each(signature.ValueOf)
        let sort = (Array.Find(values, value => !ReferenceEquals(value.Sort, Sort.OfBareNil)) ?? values[0]).Sort
        from alike in values.Each((value, i) => Elaboration.Checked(value, arguments[i], sort))
        from formula in sort.IsScalar
            ? Pairs(head, Array.ConvertAll(values, value => ((Value.Scalar)value).Name))
            : head.Error($"{head} on the sort {sort} is not supported")
        select Proposition(formula);

    // Equality links neighbours, and distinct separates every pair.
    private static Outcome<Formula> Pairs(Token head, Name[] terms)
    {
        var isEqual = head.Text == "=";
        if (!isEqual && 3L * terms.Length * (terms.Length - 1) / 2 > Limits.FormulaSize)
        {
            return head.Error(Limits.TooManySymbols);
        }

        var pairs = new List<Formula>();
        for (var i = 0; i + 1 < terms.Length; i++)
        {
            for (var j = i + 1; j < (isEqual ? i + 2 : terms.Length); j++)
            {
                pairs.Add(new Formula.Comparison(head, isEqual, [terms[i], terms[j]]));
            }
        }

        return Formula.AllOf(head, [.. pairs]);
    }

    private static Outcome<Value> Cell(Signature signature, Token head, SExpression address, SExpression contents) =>
        signature.ValueOf(address).Fails(out var error, out var root)
        || Contents(signature, address.At, root.Sort, contents).Fails(out error, out var value)
            ? error
            : Proposition(value is Value.Record record
                ? new Formula.Cell(head, record.Tag, [((Value.Scalar)root).Name, .. record.Fields])
                : new Formula.Cell(head, Option<string>.None, [((Value.Scalar)root).Name, ((Value.Scalar)value).Name]));

    private static Outcome<Value> Contents(Signature signature, Token at, Sort sort, SExpression contents) =>
        signature.Heap.Length > 1 && ReferenceEquals(sort, Sort.OfBareNil) ? at.Error("this nil needs a sort, as in (as nil Loc)")
        : Array.Find(signature.Heap, part => part.Location.Accepts(sort)) is { } found ? signature.ValueOf(contents, found.Contents)
        : signature.Heap.Length == 0 ? at.Error("'pto' needs a 'declare-heap' before it")
        : at.Error($"sort mismatch: expected a location sort of 'declare-heap', found {sort}");
}
