using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// The variables that were eliminated or changed, in order, each with what it takes to give it a value afterwards.
/// </summary>
internal sealed class EliminationTrail
{
    private readonly List<(TermId Variable, Linear? Shift, List<Derived>? Facts)> entries = [];

    public void Changed(TermId variable, Linear shift) => entries.Add((variable, shift, null));

    /// <summary>The facts are one equality with a unit factor, or all the bounds and disequalities of the variable.</summary>
    public void Eliminated(TermId variable, List<Derived> facts) => entries.Add((variable, null, facts));

    /// <summary>Extends a solution of the reduced system to the first one. Only disequalities may then fail.</summary>
    public void Extend(Dictionary<TermId, BigInteger> values, Meter meter)
    {
        Func<TermId, BigInteger> valueOf = variable => values.TryGetValue(variable, out var value) ? value : default;
        values.EnsureCapacity(entries.Count);
        for (var i = entries.Count - 1; i >= 0; i--)
        {
            meter.Tick();
            var (variable, shift, facts) = entries[i];
            values[variable] = shift is null ? Smallest(variable, facts!, valueOf) : valueOf(variable) - shift.Evaluate(valueOf);
        }
    }

    private static BigInteger Rest(Linear linear, TermId variable, Func<TermId, BigInteger> valueOf)
    {
        var rest = linear.Constant;
        foreach (var (term, factor) in linear.Parts)
        {
            if (term != variable && valueOf(term) is { IsZero: false } value)
            {
                rest += factor * value;
            }
        }

        return rest;
    }

    /// <summary>The value nearest to 0 within the bounds, and one that the disequalities allow if there is any.</summary>
    private static BigInteger Smallest(TermId variable, List<Derived> facts, Func<TermId, BigInteger> valueOf)
    {
        BigInteger? low = null, high = null;
        SortedSet<BigInteger>? excluded = null;
        foreach (var fact in facts)
        {
            var factor = fact.Linear.FactorOf(variable);
            var rest = Rest(fact.Linear, variable, valueOf);
            if (fact.Sign == Sign.Zero)
            {
                return -rest * factor;
            }

            if (fact.Sign == Sign.NonZero)
            {
                if ((rest % factor).IsZero)
                {
                    (excluded ??= []).Add(-rest / factor);
                }
            }
            else if (factor.Sign > 0)
            {
                var bound = Linears.Ceiling(-rest, factor);
                low = low > bound ? low : bound;
            }
            else
            {
                var bound = Linears.Floor(rest, -factor);
                high = high < bound ? high : bound;
            }
        }

        var nearest = low > 0 ? low.Value : high < 0 ? high.Value : 0;
        for (var distance = 0; distance <= excluded?.Count; distance++)
        {
            foreach (var value in (ReadOnlySpan<BigInteger>)[nearest + distance, nearest - distance])
            {
                if (!(value < low || value > high || excluded.Contains(value)))
                {
                    return value;
                }
            }
        }

        return nearest;
    }
}
