using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>Makes the derived comparisons of one run of the solver, and numbers them.</summary>
internal sealed class DerivationLog(Meter meter)
{
    private int count;

    public Derived Hypothesis(Comparison comparison) => new(count++, comparison, Ground.Hypothesis, []);

    public Derived Suppose(Linear term, Coordinates? coordinates) =>
        new(count++, term.NonNegative(), Ground.Supposition, []) { Coordinates = coordinates };

    public Derived OtherCase(Derived supposition, Derived contradiction) =>
        new(count++, supposition.Comparison.Negation, Ground.OtherCase, [(contradiction, 1)]);

    /// <summary>The equality of two opposite inequalities. Its first premise is the one with the same term.</summary>
    public Derived Squeeze(Derived lower, Derived upper) =>
        lower.Linear.Parts[0].Factor.Sign < 0
            ? Squeeze(upper, lower)
            : new(count++, Comparison.Of(lower.Linear, Sign.Zero), Ground.Squeeze, [(lower, 1), (upper, 1)]);

    public Derived Sharpen(Derived bound, Derived disequality) =>
        new(count++, (bound.Linear - 1).NonNegative(), Ground.Sharpen, [(bound, 1), (disequality, 1)]);

    /// <summary>Cancels a variable by an equality, or by an inequality that bounds it from the other side.</summary>
    public Derived Cancel(Derived fact, TermId variable, Derived pivot)
    {
        var (own, other) = Linears.Cancelling(fact.Linear.FactorOf(variable), pivot.Linear.FactorOf(variable));
        return Sum(Linears.Combine(own, fact.Linear, other, pivot.Linear), fact.Sign, [(fact, own), (pivot, other)]);
    }

    /// <summary>
    /// Cancels many variables in one sum. Each equality has a unit factor for its own variable, and none of the earlier ones.
    /// </summary>
    public Derived CancelAll(Derived fact, List<(TermId Variable, Derived Equality)> solved)
    {
        var (factors, constant) = (fact.Linear.Parts.ToDictionary(), fact.Linear.Constant);
        List<(Derived, BigInteger)> summands = [(fact, 1)];
        meter.Scan(4 * solved.Count);
        foreach (var (variable, equality) in solved)
        {
            if (-factors.GetValueOrDefault(variable) * equality.Linear.FactorOf(variable) is { IsZero: false } multiple)
            {
                var added = (multiple * equality.Linear).Metered(meter);
                Array.ForEach(added.Parts, part => factors[part.Term] = factors.GetValueOrDefault(part.Term) + part.Factor);
                constant += added.Constant;
                summands.Add((equality, multiple));
            }
        }

        return summands.Count == 1
            ? fact
            : Sum(Linear.Of(factors.Select(part => (part.Key, part.Value)), constant), fact.Sign, [.. summands]);
    }

    /// <summary>The same fact after x − shift is put for the variable x.</summary>
    public Derived Shifted(Derived fact, TermId variable, Linear shift) =>
        Sum(fact.Linear - (fact.Linear.FactorOf(variable) * shift), fact.Sign, [(fact, 1)]);

    /// <summary>A sum of inequalities that is a negative constant.</summary>
    public Derived Contradiction((Derived, BigInteger)[] summands) => new(count++, Comparison.False, Ground.Sum, summands);

    private Derived Sum(Linear total, Sign sign, (Derived Fact, BigInteger Factor)[] summands)
    {
        if (sign != Sign.NonNegative && !total.IsConstant && total.Parts[0].Factor.Sign < 0)
        {
            foreach (ref var summand in summands.AsSpan())
            {
                summand.Factor = -summand.Factor;
            }
        }

        return new(count++, Comparison.Of(total.Metered(meter), sign), Ground.Sum, summands);
    }
}
