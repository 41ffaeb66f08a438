namespace Cslid.Parsing;

/// <summary>Gives each sign of a <c>.sl</c> formula that is about bags the record that says so.</summary>
internal sealed class BagRewriting(BagSlots slots)
{
    /// <summary>The slots have read the formula, so it is within the limits.</summary>
    public static Phrase Of(Phrase formula, BagSlots slots) =>
        Recursion.Run(formula.Shape.Depth, () => new BagRewriting(slots).Of(formula));

    /// <summary>
    /// The formulas that one is written with. A connective that is spelled out repeats them, and here each comes once.
    /// </summary>
    public static Phrase[] Operands(Phrase formula) => formula switch
    {
        Phrase.Or or => or.Written?.Operands ?? or.Parts,
        Phrase.And and => and.Parts,
        Phrase.Star star => star.Parts,
        Phrase.Not not => [not.Body],
        Phrase.Binder binder => [binder.Body],
        Phrase.Group group => [group.Body],
        _ => [],
    };

    /// <summary>The term after the minus, if that is how this part of a sum is written.</summary>
    public static WrittenTerm? Subtracted(WrittenTerm part) =>
        part is WrittenTerm.Product { IsSubtracted: true } minus ? minus.Parts[1] : null;

    private Phrase Of(Phrase formula) => (formula, Array.ConvertAll(Operands(formula), Of)) switch
    {
        (Phrase.Leaf leaf, _) => Of(leaf),
        (Phrase.Or { Written.Connective: Connective.Implies }, var parts) => DerivedConnectives.Implication(formula.At, parts),
        (Phrase.Or { Written.Connective: Connective.Xor }, var parts) => DerivedConnectives.Parity(formula.At, parts),
        (Phrase.Or { Written: not null }, [var first, var second]) => DerivedConnectives.Equivalence(formula.At, first, second),
        (Phrase.Or { Written: not null }, [var test, var yes, var no]) => DerivedConnectives.IfThenElse(formula.At, test, yes, no),
        (Phrase.Or, var parts) => new Phrase.Or(formula.At, parts),
        (Phrase.And, var parts) => new Phrase.And(formula.At, parts),
        (Phrase.Star, var parts) => new Phrase.Star(formula.At, parts),
        (Phrase.Not, [var body]) => new Phrase.Not(formula.At, body),
        (Phrase.Binder binder, [var body]) => new Phrase.Binder(binder.At, binder.IsFresh, binder.Names, body),
        (Phrase.Group, [var body]) => new Phrase.Group(body),
        _ => formula,
    };

    private Phrase.Leaf Of(Phrase.Leaf leaf) => leaf switch
    {
        Phrase.Comparison comparison when Array.Exists(leaf.Terms, slots.IsBag) => Fact(comparison),
        Phrase.Comparison comparison => new Phrase.Comparison(leaf.At, comparison.Comparator, Of(leaf.Terms)),
        BagFact fact => new BagFact(leaf.At, fact.Relation, Of(leaf.Terms), fact.IsNegated),
        Phrase.Mark mark => new Phrase.Mark(leaf.At, mark.IsDown, Of(leaf.Terms)),
        Phrase.Cell cell => new Phrase.Cell(leaf.At, cell.Tag, Of(leaf.Terms)),
        Phrase.Apply call => Of(call),
        Phrase.StrongWand wand => new Phrase.StrongWand(leaf.At, Array.ConvertAll(wand.Calls, Of), wand.MayBeEmpty),
        _ => leaf,
    };

    private Phrase.Apply Of(Phrase.Apply call) => new(call.At, call.Predicate, Of(call.Terms));

    private BagFact Fact(Phrase.Comparison comparison)
    {
        var relation = comparison.Comparator switch
        {
            Comparator.Less => BagRelation.Less,
            Comparator.AtMost => BagRelation.AtMost,
            _ => BagRelation.Equal,
        };
        var bags = Array.ConvertAll(comparison.Terms, side => slots.IsBag(side) ? Of(side) : WrittenBag.Of(Of(side)));
        return new(comparison.At, relation, bags, comparison.Comparator == Comparator.Distinct);
    }

    private WrittenTerm[] Of(WrittenTerm[] terms) => Array.ConvertAll(terms, Of);

    private WrittenTerm Of(WrittenTerm term) => term switch
    {
        WrittenTerm.Sum sum when slots.IsBag(sum) => Chain(sum),
        WrittenTerm.Sum sum => new WrittenTerm.Sum(term.At, Of(sum.Parts)),
        WrittenTerm.Conditional(var at, var test, var yes, var no) when slots.IsBag(term) =>
            WrittenBag.Choice(at, Of(test), Of(yes), Of(no)),
        WrittenTerm.Conditional(var at, var test, var yes, var no) => new WrittenTerm.Conditional(at, Of(test), Of(yes), Of(no)),
        WrittenTerm.Product product => new WrittenTerm.Product(term.At, Of(product.Parts)),
        WrittenTerm.Extremum extremum => new WrittenTerm.Extremum(term.At, extremum.IsMax, Of(extremum.Parts)),
        WrittenTerm.Magnitude magnitude => new WrittenTerm.Magnitude(term.At, Of(magnitude.Parts)),
        WrittenBag bag => new WrittenBag(term.At, bag.Operator, Of(bag.Parts)),
        _ => term,
    };

    /// <summary>A difference stops at 0, so the signs are grouped from the left.</summary>
    private WrittenTerm Chain(WrittenTerm.Sum sum)
    {
        var added = new List<WrittenTerm>();
        WrittenTerm SoFar() => added is [var only] ? only : new WrittenBag(sum.At, BagOperator.Sum, [.. added]);
        foreach (var part in sum.Parts)
        {
            if (Subtracted(part) is { } taken)
            {
                added = [new WrittenBag(sum.At, BagOperator.Difference, [SoFar(), Of(taken)])];
            }
            else
            {
                added.Add(Of(part));
            }
        }

        return SoFar();
    }
}
