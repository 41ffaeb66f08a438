using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>How a <see cref="BagExpression"/> makes a bag. A bag gives each key a count, and all but finitely many are 0.</summary>
public enum BagOperator
{
    /// <summary><c>{a, b, …}</c>: any number of integers or of locations, with their repeats.</summary>
    Members,

    /// <summary><c>S + T + …</c>: the counts of any number of bags, added.</summary>
    Sum,

    /// <summary><c>S - T</c>: the counts of the second of two bags taken from those of the first, down to 0.</summary>
    Difference,

    /// <summary><c>union(S, T)</c>: the greater count of two bags.</summary>
    Union,

    /// <summary><c>inter(S, T)</c>: the lesser count of two bags.</summary>
    Intersection,
}

/// <summary>The parts of a <see cref="Term"/> that computes a bag. The functions of <see cref="Term"/> build them.</summary>
public sealed record BagExpression
{
    internal BagExpression(BagOperator @operator, Term[] operands) => (Operator, Parts) = (@operator, operands);

    /// <summary>What is done with the operands.</summary>
    public BagOperator Operator { get; }

    /// <summary>The keys of <see cref="BagOperator.Members"/>, and otherwise bags, in their written order.</summary>
    public Arr<Term> Operands => new(Parts);

    internal Term[] Parts { get; }

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(BagExpression? other) => other is not null && Operator == other.Operator && Parts.SequenceEqual(other.Parts);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Operator, Parts.Length, Parts.FirstOrDefault());

    /// <summary>The expression in <c>.sl</c> syntax.</summary>
    public override string ToString() => BagNotation.Of(this);
}
