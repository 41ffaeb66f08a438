namespace Cslid.Parsing;

/// <summary>Writes bags in cvc5's spelling, where an empty bag and a <c>forall</c> must name the sort of the members.</summary>
/// <param name="terms">Writes the members and the tests.</param>
/// <param name="names">Those of the script.</param>
/// <param name="isInteger">Whether a variable is an integer, or a bag of them.</param>
internal sealed class SmtBagTerms(SmtTerms terms, SmtNames names, Func<string, bool> isInteger)
{
    /// <summary>The symbols that are written, which no name of the document may take.</summary>
    public const string Symbols =
        "bag bag.empty bag.union_disjoint bag.difference_subtract bag.union_max bag.inter_min bag.member bag.subbag bag.count <=";

    public string Of(BagConstraint fact)
    {
        var sort = fact.Relation is BagRelation.Less or BagRelation.AtMost || Array.Exists(fact.Parts, HasIntegers) ? "Int" : "Loc";
        var (first, last) = (fact.Parts[0], fact.Parts[^1]);
        var text = fact.Relation switch
        {
            BagRelation.Equal => $"(= {Of(first, sort)} {Of(last, sort)})",
            BagRelation.Subset => $"(bag.subbag {Of(first, sort)} {Of(last, sort)})",
            BagRelation.Member => $"(bag.member {terms.Of(first)} {Of(last, sort)})",
            BagRelation.IsSet => $"(forall (({Key(0)} {sort})) (<= (bag.count {Key(0)} {Of(first, sort)}) 1))",
            _ => Order(fact.Relation == BagRelation.Less ? "<" : "<=", fact.Parts),
        };
        return fact.IsNegated ? $"(not {text})" : text;
    }

    /// <param name="term">A bag, or else any term.</param>
    /// <param name="sort">That of its members.</param>
    public string Of(Term term, string sort) => (term.AsBag, term.AsExpression) switch
    {
        ({ Operator: BagOperator.Members } bag, _) => Sum([.. bag.Parts.Select(key => $"(bag {terms.Of(key)} 1)")], sort),
        ({ Operator: BagOperator.Sum } bag, _) => Sum([.. bag.Parts.Select(part => Of(part, sort))], sort),
        ({ } bag, _) => SmtTerms.Apply(SymbolOf(bag.Operator), bag.Parts.Select(part => Of(part, sort))),
        (_, IntegerExpression.IfThenElse(var test, var yes, var no)) => $"(ite {terms.Of(test)} {Of(yes, sort)} {Of(no, sort)})",
        _ => terms.Of(term),
    };

    private static string SymbolOf(BagOperator @operator) => @operator switch
    {
        BagOperator.Difference => "bag.difference_subtract",
        BagOperator.Union => "bag.union_max",
        _ => "bag.inter_min",
    };

    /// <summary>cvc5 adds two bags at a time. Halving keeps a long sum shallow.</summary>
    private static string Sum(string[] bags, string sort) => bags switch
    {
        [] => $"(as bag.empty (Bag {sort}))",
        [var only] => only,
        _ => $"(bag.union_disjoint {Sum(bags[..((bags.Length + 1) / 2)], sort)} {Sum(bags[((bags.Length + 1) / 2)..], sort)})",
    };

    private string Key(int side) => names.Of("member", side == 0 ? "i" : "j");

    private bool HasIntegers(Term term) =>
        term.AsBag is { } bag ? Array.Exists(bag.Parts, HasIntegers)
        : term.AsExpression is IntegerExpression.IfThenElse(_, var yes, var no) ? HasIntegers(yes) || HasIntegers(no)
        : term.AsExpression is not null || (term.IsVariable && isInteger(term.Name));

    private string Order(string sign, Term[] bags)
    {
        var (variables, guards, sides) = (new List<string>(), new List<string>(), new List<string>());
        foreach (var (i, bag) in bags.Index())
        {
            if (bag.AsBag is { Operator: BagOperator.Members, Parts: [var key] })
            {
                sides.Add(terms.Of(key));
                continue;
            }

            variables.Add($"({Key(i)} Int)");
            guards.Add($"(bag.member {Key(i)} {Of(bag, "Int")})");
            sides.Add(Key(i));
        }

        var order = SmtTerms.Apply(sign, sides);
        return guards is [] ? order : $"(forall ({string.Join(' ', variables)}) (=> {string.Join(' ', guards)} {order}))";
    }
}
