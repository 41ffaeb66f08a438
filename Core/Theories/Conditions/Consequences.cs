using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Bags;

namespace Cslid.Core.Theories.Conditions;

/// <summary>Some pure facts that may follow from others: comparisons, conditions and equations between bags.</summary>
internal sealed record Consequences(Comparison[] Comparisons, CircuitCall[] Conditions, BagHull Hull)
{
    public Consequences(CircuitCall[] conditions)
        : this([], conditions, BagHull.None) { }

    private int Count => Comparisons.Length + Conditions.Length + Hull.Rows.Length;

    /// <summary>Whether all follow, once each variable has its term.</summary>
    public bool Follow(Conjunction known, Func<TermId, Linear> termOf, Meter meter)
    {
        var solver = new ConditionSolver(known, meter);
        solver.Exclude(Instance(termOf));
        return solver.Satisfy() is null;
    }

    /// <summary>Those that follow, as in Houdini: each model in which one of them fails takes out all that fail there.</summary>
    public Consequences Following(Conjunction known, Func<TermId, Linear> termOf, Meter meter)
    {
        var (solver, kept) = (new ConditionSolver(known, meter), this);
        for (solver.Exclude(Instance(termOf)); kept.Count > 0 && solver.Satisfy() is { } model; solver.Exclude(kept.Instance(termOf)))
        {
            var fewer = kept.Holding(variable => termOf(variable).Evaluate(model), meter);
            kept = fewer.Count < kept.Count ? fewer : new([]);
        }

        return kept;
    }

    private Consequences Holding(Func<TermId, System.Numerics.BigInteger> model, Meter meter) =>
        new(Comparisons.Keep(one => one.Holds(model)), Conditions.Keep(one => one.Holds(model, meter)),
            Hull.Including(new(model, meter)));

    private Conjunction Instance(Func<TermId, Linear> termOf) =>
        new(Comparisons.Convert(one => one.Substitute(termOf)), Conditions.Convert(one => one.Substitute(termOf)))
        {
            Bags = [.. Hull.Equations.Select(equation => equation.Substitute(termOf))],
        };
}
