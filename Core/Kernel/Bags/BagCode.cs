using System.Numerics;

namespace Cslid.Core.Kernel.Bags;

/// <summary>
/// A bijection between the integers and the finite bags of integers, under which 0 is the empty bag. So the kernel has one kind of
/// value: a bag is its code, two bags are equal exactly if their codes are, and no integer fails to be a bag.
/// </summary>
/// <remarks>
/// It is a chain of bijections. A sorted list that is not empty is its first member, as a natural number, and the gap to each next
/// one. Those are written in bijective base 2, with the digits 1 and 2, and joined by the digit 3. Every word on the three digits
/// arises once, and is a natural number in bijective base 3. One more than that, as an integer, is the code.
/// </remarks>
internal static class BagCode
{
    private const int Separator = 3;

    /// <summary>The members in increasing order, with their repeats.</summary>
    public static BigInteger[] Members(BigInteger code, Meter meter)
    {
        var (members, gap, weight) = (new List<BigInteger>(), BigInteger.Zero, BigInteger.One);
        void Close() => members.Add(members.Count == 0 ? AsInteger(gap) : members[^1] + gap);
        for (var word = AsNatural(code) - 1; word > 0;)
        {
            meter.Scan(1 + (int)(word.GetBitLength() / 256));
            word = BigInteger.DivRem(word - 1, 3, out var remainder);
            var digit = (int)remainder + 1;
            if (digit == Separator)
            {
                meter.Scan(members.Count == 0 ? 0 : (int)(members[^1].GetBitLength() / 16));
                Close();
            }

            (gap, weight) = digit == Separator ? (BigInteger.Zero, BigInteger.One) : (gap + (digit * weight), 2 * weight);
        }

        if (!code.IsZero)
        {
            Close();
        }

        return [.. members];
    }

    /// <summary>The code of members that are in increasing order.</summary>
    public static BigInteger Of(BigInteger[] members, Meter meter)
    {
        var (word, weight) = (BigInteger.Zero, BigInteger.One);
        void Append(int digit)
        {
            meter.Scan(1 + (int)(weight.GetBitLength() / 256));
            (word, weight) = (word + (digit * weight), 3 * weight);
        }

        for (var i = 0; i < members.Length; i++)
        {
            if (i > 0)
            {
                Append(Separator);
            }

            for (var gap = i == 0 ? AsNatural(members[0]) : members[i] - members[i - 1]; gap > 0; gap = (gap - 1) / 2)
            {
                Append(gap.IsEven ? 2 : 1);
            }
        }

        return members.Length == 0 ? BigInteger.Zero : AsInteger(word + 1);
    }

    /// <summary>0, 1, -1, 2, -2, … are numbered from 0.</summary>
    private static BigInteger AsNatural(BigInteger integer) => integer > 0 ? (2 * integer) - 1 : -2 * integer;

    private static BigInteger AsInteger(BigInteger natural) => natural.IsEven ? -natural / 2 : (natural + 1) / 2;
}
