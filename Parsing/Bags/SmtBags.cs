namespace Cslid.Parsing;

/// <summary>The sorts and symbols of cvc5's sets and bags. On bags with no repeats, each operator of sets is one of bags.</summary>
internal static class SmtBags
{
    private const int MostCopies = 10_000;
    private const int FewCopies = 16;

    public static bool IsSymbol(string name) =>
        name == "bag" || name.StartsWith("bag.", StringComparison.Ordinal) || name.StartsWith("set.", StringComparison.Ordinal);

    /// <summary>Whether other solvers have a sort of this name for sets or bags.</summary>
    public static bool IsForeignSort(string name) => name is "SetInt" or "BagInt" or "MultisetInt";

    /// <summary><c>(Set T)</c> or <c>(Bag T)</c>.</summary>
    public static Parsed<SmtSort> Sort(SmtScope vocabulary, SExpression head, SExpression member) =>
        vocabulary.SortOf(member).Bind(found => Collection(member.At, found, isSet: head.Word == "Set"));

    /// <summary><c>(as set.empty S)</c> or <c>(as bag.empty S)</c>.</summary>
    public static Parsed<Denotation> Empty(SmtScope vocabulary, Token head, SExpression sort) =>
        from found in vocabulary.SortOf(sort)
        from fitting in OfKind(head, sort.At, found)
        select (Denotation)new Denotation.Scalar(new WrittenBag(head, BagOperator.Members, []), found);

    public static Parsed<Denotation> Apply(SmtScope vocabulary, Token head, SExpression[] arguments)
    {
        Parsed<Denotation> Operation(BagOperator @operator) => Bags(vocabulary, head, arguments).Select(bags =>
            (Denotation)new Denotation.Scalar(Folded(head, @operator, Array.ConvertAll(bags, bag => bag.Term)), bags[0].Sort));
        Parsed<Denotation> Fact(BagRelation relation, params WrittenTerm[] more) => Bags(vocabulary, head, arguments).Select(bags =>
            Connectives.Proposition(new BagFact(head, relation, [.. bags.Select(bag => bag.Term), .. more])));

        return (head.Text, arguments.Length) switch
        {
            ("set.union" or "bag.union_max", > 1) => Operation(BagOperator.Union),
            ("set.inter" or "bag.inter_min", > 1) => Operation(BagOperator.Intersection),
            ("set.minus" or "bag.difference_subtract", 2) => Operation(BagOperator.Difference),
            ("bag.union_disjoint", > 1) => Operation(BagOperator.Sum),
            ("set.subset" or "bag.subbag", 2) => Fact(BagRelation.Subset),
            ("set.is_empty", 1) => Fact(BagRelation.Equal, new WrittenBag(head, BagOperator.Members, [])),
            ("set.member" or "bag.member", 2) => KeysAndBag(vocabulary, head, arguments).Select(found =>
                Connectives.Proposition(new BagFact(head, BagRelation.Member, [found.Keys[0], found.Bag.Term]))),
            ("set.insert", > 1) => KeysAndBag(vocabulary, head, arguments).Select(Denotation (found) => new Denotation.Scalar(
                Folded(head, BagOperator.Union, [.. found.Keys.Select(WrittenBag.Of), found.Bag.Term]), found.Bag.Sort)),
            ("set.singleton", 1) => Copies(vocabulary, head, arguments[0], 1),
            ("bag", 2) => Count(arguments[1]).Bind(count => Copies(vocabulary, head, arguments[0], count)),
            _ => Refusal(head, arguments.Length),
        };
    }

    /// <summary>The value of a term that must be a set or a bag, as the symbol that takes it says.</summary>
    public static Parsed<Denotation.Scalar> Operand(SmtScope vocabulary, Token head, SExpression term) =>
        from value in vocabulary.ValueOf(term)
        from fitting in OfKind(head, term.At, value.Sort)
        select (Denotation.Scalar)value;

    /// <summary>The formula, and that those of the variables which are sets have no repeats.</summary>
    public static Phrase WithSets(SortedName[] variables, Phrase formula) =>
        Phrase.AllOf(formula.At,
            [.. variables.Where(v => v.Sort.IsSet).Select(v => new BagFact(v.Name.At, BagRelation.IsSet, [v.Name])), formula]);

    /// <summary>The query, whose antecedent also says that each of its constants which is a set has no repeats.</summary>
    public static Query WithSets(Query query, SmtScope scope)
    {
        var names = scope.HasSets ? Heaps.FreeVariables(Conjuncts.Heaps(query)).AsEnumerable() : [];
        Constraint[] facts =
            [.. names.Where(name => scope.SortOfConstant(name) is { IsSet: true }).Select(name => BagConstraint.IsSet(name))];
        Query Restricted(Query form) => form.AsWritten is Entailment entailment
            ? new Entailment(entailment.Antecedent.Map(heap => heap.And(facts)), entailment.Succedent)
            : new Satisfiable(((Satisfiable)form.AsWritten).Formula.Map(heap => heap.And(facts)));
        return facts is [] ? query : Restricted(query) with
        {
            Expansion = query.Expansion is { } expansion
                ? new(() => expansion.Value is { } expanded ? Restricted(expanded) : null)
                : null,
        };
    }

    private static bool IsOfSets(Token head) => head.Text.StartsWith('s');

    private static Parsed<SmtSort> Collection(Token at, SmtSort member, bool isSet) =>
        ReferenceEquals(member, SmtSort.OfBareNil) ? at.Error("this nil needs a sort, as in (as nil Loc)")
        : member.IsScalar ? SmtSort.CollectionOf(member, isSet)
        : at.Error($"members of sort {member} are not supported: use a declared sort or Int");

    private static Parsed<SmtSort> OfKind(Token head, Token at, SmtSort sort) =>
        sort.Member is not null && sort.IsSet == IsOfSets(head)
            ? sort
            : at.Error($"sort mismatch: expected {(IsOfSets(head) ? "a set" : "a bag")}, found {sort}");

    private static Parsed<Denotation.Scalar[]> Bags(SmtScope vocabulary, Token head, SExpression[] terms) =>
        from bags in terms.Each(term => Operand(vocabulary, head, term))
        from alike in bags.Each((bag, i) => Elaboration.Checked(bag, terms[i], bags[0].Sort))
        select bags;

    private static Parsed<KeysIn> KeysAndBag(SmtScope vocabulary, Token head, SExpression[] terms) =>
        from bag in Operand(vocabulary, head, terms[^1])
        from keys in terms[..^1].Each(term => vocabulary.ValueOf(term, bag.Sort.Member!))
        select new KeysIn(Array.ConvertAll(keys, key => ((Denotation.Scalar)key).Term), bag);

    private static WrittenTerm Folded(Token at, BagOperator @operator, WrittenTerm[] bags) => @operator == BagOperator.Sum
        ? new WrittenBag(at, @operator, bags)
        : bags.Aggregate((left, right) => new WrittenBag(at, @operator, [left, right]));

    private static Parsed<int> Count(SExpression count) =>
        count.At.Kind == TokenKind.Number && !count.At.Text.AsSpan().ContainsAnyExceptInRange('0', '9')
        && WrittenTerm.Numeral.Of(count.At).Value is var value && value <= MostCopies
            ? (int)value
            : count.At.Error($"the count of 'bag' is supported only as a numeral, up to {MostCopies}");

    private static Parsed<Denotation> Copies(SmtScope vocabulary, Token head, SExpression key, int count) =>
        from value in vocabulary.ValueOf(key)
        from sort in Collection(key.At, value.Sort, IsOfSets(head))
        select (Denotation)new Denotation.Scalar(Copies(head, ((Denotation.Scalar)value).Term, count), sort);

    /// <summary>Many copies are made by doubling, so that a short text stays small.</summary>
    private static WrittenBag Copies(Token at, WrittenTerm key, int count)
    {
        if (count <= FewCopies)
        {
            return new(at, BagOperator.Members, [.. Enumerable.Repeat(key, count)]);
        }

        var half = Copies(at, key, count / 2);
        return new(at, BagOperator.Sum, count % 2 == 0 ? [half, half] : [half, half, WrittenBag.Of(key)]);
    }

    private static InputError Refusal(Token head, int given) => head.Text switch
    {
        "set.empty" or "bag.empty" =>
            head.Error($"{head} needs its sort, as in (as {head.Text} ({(IsOfSets(head) ? "Set" : "Bag")} Int))"),
        "set.card" or "bag.card" or "bag.count" =>
            head.Error($"{head} is not supported: there is no cardinality, so give the predicate a parameter that counts"),
        "set.singleton" or "set.is_empty" => Wording.WrongArity(head, 1, given),
        "bag" or "set.minus" or "bag.difference_subtract" or "set.subset" or "bag.subbag" or "set.member" or "bag.member" =>
            Wording.WrongArity(head, 2, given),
        "set.union" or "bag.union_max" or "set.inter" or "bag.inter_min" or "bag.union_disjoint" or "set.insert" =>
            head.Error($"{head} is given too few arguments"),
        _ => head.Error($"{head} is not supported"),
    };

    private sealed record KeysIn(WrittenTerm[] Keys, Denotation.Scalar Bag);
}
