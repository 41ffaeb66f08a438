namespace Cslid.Core.Kernel.Models;

/// <summary>A set of cells by their positions in a heap. The first 64 need no allocation.</summary>
internal readonly struct Footprint(ulong low, ulong[]? high) : IEquatable<Footprint>
{
    private readonly ulong low = low;

    // Never ends in a zero word, so equal sets have equal words.
    private readonly ulong[]? high = high;

    public bool IsEmpty => low == 0 && high is null;

    public int Count
    {
        get
        {
            var count = System.Numerics.BitOperations.PopCount(low);
            foreach (var word in High)
            {
                count += System.Numerics.BitOperations.PopCount(word);
            }

            return count;
        }
    }

    private ReadOnlySpan<ulong> High => high;

    public static Footprint Of(int cell)
    {
        if (cell < 64)
        {
            return new(1UL << cell, null);
        }

        var words = new ulong[cell / 64];
        words[^1] = 1UL << (cell % 64);
        return new(0, words);
    }

    public static Footprint Of(int[] cells)
    {
        var words = new ulong[(cells.DefaultIfEmpty().Max() / 64) + 1];
        Array.ForEach(cells, cell => words[cell / 64] |= 1UL << (cell % 64));
        return new(words[0], words.Length > 1 ? words[1..] : null);
    }

    public bool Contains(int cell) =>
        (
            (
                cell < 64 ? low
                : cell / 64 <= High.Length ? High[(cell / 64) - 1]
                : 0
            ) >> (cell % 64)
            & 1
        ) != 0;

    public IEnumerable<int> Positions()
    {
        for (var word = 0; word <= (high?.Length ?? 0); word++)
        {
            for (var bits = word == 0 ? low : High[word - 1]; bits != 0; bits &= bits - 1)
            {
                yield return (64 * word) + System.Numerics.BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    public bool Overlaps(Footprint other)
    {
        var common = low & other.low;
        for (var i = Math.Min(High.Length, other.High.Length) - 1; common == 0 && i >= 0; i--)
        {
            common = High[i] & other.High[i];
        }

        return common != 0;
    }

    public Footprint Union(Footprint other)
    {
        if (high is null || other.high is null)
        {
            return new(low | other.low, high ?? other.high);
        }

        var (longer, shorter) = high.Length > other.high.Length ? (high, other.high) : (other.high, high);
        ulong[] words = [.. longer];
        for (var i = 0; i < shorter.Length; i++)
        {
            words[i] |= shorter[i];
        }

        return new(low | other.low, words);
    }

    public bool Equals(Footprint other) => low == other.low && High.SequenceEqual(other.High);

    public override bool Equals(object? obj) => obj is Footprint other && Equals(other);

    public override int GetHashCode()
    {
        var hash = low.GetHashCode();
        foreach (var word in High)
        {
            hash = Arrays.Mix(hash, word.GetHashCode());
        }

        return hash;
    }
}
