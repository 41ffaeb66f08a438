using System.Numerics;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>Computes with the sets and bags of a model, and writes them as cvc5 does.</summary>
internal sealed class SmtBagValues(SmtValues values)
{
    public ModelValue Computed(BagOperator @operator, ModelValue[] parts) => @operator switch
    {
        BagOperator.Members => ModelValue.Bag(parts),
        BagOperator.Sum => ModelValue.Bag(parts.SelectMany(part => part.Members!)),
        BagOperator.Difference => Combined(parts[0], parts[1], (a, b) => Math.Max(a - b, 0)),
        BagOperator.Union => Combined(parts[0], parts[1], Math.Max),
        _ => Combined(parts[0], parts[1], Math.Min),
    };

    public bool Holds(BagRelation relation, ModelValue[] parts) => relation switch
    {
        BagRelation.Equal => IsSubset(parts[0], parts[1]) && IsSubset(parts[1], parts[0]),
        BagRelation.Subset => IsSubset(parts[0], parts[1]),
        BagRelation.Member => IsSubset(ModelValue.Bag([parts[0]]), parts[1]),
        BagRelation.IsSet => Copies(parts[0]).All(copies => copies.Count() == 1),
        _ when parts[0].Members is [] || parts[1].Members is [] => true,
        BagRelation.Less => parts[0].Members!.Max(values.NumberOf) < parts[1].Members!.Min(values.NumberOf),
        _ => parts[0].Members!.Max(values.NumberOf) <= parts[1].Members!.Min(values.NumberOf),
    };

    public string Literal(ModelValue bag, SmtSort sort)
    {
        string One(ModelValue key, int count) =>
            sort.IsSet ? $"(set.singleton {values.Literal(key, sort.Member!)})" : $"(bag {values.Literal(key, sort.Member!)} {count})";
        string[] keys = [.. Copies(bag).OrderBy(copies => copies.Key).Select(copies => One(copies.First(), copies.Count()))];
        var union = sort.IsSet ? "set.union" : "bag.union_disjoint";
        return keys is [.. var others, var last]
            ? string.Concat(others.Select(key => $"({union} {key} ")) + last + new string(')', others.Length)
            : $"(as {(sort.IsSet ? "set" : "bag")}.empty {sort})";
    }

    /// <summary>The members, grouped by their values.</summary>
    private ILookup<(bool IsPointer, BigInteger Value), ModelValue> Copies(ModelValue bag) =>
        bag.Members!.ToLookup(member => (member.IsPointer, member.IsPointer ? member.Location : values.NumberOf(member)));

    private bool IsSubset(ModelValue left, ModelValue right) => Computed(BagOperator.Difference, [left, right]).Members is [];

    private ModelValue Combined(ModelValue left, ModelValue right, Func<int, int, int> count)
    {
        var (first, second) = (Copies(left), Copies(right));
        return ModelValue.Bag(first.UnionBy(second, copies => copies.Key).SelectMany(copies =>
            Enumerable.Repeat(copies.First(), count(first[copies.Key].Count(), second[copies.Key].Count()))));
    }
}
