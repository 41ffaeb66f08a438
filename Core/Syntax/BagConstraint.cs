using LanguageExt;

namespace Cslid;

/// <summary>What a <see cref="BagConstraint"/> says of its operands.</summary>
public enum BagRelation
{
    /// <summary><c>S = T</c>: two bags have the same counts.</summary>
    Equal,

    /// <summary><c>S subset T</c>: no count of the first bag is greater than that of the second.</summary>
    Subset,

    /// <summary><c>a in S</c>: the first operand is a key, whose count in the second is not 0.</summary>
    Member,

    /// <summary><c>S &lt; T</c>: each member of the first bag of integers is less than each of the second.</summary>
    Less,

    /// <summary><c>S &lt;= T</c>: no member of the first bag of integers is greater than one of the second.</summary>
    AtMost,

    /// <summary><c>S is set</c>: the one bag has no repeats.</summary>
    IsSet,
}

/// <summary>A fact about bags, or its negation. No other constraint compares bags, not even <see cref="Cslid.Equal"/>.</summary>
public sealed record BagConstraint : Constraint
{
    internal BagConstraint(BagRelation relation, Term[] operands, bool isNegated = false) =>
        (Relation, Parts, IsNegated) = (relation, operands, isNegated);

    /// <summary>What is said or denied.</summary>
    public BagRelation Relation { get; }

    /// <summary>Whether the relation is said to fail, as in <c>S != T</c>. See <see cref="Constraint.Negated"/>.</summary>
    public bool IsNegated { get; }

    /// <summary>The operands, in their written order.</summary>
    public Arr<Term> Operands => new(Parts);

    internal Term[] Parts { get; }

    /// <summary><c>left = right</c>.</summary>
    public static BagConstraint Equal(Term left, Term right) => new(BagRelation.Equal, [left, right]);

    /// <summary><c>left subset right</c>.</summary>
    public static BagConstraint Subset(Term left, Term right) => new(BagRelation.Subset, [left, right]);

    /// <summary><c>key in bag</c>.</summary>
    public static BagConstraint Member(Term key, Term bag) => new(BagRelation.Member, [key, bag]);

    /// <summary><c>left &lt; right</c>, on two bags. <c>a &lt; S</c> is short for <c>{a} &lt; S</c>.</summary>
    public static BagConstraint Less(Term left, Term right) => new(BagRelation.Less, [left, right]);

    /// <summary><c>left &lt;= right</c>, on two bags. <c>a &lt;= S</c> is short for <c>{a} &lt;= S</c>.</summary>
    public static BagConstraint AtMost(Term left, Term right) => new(BagRelation.AtMost, [left, right]);

    /// <summary><c>bag is set</c>.</summary>
    public static BagConstraint IsSet(Term bag) => new(BagRelation.IsSet, [bag]);

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(BagConstraint? other) =>
        other is not null && Relation == other.Relation && IsNegated == other.IsNegated && Parts.SequenceEqual(other.Parts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Relation, IsNegated, Parts[0], Parts[^1]);
}
