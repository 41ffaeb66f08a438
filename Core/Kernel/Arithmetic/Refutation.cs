using System.Numerics;

namespace Cslid.Core.Kernel.Arithmetic;

/// <summary>A step of a <see cref="Refutation"/>. It cites facts by their places on the stack, and pushes one fact.</summary>
internal abstract record Deduction
{
    private Deduction() { }

    /// <summary>A sum of multiples of facts, divided by its gcd and rounded as every <see cref="Comparison"/> is.</summary>
    public sealed record Sum((int Fact, BigInteger Factor)[] Summands) : Deduction;

    /// <summary>
    /// Opens the case <c>Term ≥ 0</c>. When it is refuted, its facts give way to the other case, <c>Term &lt; 0</c>.
    /// </summary>
    public sealed record Suppose(Linear Term) : Deduction;

    /// <summary>From <c>t ≥ 0</c> and <c>-t ≥ 0</c>, <c>t = 0</c>.</summary>
    public sealed record Squeeze(int Lower, int Upper) : Deduction;

    /// <summary>From <c>t ≥ 0</c> and <c>t ≠ 0</c>, <c>t - 1 ≥ 0</c>.</summary>
    public sealed record Sharpen(int Bound, int Disequality) : Deduction;
}

/// <summary>
/// A cutting-plane proof that some comparisons have no common solution in the integers. It runs on a stack of facts that begins as
/// the hypotheses, from place 0. A false fact closes the innermost open case. With no case open it ends the proof.
/// </summary>
/// <remarks>
/// Soundness. Give every variable an integer. The invariant is that if the hypotheses hold, and so do the suppositions of the
/// open cases at or below some place, then the fact at that place holds. A supposition keeps it trivially, and each other
/// step pushes a consequence of facts below it. A false fact shows that the hypotheses and the outer suppositions contradict
/// the innermost one. So its negation may take its place, once every fact above, which may rest on it, is gone. With no case
/// open, the hypotheses fail.
/// </remarks>
internal sealed record Refutation(Deduction[] Steps)
{
    // A gcd cannot be interrupted. So a sum may not have factors that are far longer than those of the hypotheses.
    private const int SpareBits = 1 << 17;

    /// <summary>Whether the steps, which may be any data at all, prove that no integers satisfy the hypotheses.</summary>
    public bool Refutes(IReadOnlyList<Comparison> hypotheses, Meter meter)
    {
        meter.Scan(hypotheses.Count);
        return Run([.. hypotheses], meter);
    }

    /// <summary>The same for some facts and the negation of a claim. The list is the stack meanwhile, and is left as it was.</summary>
    public bool Proves(List<Comparison> facts, Comparison claim, Meter meter)
    {
        var count = facts.Count;
        facts.Add(claim.Negation);
        var isRefuted = Run(facts, meter);
        facts.RemoveRange(count, facts.Count - count);
        return isRefuted;
    }

    private bool Run(List<Comparison> facts, Meter meter)
    {
        var (cases, hypotheses) = (new Stack<int>(), facts.Count);
        for (var i = 0; i < Steps?.Length; i++)
        {
            meter.Tick();
            if (Conclusion(Steps[i], facts, hypotheses, meter) is not { } fact)
            {
                return false;
            }

            if (Steps[i] is Deduction.Suppose)
            {
                cases.Push(facts.Count);
            }

            facts.Add(fact);
            while (facts[^1].IsFalse)
            {
                if (!cases.TryPop(out var start))
                {
                    return i == Steps.Length - 1;
                }

                facts[start] = facts[start].Negation;
                facts.RemoveRange(start + 1, facts.Count - start - 1);
            }
        }

        return false;
    }

    /// <summary>The fact that a step pushes, or null if the step is not allowed.</summary>
    private static Comparison? Conclusion(Deduction? step, List<Comparison> facts, int hypotheses, Meter meter)
    {
        Linear? Cited(int place, Sign sign) =>
            place >= 0 && place < facts.Count && facts[place].Sign == sign ? Charged(facts[place].Linear, 1, meter) : null;

        return step switch
        {
            Deduction.Sum { Summands: { } summands } => Total(summands, facts, hypotheses, meter),
            Deduction.Suppose { Term: { } term } => Comparison.Of(Charged(term, 1, meter), Sign.NonNegative),
            Deduction.Squeeze(var lower, var upper)
                when Cited(lower, Sign.NonNegative) is { } term && Cited(upper, Sign.NonNegative) == -term =>
                Comparison.Of(term, Sign.Zero),
            Deduction.Sharpen(var bound, var disequality)
                when Cited(bound, Sign.NonNegative) is { } term
                    && Cited(disequality, Sign.NonZero) is { } other
                    && (other == term || other == -term) => Comparison.Of(term - 1, Sign.NonNegative),
            _ => null,
        };
    }

    /// <summary>
    /// Multiples of equalities add nothing. So the sum is zero if there is nothing else, not negative if the rest are non-negative
    /// multiples of inequalities, and not zero if the rest is one non-zero multiple of a disequality.
    /// </summary>
    private static Comparison? Total((int Fact, BigInteger Factor)[] summands, List<Comparison> facts, int hypotheses, Meter meter)
    {
        var (parts, constant, sign) = (new List<(TermId, BigInteger)>(), BigInteger.Zero, Sign.Zero);
        foreach (var (place, factor) in summands)
        {
            if (place < 0 || place >= facts.Count)
            {
                return null;
            }

            var fact = facts[place];
            if (fact.Sign != Sign.Zero)
            {
                var allowed = fact.Sign == Sign.NonNegative
                    ? sign != Sign.NonZero && factor.Sign >= 0
                    : sign == Sign.Zero && !factor.IsZero;
                if (!allowed)
                {
                    return null;
                }

                sign = fact.Sign;
            }

            var product = factor * Charged(fact.Linear, factor, meter);
            parts.AddRange(product.Parts);
            constant += product.Constant;
        }

        var total = Linear.Of(parts, constant);
        var excess = LongestFactor(total) - SpareBits;
        return excess > 0 && excess > 4 * LongestFactor(facts.Take(hypotheses), meter) ? null : Comparison.Of(total, sign);
    }

    private static long LongestFactor(Linear linear)
    {
        var longest = 0L;
        foreach (var part in linear.Parts)
        {
            longest = Math.Max(longest, part.Factor.GetBitLength());
        }

        return longest;
    }

    private static long LongestFactor(IEnumerable<Comparison> comparisons, Meter meter) =>
        comparisons.Select(comparison =>
        {
            meter.Scan(1 + comparison.Linear.Parts.Length);
            return LongestFactor(comparison.Linear);
        }).DefaultIfEmpty().Max();

    /// <summary>
    /// Pays beforehand for multiplying a term and dividing it by a gcd, which is quadratic in the length of each number.
    /// </summary>
    private static Linear Charged(Linear linear, BigInteger factor, Meter meter)
    {
        void Charge(BigInteger number)
        {
            var blocks = 1 + ((number.GetBitLength() + factor.GetBitLength()) / 256);
            meter.Tick((int)Math.Min(blocks * blocks, int.MaxValue));
        }

        Charge(linear.Constant);
        foreach (var part in linear.Parts)
        {
            Charge(part.Factor);
        }

        return linear;
    }
}
