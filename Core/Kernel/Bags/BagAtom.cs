using System.Numerics;

namespace Cslid.Core.Kernel.Bags;

/// <summary>
/// An interned <see cref="BagConstraint"/> that is not negated. It says one linear thing at every key, or for an order at every two
/// keys. A membership has its key as a singleton on the left, and <c>is set</c> has its bag on both sides.
/// </summary>
internal sealed record BagAtom(BagRelation Relation, BagTerm Left, BagTerm Right)
{
    public bool IsOrder => Relation is BagRelation.Less or BagRelation.AtMost;

    public BagAtom Substitute(Func<TermId, Linear> termOf) => new(Relation, Left.Substitute(termOf), Right.Substitute(termOf));

    /// <summary>What an order says of a member of each side.</summary>
    public Comparison Between(Linear low, Linear high) =>
        Relation == BagRelation.Less ? Comparison.Less(low, high) : Comparison.AtMost(low, high);

    /// <summary>
    /// Some keys at which it fails, and none only if it holds. Unless it is an order, the two keys of a pair are the same.
    /// </summary>
    public (BigInteger First, BigInteger Second)[] Violations(BagValuation values)
    {
        var (left, right) = (Left.Evaluate(values), Right.Evaluate(values));
        if (IsOrder)
        {
            var isBroken = left.Length > 0 && right.Length > 0 && Between(Linear.Of(left[^1]), Linear.Of(right[0])).IsFalse;
            return isBroken ? [(left[^1], right[0])] : [];
        }

        BigInteger[] keys = Relation switch
        {
            BagRelation.IsSet => [.. left.Skip(1).Where((member, before) => member == left[before])],
            BagRelation.Equal =>
                BagTerm.Join(BagOperator.Difference, left, right).Then(BagTerm.Join(BagOperator.Difference, right, left)),
            _ => BagTerm.Join(BagOperator.Difference, left, right),
        };
        return keys.Convert(key => (key, key));
    }
}
