using System.Numerics;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>The parts of a <see cref="Term"/> that computes an integer. The functions of <see cref="Term"/> build them.</summary>
public abstract record IntegerExpression
{
    private protected IntegerExpression() { }

    /// <summary>The expression in <c>.sl</c> syntax.</summary>
    public sealed override string ToString() => Notation.Of(this);

    /// <summary>A linear term. With no summand it is a numeral.</summary>
    public sealed record Sum : IntegerExpression
    {
        internal Sum(BigInteger constant, IEnumerable<Summand> summands) => (Constant, Summands) = (constant, new(summands));

        /// <summary>What is added to the summands.</summary>
        public BigInteger Constant { get; }

        /// <summary>The multiples, in their written order. None of their terms is itself a sum.</summary>
        public Arr<Summand> Summands { get; }

        /// <summary>Whether the two are written alike.</summary>
        public bool Equals(Sum? other) =>
            other is not null && Constant == other.Constant && Summands.AsEnumerable().SequenceEqual(other.Summands.AsEnumerable());

        /// <inheritdoc/>
        public override int GetHashCode() => HashCode.Combine(Constant, Summands.Count);
    }

    /// <summary><c>min(left, right)</c>.</summary>
    public sealed record Min(Term Left, Term Right) : IntegerExpression;

    /// <summary><c>max(left, right)</c>.</summary>
    public sealed record Max(Term Left, Term Right) : IntegerExpression;

    /// <summary><c>abs(operand)</c>.</summary>
    public sealed record Abs(Term Operand) : IntegerExpression;

    /// <summary><c>ite(test, yes, no)</c>. It alone may also be a location or a bag, since it has the sort of its two values.</summary>
    public sealed record IfThenElse(Constraint Test, Term Yes, Term No) : IntegerExpression;
}

/// <summary>A constant multiple of a term.</summary>
public sealed record Summand(BigInteger Factor, Term Term);
