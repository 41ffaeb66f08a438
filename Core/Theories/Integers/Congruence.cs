using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>The term is a multiple of the modulus, which is above 1.</summary>
internal sealed record Congruence(Linear Linear, BigInteger Modulus)
{
    public bool Holds(Func<TermId, BigInteger> valueOf) => (Linear.Evaluate(valueOf) % Modulus).IsZero;

    /// <summary>Says the same with a variable of its own for the quotient.</summary>
    public Comparison With(TermId quotient) => Comparison.Equal(Linear, Modulus * Linear.Of(quotient));

    /// <summary>Says the opposite with a variable of its own for the quotient.</summary>
    public Comparison[] DeniedWith(TermId quotient) =>
        [
            Comparison.Less(Modulus * Linear.Of(quotient), Linear), Comparison.Less(
                Linear, (Modulus * Linear.Of(quotient)) + Modulus
            )
        ];

    public override int GetHashCode() => unchecked((Linear.GetHashCode() * 31) + int.CreateTruncating(Modulus));
}
