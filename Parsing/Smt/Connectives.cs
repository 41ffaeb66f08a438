namespace Cslid.Parsing;

/// <summary>The symbols of SMT-LIB's core theory and of separation logic.</summary>
internal static class Connectives
{
    public static Denotation Proposition(Phrase formula) => new Denotation.Proposition(formula);

    public static Parsed<Denotation> Apply(SmtScope vocabulary, Token head, SExpression[] arguments)
    {
        Parsed<Denotation> Over(Func<Token, Phrase[], Phrase> build) =>
            arguments.Each(vocabulary.FormulaOf).Fails(out var error, out var parts) ? error : Proposition(build(head, parts));

        return (head.Text, arguments.Length) switch
        {
            ("true", 0) or ("and", > 0) => Over(Phrase.AllOf),
            ("false", 0) or ("or", > 0) => Over(Phrase.AnyOf),
            ("sep", > 0) => Over((at, parts) => new Phrase.Star(at, parts)),
            ("not", 1) => Over((at, parts) => new Phrase.Not(at, parts[0])),
            ("=>" or "implies", > 1) => Over(DerivedConnectives.Implication),
            ("xor", > 1) => arguments.Each(vocabulary.FormulaOf).Bind(parts => ExclusiveOr(head, parts)).Select(Proposition),
            ("ite", 3) => Conditional(vocabulary, head, arguments),
            ("emp" or "sep.emp", 0) => Proposition(new Phrase.Emp(head)),
            ("nil" or "sep.nil", 0) => new Denotation.Scalar(Name.Nil(head), SmtSort.OfBareNil),
            ("=" or "distinct", > 1) => Comparison(vocabulary, head, arguments),
            ("pto", 2) => Cell(vocabulary, head, arguments[0], arguments[1]),
            ("true" or "false" or "emp" or "sep.emp" or "nil" or "sep.nil", var given) => Wording.WrongArity(head, 0, given),
            ("not" or "pto" or "ite", var given) =>
                Wording.WrongArity(head, head.Text switch { "not" => 1, "pto" => 2, _ => 3 }, given),
            ("and" or "or" or "sep" or "=>" or "implies" or "xor" or "=" or "distinct", _) =>
                head.Error($"{head} is given too few arguments"),
            ("tobool" or "tospace" or "ssep" or "sref", _) => head.Error(SmtScope.OldDialect($"{head}")),
            ("wand", _) => head.Error($"{head} is not supported"),
            ("+" or "-" or "*" or "<" or "<=" or ">" or ">=" or "div" or "mod" or "abs", _) =>
                SmtArithmetic.Apply(vocabulary, head, arguments),
            ("/" or "to_real" or "to_int" or "is_int", _) => head.Error($"{head} is not supported: the arithmetic is on Int"),
            (['-', >= '0' and <= '9', ..], 0) when head.Kind == TokenKind.Word => SmtArithmetic.Numeral(head),
            _ when SmtBags.IsSymbol(head.Text) => SmtBags.Apply(vocabulary, head, arguments),
            (_, var given) => head.Error($"unknown {(given == 0 ? "symbol" : "predicate or constructor")} {head}"
                + Wording.Suggestion(head.Text, vocabulary.Symbols.Keys)),
        };
    }

    private static Parsed<Denotation> Conditional(SmtScope vocabulary, Token head, SExpression[] arguments) =>
        from test in vocabulary.FormulaOf(arguments[0])
        from values in Alike(vocabulary, arguments[1..])
        from result in (Parsed<Denotation>)(values switch
        {
            _ when test.Shape.IsSpatial => head.Error("'ite' is supported only with a pure condition"),
            [Denotation.Proposition yes, Denotation.Proposition no] =>
                Proposition(DerivedConnectives.IfThenElse(head, test, yes.Phrase, no.Phrase)),
            [Denotation.Scalar { Sort.Member: not null } yes, Denotation.Scalar no] =>
                yes with { Term = WrittenBag.Choice(head, test, yes.Term, no.Term) },
            [Denotation.Scalar yes, Denotation.Scalar no] =>
                new Denotation.Scalar(SmtArithmetic.Choice(head, test, yes.Term, no.Term), CommonSort(values)),
            _ => head.Error("'ite' on records is not supported: choose between two 'pto', or in each field"),
        })
        select result;

    private static SmtSort CommonSort(Denotation[] values) =>
        (Array.Find(values, value => !ReferenceEquals(value.Sort, SmtSort.OfBareNil)) ?? values[0]).Sort;

    /// <summary>The values of terms that must have one sort.</summary>
    private static Parsed<Denotation[]> Alike(SmtScope vocabulary, SExpression[] terms) =>
        from values in terms.Each(vocabulary.ValueOf)
        let sort = CommonSort(values)
        from alike in values.Each((value, i) => Elaboration.Checked(value, terms[i], sort))
        select alike;

    private static Parsed<Denotation> Comparison(SmtScope vocabulary, Token head, SExpression[] arguments) =>
        from values in Alike(vocabulary, arguments)
        let sort = CommonSort(values)
        from formula in sort.HasTerms
            ? Pairs(head, Array.ConvertAll(values, value => ((Denotation.Scalar)value).Term), areBags: !sort.IsScalar)
            : ReferenceEquals(sort, SmtSort.Bool)
                ? Equivalence(head, Array.ConvertAll(values, value => ((Denotation.Proposition)value).Phrase))
            : head.Error($"{head} on the sort {sort} is not supported")
        select Proposition(formula);

    private static Parsed<Phrase> Equivalence(Token head, Phrase[] parts)
    {
        Phrase Same(Phrase a, Phrase b) => DerivedConnectives.Equivalence(head, a, b);
        return Array.Exists(parts, part => part.Shape.IsSpatial) ? head.Error($"{head} on spatial formulas is not supported")
            : head.Text == "=" ? Phrase.AllOf(head, [.. parts.Zip(parts[1..], Same)])
            : parts is [var first, var second] ? new Phrase.Not(head, Same(first, second))
            : new Phrase.Or(head, []);
    }

    private static Parsed<Phrase> ExclusiveOr(Token head, Phrase[] parts) =>
        Array.Exists(parts, part => part.Shape.IsSpatial)
            ? head.Error($"{head} on spatial formulas is not supported")
            : DerivedConnectives.Parity(head, parts);

    // Equality links neighbours, and distinct separates every pair.
    private static Parsed<Phrase> Pairs(Token head, WrittenTerm[] terms, bool areBags)
    {
        var isEqual = head.Text == "=";
        if (!isEqual && 3L * terms.Length * (terms.Length - 1) / 2 > Limits.FormulaSize)
        {
            return head.Error(Limits.TooManySymbols);
        }

        var pairs = new List<Phrase>();
        for (var i = 0; i + 1 < terms.Length; i++)
        {
            for (var j = i + 1; j < (isEqual ? i + 2 : terms.Length); j++)
            {
                pairs.Add(areBags
                    ? new BagFact(head, BagRelation.Equal, [terms[i], terms[j]], IsNegated: !isEqual)
                    : Phrase.Comparison.Of(head, isEqual ? "=" : "!=", terms[i], terms[j]));
            }
        }

        return Phrase.AllOf(head, [.. pairs]);
    }

    private static Parsed<Denotation> Cell(SmtScope vocabulary, Token head, SExpression address, SExpression contents) =>
        vocabulary.ValueOf(address).Fails(out var error, out var root)
        || Contents(vocabulary, address.At, root.Sort, contents).Fails(out error, out var value)
            ? error
            : Proposition(value is Denotation.Record record
                ? new Phrase.Cell(head, record.Tag, [((Denotation.Scalar)root).Term, .. record.Fields])
                : new Phrase.Cell(head, Option<string>.None, [((Denotation.Scalar)root).Term, ((Denotation.Scalar)value).Term]));

    private static Parsed<Denotation> Contents(SmtScope vocabulary, Token at, SmtSort sort, SExpression contents) =>
        vocabulary.Heap.Length > 1 && ReferenceEquals(sort, SmtSort.OfBareNil)
            ? at.Error("this nil needs a sort, as in (as nil Loc)")
        : Array.Find(vocabulary.Heap, part => part.Location.Accepts(sort)) is { } found
            ? vocabulary.ValueOf(contents, found.Contents)
        : vocabulary.Heap.Length == 0 ? at.Error("'pto' needs a 'declare-heap' before it")
        : at.Error($"sort mismatch: expected a location sort of 'declare-heap', found {sort}");
}
