using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>A comparison in the system that is being reduced, until it is replaced.</summary>
internal sealed class Row(Derived fact, Occurrences[] variables)
{
    public Derived Fact => fact;

    /// <summary>One for each part of the term.</summary>
    public Occurrences[] Variables => variables;

    public bool IsLive { get; set; } = true;
}

/// <summary>Where a variable occurs, with counts that tell at once what it costs to eliminate.</summary>
internal sealed class Occurrences(TermId variable)
{
    private int lower;
    private int upper;
    private int scaledLower;
    private int scaledUpper;

    public TermId Variable => variable;

    /// <summary>The rows that mention it, with some that are no longer live.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>The total length of the live rows.</summary>
    public int Weight { get; private set; }

    public bool IsQueued { get; set; }

    /// <summary>
    /// Whether Fourier–Motzkin elimination is exact, as it is if one side has only unit factors, and adds few rows.
    /// </summary>
    public bool IsCheap => (scaledLower == 0 || scaledUpper == 0) && (long)lower * upper <= lower + upper + 2;

    /// <summary>About how many parts its elimination writes.</summary>
    public long Cost => (long)Math.Min(lower, upper) * Weight;

    /// <summary>Counts a row in, with a change of 1, or out, with -1.</summary>
    public void Count(Derived fact, BigInteger factor, int change)
    {
        Weight += change * fact.Linear.Parts.Length;
        if (fact.Sign != Sign.NonNegative)
        {
            return;
        }

        (factor.Sign > 0 ? ref lower : ref upper) += change;
        if (!factor.IsUnit())
        {
            (factor.Sign > 0 ? ref scaledLower : ref scaledUpper) += change;
        }
    }
}
