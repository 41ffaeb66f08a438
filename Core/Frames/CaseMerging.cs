using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>That a term is the greater of two others, or the lesser.</summary>
internal sealed record Extremum(Linear Value, bool IsMax, Linear Left, Linear Right)
{
    /// <summary>Its two cases, each as an equation and a guard.</summary>
    public Comparison[][] Cases => [Case(Left, Right), Case(Right, Left)];

    public Linear[] Sides => [Value, Left, Right];

    private Comparison[] Case(Linear chosen, Linear other) =>
        [Comparison.Equal(Value, chosen), IsMax ? Comparison.AtMost(other, chosen) : Comparison.AtMost(chosen, other)];
}

/// <summary>
/// Joins disjuncts that differ only in their comparisons, where that loses nothing. It undoes a case analysis, and it turns the two
/// cases of a <c>min</c> or a <c>max</c> back into one term.
/// </summary>
internal static class CaseMerging
{
    public static IEnumerable<(Formula Formula, Extremum[] Extrema)> Merge(IEnumerable<Formula> disjuncts, Meter meter) =>
        from disjunct in disjuncts
        group disjunct by new Formula(disjunct.Atoms, Literal.Sorted(disjunct.Pure)) into alike
        let joined = alike.Count() > 1 ? Join(alike.Key, [.. alike.Select(one => one.Comparisons)], meter) : null
        from merged in joined is { } one ? [one] : alike.Select(other => (other, Array.Empty<Extremum>()))
        select merged;

    private static (Formula, Extremum[])? Join(Formula shape, Comparison[][] cases, Meter meter)
    {
        var all = cases.Gather(one => one).Unique();
        var varying = all.Keep(comparison => !cases.All(one => one.Has(comparison)));
        var guards = varying.Keep(guard => guard.Sign == Sign.NonNegative && varying.Has(guard.Negation));
        var equations = varying.Keep(comparison => comparison.Sign == Sign.Zero);
        bool IsInEachCase(params Comparison[][] options) =>
            cases.All(one => options.Any(option => option.All(comparison => Solver.Entails(one, comparison, meter))));
        Extremum[] extrema =
        [
            .. guards.SelectMany(guard => equations.SelectMany(equation => Extrema(guard, equation, equations)))
                .DistinctBy(extremum => extremum.Cases.Sum(option => (long)option[0].GetHashCode()))
                .Where(extremum => IsInEachCase(extremum.Cases)),
        ];
        var spent = guards.Then(extrema.Gather(extremum => extremum.Cases.Gather(option => option)));
        var common = all.Keep(comparison => !varying.Has(comparison) || (!spent.Has(comparison) && IsInEachCase([comparison])));
        var isCovered = Syntax.Combinations.Of(extrema.Convert(extremum => extremum.Cases))
            .All(chosen => IsCovered([.. common, .. chosen.Gather(option => option)], cases, meter));
        return isCovered ? (shape.And(common), extrema) : null;
    }

    /// <summary>
    /// Let the guard say <c>high - low ≥ 0</c> or <c>&gt; 0</c>, and the equation <c>t = high</c>. If another says <c>t = low</c>, then t
    /// may be their maximum. The same equations make <c>high + low - t</c> their minimum, and the shorter of the two is taken.
    /// </summary>
    private static IEnumerable<Extremum> Extrema(Comparison guard, Comparison equation, Comparison[] others) =>
        from difference in (Linear[])[guard.Linear, guard.Linear + 1]
        let high = Linear.Of(difference.Parts.Where(part => part.Factor > 0), 0)
        let low = high - difference
        from value in (Linear[])[high + equation.Linear, high - equation.Linear]
        where others.Has(Comparison.Equal(value, low))
        let dual = high + low - value
        select dual.Parts.Length < value.Parts.Length ? new Extremum(dual, false, high, low) : new Extremum(value, true, high, low);

    /// <summary>Whether each solution of the constraints satisfies one of the cases.</summary>
    private static bool IsCovered(Comparison[] constraints, Comparison[][] cases, Meter meter)
    {
        meter.Descend();
        return Solver.Satisfy(constraints, meter) is not { } sample
            || (Array.Find(cases, one => one.All(sample.Satisfies)) is { } nearest
                && nearest.Except(constraints)
                    .All(other => IsCovered([.. constraints, other.Negation], cases.Keep(one => one != nearest), meter)));
    }
}
