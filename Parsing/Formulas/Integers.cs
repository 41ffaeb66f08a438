using System.Numerics;

namespace Cslid.Parsing;

/// <summary>The arithmetic that is done on numerals while reading.</summary>
internal static class Integers
{
    /// <summary>SMT-LIB's division, whose remainder is never negative. The divisor is not zero.</summary>
    public static BigInteger Divide(BigInteger dividend, BigInteger divisor, bool givesRemainder)
    {
        var truncated = dividend % divisor;
        var remainder = truncated.Sign < 0 ? truncated + BigInteger.Abs(divisor) : truncated;
        return givesRemainder ? remainder : (dividend - remainder) / divisor;
    }

    /// <summary>A few nested <c>let</c>s can square a numeral until it fills the memory. A change of sign always fits.</summary>
    public static bool IsProductTooLarge(BigInteger a, BigInteger b) =>
        Math.Min(a.GetBitLength(), b.GetBitLength()) > 1 && a.GetBitLength() + b.GetBitLength() > Limits.ProductBits;
}
