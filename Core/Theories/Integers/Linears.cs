using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>Operations on linear terms that the kernel has no need of.</summary>
internal static class Linears
{
    /// <summary>⌊dividend / divisor⌋, for a positive divisor.</summary>
    public static BigInteger Floor(BigInteger dividend, BigInteger divisor)
    {
        if (divisor.IsOne)
        {
            return dividend;
        }

        var (quotient, remainder) = BigInteger.DivRem(dividend, divisor);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>⌈dividend / divisor⌉, for a positive divisor.</summary>
    public static BigInteger Ceiling(BigInteger dividend, BigInteger divisor) => -Floor(-dividend, divisor);

    /// <summary>The integer nearest to dividend / divisor, for any divisor but zero.</summary>
    public static BigInteger Nearest(BigInteger dividend, BigInteger divisor) =>
        divisor.Sign < 0 ? Nearest(-dividend, -divisor) : Floor((2 * dividend) + divisor, 2 * divisor);

    /// <summary>The remainder from 0 up to a positive modulus.</summary>
    public static BigInteger Residue(BigInteger value, BigInteger modulus) => value - (modulus * Floor(value, modulus));

    public static bool IsUnit(this BigInteger factor) => BigInteger.Abs(factor).IsOne;

    /// <summary>The term without its constant.</summary>
    public static Linear Direction(this Linear linear) => linear - linear.Constant;

    public static Linear Without(this Linear linear, TermId variable) =>
        linear - (linear.FactorOf(variable) * Linear.Of(variable));

    /// <summary>The value of a variable that makes the term zero. Its factor must be a unit.</summary>
    public static Linear SolvedFor(this Linear linear, TermId variable) => -linear.FactorOf(variable) * linear.Without(variable);

    public static bool Mentions(this Comparison comparison, TermId variable) => !comparison.Linear.FactorOf(variable).IsZero;

    public static Linear Replace(this Linear linear, TermId variable, Linear value) =>
        linear.FactorOf(variable) is { IsZero: false } factor ? linear + (factor * (value - Linear.Of(variable))) : linear;

    public static Comparison Replace(this Comparison comparison, TermId variable, Linear value) =>
        comparison.Mentions(variable) ? Comparison.Of(comparison.Linear.Replace(variable, value), comparison.Sign) : comparison;

    public static Comparison NonNegative(this Linear linear) => Comparison.Of(linear, Sign.NonNegative);

    /// <summary>The variables that occur, in ascending order.</summary>
    public static TermId[] Variables(IEnumerable<Linear> linears) =>
        [.. linears.SelectMany(linear => linear.Parts).Select(part => part.Term).Distinct().Order()];

    /// <summary>Variables that are not among those given.</summary>
    public static IEnumerable<TermId> Unused(IEnumerable<TermId> used) =>
        Enumerable.Range(0, TermId.Limit).Select(TermId.Fresh).Except(used);

    /// <summary>The gcd of the factors and another number.</summary>
    public static BigInteger Gcd(this Linear linear, BigInteger other)
    {
        var gcd = BigInteger.Abs(other);
        for (var i = 0; i < linear.Parts.Length && !gcd.IsOne; i++)
        {
            gcd = BigInteger.GreatestCommonDivisor(gcd, linear.Parts[i].Factor);
        }

        return gcd;
    }

    /// <summary>Divides by a number that divides the constant and every factor.</summary>
    public static Linear Over(this Linear linear, BigInteger divisor) =>
        divisor.IsOne
            ? linear
            : Linear.Of(linear.Parts.Convert(part => (part.Term, part.Factor / divisor)), linear.Constant / divisor);

    /// <summary>The smallest positive multiple with integer factors and constant. Nothing is rounded.</summary>
    public static Linear Primitive(this Linear linear) =>
        linear.Gcd(linear.Constant) is { IsZero: false } gcd ? linear.Over(gcd) : linear;

    /// <summary>The sum of the products of like factors. Constants are ignored.</summary>
    public static BigInteger Dot(this Linear left, Linear right)
    {
        var sum = BigInteger.Zero;
        foreach (var (term, factor) in left.Parts)
        {
            sum += factor * right.FactorOf(term);
        }

        return sum;
    }

    /// <summary>The least multipliers that cancel two non-zero factors. The first is positive.</summary>
    public static (BigInteger Own, BigInteger Other) Cancelling(BigInteger own, BigInteger other)
    {
        if (other.IsUnit())
        {
            return (BigInteger.One, other.IsOne ? -own : own);
        }

        var gcd = other.Sign * BigInteger.GreatestCommonDivisor(own, other);
        return (other / gcd, -own / gcd);
    }

    public static Linear Combine(BigInteger own, Linear linear, BigInteger other, Linear pivot) =>
        other == BigInteger.MinusOne ? (own * linear) - pivot : (own * linear) + (other * pivot);

    /// <summary>
    /// A positive multiple of the term, plus the multiple of the pivot that cancels one of the pivot's variables.
    /// </summary>
    public static Linear Cancel(this Linear linear, TermId variable, Linear pivot)
    {
        var factor = linear.FactorOf(variable);
        if (factor.IsZero)
        {
            return linear;
        }

        var (own, other) = Cancelling(factor, pivot.FactorOf(variable));
        return Combine(own, linear, other, pivot);
    }

    /// <summary>
    /// One round of Euclid's algorithm on the factors of some variables. Putting x − Shift for the Variable x, whose factor
    /// is least, leaves each of the others with at most half of that factor. Such a change of variables is a bijection of the
    /// integer points.
    /// </summary>
    public static (TermId Variable, Linear Shift) EuclidStep((TermId Term, BigInteger Factor)[] parts)
    {
        var (variable, least) = parts.MinBy(part => BigInteger.Abs(part.Factor));
        var others = parts.Where(part => part.Term != variable);
        return (variable, Linear.Of(others.Select(part => (part.Term, Nearest(part.Factor, least))), 0));
    }

    /// <summary>Ticks for having computed a term, by the count and the length of its numbers.</summary>
    public static Linear Metered(this Linear linear, Meter meter)
    {
        static long Bits(BigInteger number) => BigInteger.Abs(number).GetBitLength();

        var bits = Math.Max(Bits(linear.Constant), linear.IsConstant ? 0 : Bits(linear.Parts[0].Factor));
        meter.Tick((int)Math.Min(1 + ((linear.Parts.Length + 1) * (1 + (bits / 32)) / 8), int.MaxValue));
        return linear;
    }
}
