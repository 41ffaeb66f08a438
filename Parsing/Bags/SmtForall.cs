namespace Cslid.Parsing;

/// <summary>
/// The <c>forall</c> that is a fact about bags: an order on all members, as in <c>(forall ((k Int)) (=> (set.member k S) (&lt; k
/// d)))</c>,
/// or <c>(forall ((k T)) (&lt;= (bag.count k S) 1))</c>, which says that there are no repeats. Each variable stands only where these
/// forms have one. The other terms are read in a scope where it cannot be used, so no other formula is taken for one of them.
/// </summary>
internal sealed class SmtForall
{
    private readonly Token at;
    private readonly Dictionary<string, SmtSort> variables = [];
    private readonly Dictionary<string, WrittenTerm> ranges = [];
    private SmtScope scope;

    private SmtForall(SmtScope vocabulary, Token at) => (scope, this.at) = (vocabulary, at);

    private InputError Refusal => at.Error(
        $"{at} is not supported, except for an order on all members, as in (forall ((k Int)) (=> (set.member k S) (< k d)))");

    public static Parsed<Denotation> Of(SmtScope vocabulary, SExpression whole) =>
        new SmtForall(vocabulary, whole.Items[0].At).Formula(whole).Select(Connectives.Proposition);

    /// <summary>The symbol that is applied, unless the script has taken it.</summary>
    private string HeadOf(SExpression term) =>
        term.Items is [{ IsSymbol: true } head, ..] && scope.Find(head.At.Text) is null ? head.At.Text : "";

    private bool IsVariable(SExpression term) => term.IsSymbol && variables.ContainsKey(term.At.Text);

    private SExpression[] Conjuncts(SExpression formula) => HeadOf(formula) == "and" ? formula.Items[1..] : [formula];

    private Parsed<Phrase> Formula(SExpression formula) => (HeadOf(formula), formula.Items) switch
    {
        (_, [{ Word: "forall" }, var list, var body]) => Bind(list) ?? Formula(body),
        (_, [{ Word: "!" }, var body, { Word: ":pattern" }, _]) => Formula(body),
        ("=>", [_, _, .., var conclusion]) => Restrict([.. formula.Items[1..^1].SelectMany(Conjuncts)]) ?? Formula(conclusion),
        ("or", [_, { Items: [_, var guard] } negation, var conclusion]) when HeadOf(negation) == "not" =>
            Restrict(Conjuncts(guard)) ?? Formula(conclusion),
        ("<=", [_, { Items: [var symbol, var key, var bag] } count, { At: { Kind: TokenKind.Number, Text: "1" } }])
            when HeadOf(count) == "bag.count" && IsVariable(key) && variables.Count == 1 && ranges.Count == 0 =>
            Range(symbol.At, key, bag).Select(Phrase (term) => new BagFact(at, BagRelation.IsSet, [term])),
        _ when ranges.Count > 0 && ranges.Count == variables.Count && Conjuncts(formula) is [_, ..] conjuncts =>
            conjuncts.Each(Orders).Select(orders => Phrase.AllOf(at, orders)),
        _ => Refusal,
    };

    private InputError? Bind(SExpression list)
    {
        if (scope.Variables(list, "bound variable").Fails(out var error, out var bound))
        {
            return error;
        }

        var unusable = new SmtSymbol.Unusable(
            name => $"{name} is bound by a 'forall', and so can only be a member, or a whole side of an order");
        scope =
            bound.Aggregate(scope, (inner, variable) => inner with { Symbols = inner.Symbols.SetItem(variable.Name.Text, unusable) });

        // The name of a label would take the place of an unusable one.
        var areNew =
            Array.TrueForAll(bound, v => scope.Find(v.Name.Text) is SmtSymbol.Unusable && variables.TryAdd(v.Name.Text, v.Sort));
        return areNew ? null : Refusal;
    }

    private InputError? Restrict(SExpression[] guards) => guards.Each<SExpression, bool>(guard =>
        HeadOf(guard) is "set.member" or "bag.member" && guard.Items is [var symbol, var key, var bag] && IsVariable(key)
            ? Range(symbol.At, key, bag).Bind<bool>(term => ranges.TryAdd(key.At.Text, term) ? true : Refusal)
            : Refusal).Error;

    private Parsed<WrittenTerm> Range(Token symbol, SExpression key, SExpression bag) =>
        SmtBags.Operand(scope, symbol, bag).Bind<WrittenTerm>(value => value.Sort.Member!.Accepts(variables[key.At.Text])
            ? value.Term
            : key.At.Error($"sort mismatch: expected {value.Sort.Member}, found {variables[key.At.Text]}"));

    private Parsed<Phrase> Orders(SExpression formula) => (HeadOf(formula), formula.Items) switch
    {
        ("<" or "<=" or ">" or ">=", [var sign, _, _, ..]) =>
            formula.Items[2..].Each((right, i) => Order(sign.At.Text, formula.Items[i + 1], right))
                .Select(links => Phrase.AllOf(at, links)),
        ("not", [_, { Items: [_, var left, var right] } order]) when Opposite(HeadOf(order)) is { } sign => Order(sign, left, right),
        _ => Refusal,
    };

    private static string? Opposite(string sign) => sign switch { "<" => ">=", "<=" => ">", ">" => "<=", ">=" => "<", _ => null };

    /// <summary>It holds if any of the bags is empty, so each variable must be a side, and only one.</summary>
    private Parsed<Phrase> Order(string sign, SExpression left, SExpression right)
    {
        string[] named = [.. new[] { left, right }.Where(IsVariable).Select(side => side.At.Text)];
        SExpression[] sides = sign[0] == '<' ? [left, right] : [right, left];
        return sides.Each(Side).Bind<Phrase>(bags => named.Length == variables.Count && named.Distinct().Count() == named.Length
            ? new BagFact(at, sign.Length == 1 ? BagRelation.Less : BagRelation.AtMost, bags)
            : Refusal);
    }

    private Parsed<WrittenTerm> Side(SExpression side) =>
        !IsVariable(side) ? scope.ValueOf(side, SmtSort.Int).Select(WrittenTerm (key) => WrittenBag.Of(((Denotation.Scalar)key).Term))
        : ReferenceEquals(variables[side.At.Text], SmtSort.Int) ? ranges[side.At.Text]
        : side.At.Error($"sort mismatch: expected Int, found {variables[side.At.Text]}");
}
