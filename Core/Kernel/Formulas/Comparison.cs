using System.Numerics;

namespace Cslid.Core.Kernel.Formulas;

/// <summary>What a comparison says of its linear term.</summary>
internal enum Sign
{
    NonNegative,
    Zero,
    NonZero,
}

/// <summary>
/// <c>t ≥ 0</c>, <c>t = 0</c> or <c>t ≠ 0</c> over the integers. The factors of t have no common divisor, and the first is
/// positive unless this is an inequality. Only <see cref="True"/> and <see cref="False"/> have no variable.
/// </summary>
internal sealed record Comparison
{
    private Comparison(Linear linear, Sign sign) => (Linear, Sign) = (linear, sign);

    /// <summary><c>0 ≥ 0</c>.</summary>
    public static Comparison True { get; } = new(Linear.Of(BigInteger.Zero), Sign.NonNegative);

    /// <summary><c>-1 ≥ 0</c>.</summary>
    public static Comparison False { get; } = new(Linear.Of(BigInteger.MinusOne), Sign.NonNegative);

    public Linear Linear { get; }

    public Sign Sign { get; }

    public bool IsTrue => Linear.IsConstant && Linear.Constant.IsZero;

    public bool IsFalse => Linear.IsConstant && !Linear.Constant.IsZero;

    public Comparison Negation =>
        Sign == Sign.NonNegative ? Of(-Linear - 1, Sign) : new(Linear, Sign == Sign.Zero ? Sign.NonZero : Sign.Zero);

    /// <summary>
    /// Keeps the integer solutions. Write the term as g·s + c, where g is the gcd of its factors, so that s is an integer. Then
    /// g·s + c ≥ 0 exactly if s + ⌊c/g⌋ ≥ 0, and g·s + c = 0 exactly if g divides c and s + c/g = 0.
    /// </summary>
    public static Comparison Of(Linear linear, Sign sign)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)sign, (uint)Sign.NonZero, nameof(sign));
        if (linear.IsConstant)
        {
            return Admits(sign, linear.Constant) ? True : False;
        }

        var gcd = BigInteger.Abs(linear.Parts[0].Factor);
        for (var i = 1; i < linear.Parts.Length && !gcd.IsOne; i++)
        {
            gcd = BigInteger.GreatestCommonDivisor(gcd, linear.Parts[i].Factor);
        }

        if (!gcd.IsOne)
        {
            var (quotient, remainder) = BigInteger.DivRem(linear.Constant, gcd);
            if (sign != Sign.NonNegative && !remainder.IsZero)
            {
                return sign == Sign.Zero ? False : True;
            }

            linear = Divided(linear.Parts, gcd, remainder.Sign < 0 ? quotient - 1 : quotient);
        }

        return new(sign != Sign.NonNegative && linear.Parts[0].Factor.Sign < 0 ? -linear : linear, sign);
    }

    /// <summary>An = or a ≠, with its terms read as integers.</summary>
    public static Comparison From(Literal literal) =>
        Of(Linear.Of(literal.A) - Linear.Of(literal.B), literal.IsEqual ? Sign.Zero : Sign.NonZero);

    public static Comparison AtMost(Linear left, Linear right) => Of(right - left, Sign.NonNegative);

    public static Comparison Less(Linear left, Linear right) => Of(right - left - 1, Sign.NonNegative);

    public static Comparison Equal(Linear left, Linear right) => Of(left - right, Sign.Zero);

    public static Comparison Distinct(Linear left, Linear right) => Of(left - right, Sign.NonZero);

    public Comparison Map(Func<TermId, TermId> rename) => Of(Linear.Map(rename), Sign);

    public Comparison Substitute(Func<TermId, Linear> replace) => Of(Linear.Substitute(replace), Sign);

    public bool Holds(Func<TermId, BigInteger> valueOf) => Admits(Sign, Linear.Evaluate(valueOf));

    public bool Equals(Comparison? other) => other is not null && Sign == other.Sign && Linear.Equals(other.Linear);

    public override int GetHashCode() => unchecked((Linear.GetHashCode() * 3) + (int)Sign);

    public override string ToString() => $"{Linear} {(Sign == Sign.NonNegative ? ">=" : Sign == Sign.Zero ? "=" : "!=")} 0";

    public static bool Admits(Sign sign, BigInteger value) =>
        sign == Sign.NonNegative ? value.Sign >= 0 : value.IsZero == (sign == Sign.Zero);

    private static Linear Divided((TermId Term, BigInteger Factor)[] parts, BigInteger divisor, BigInteger constant) =>
        Linear.Of(parts.Select(part => (part.Term, part.Factor / divisor)), constant);
}
