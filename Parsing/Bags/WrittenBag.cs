namespace Cslid.Parsing;

/// <summary>A written term that is known to compute a bag.</summary>
internal sealed record WrittenBag(Token At, BagOperator Operator, WrittenTerm[] Parts) : WrittenTerm.Compound(At, Parts)
{
    private const int LargestPlain = 64;

    /// <summary>A large one is read as a term with cases is, where variables stand in for the parts that are shared or deep.</summary>
    public override Shape Shape =>
        (base.Shape.Size > LargestPlain ? base.Shape.AsKept() with { HasChoices = true } : base.Shape) with { HasBags = true };

    public static WrittenBag Of(WrittenTerm key) => new(key.At, BagOperator.Members, [key]);

    /// <summary><c>ite</c> on bags. The sums of one operand show its sort to what reads it.</summary>
    public static WrittenBag Choice(Token at, Phrase test, WrittenTerm yes, WrittenTerm no) =>
        new(at, BagOperator.Sum, [new Conditional(at, test, new WrittenBag(yes.At, BagOperator.Sum, [yes]), no)]);
}

/// <summary>A written fact that is known to be about bags.</summary>
internal sealed record BagFact(Token At, BagRelation Relation, WrittenTerm[] Terms, bool IsNegated = false)
    : Phrase.Leaf(At, Terms, IsSpatial: false, IsAboutBags: true)
{
    public BagFact Negated() => this with { IsNegated = !IsNegated };
}

/// <summary>A <see cref="WrittenBag"/> whose names are resolved.</summary>
internal sealed class ResolvedBag(BagOperator @operator, Resolved[] operands) : Resolved.Nested(operands)
{
    public override bool IsBag => true;

    /// <summary>
    /// The term, given its operands. A sum of one operand is kept only around an <c>ite</c>, to show that it is a bag.
    /// </summary>
    public Term Spelled(Term[] terms) =>
        @operator == BagOperator.Sum && terms is [{ AsExpression: null } only] ? only : Term.Of(@operator, terms);
}
