using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>Defines a new variable as ⌊Dividend / Divisor⌋, for a divisor above 1.</summary>
internal sealed record Quotient(TermId Name, Linear Dividend, BigInteger Divisor)
{
    /// <summary>The two bounds that say so.</summary>
    public Comparison[] Definition =>
        [Comparison.AtMost(Divisor * Linear.Of(Name), Dividend), Comparison.Less(Dividend, (Divisor * Linear.Of(Name)) + Divisor)];
}

/// <summary>
/// Quantifier elimination for integers: under-approximated by model-based projection, and over-approximated by Fourier–Motzkin.
/// </summary>
internal static class Projection
{
    /// <summary>
    /// A guard that holds of the model, and terms for the eliminated variables that satisfy the constraints wherever it
    /// holds. Both speak of kept variables and quotients, and a quotient of kept variables and earlier quotients. All models
    /// give finitely many guards.
    /// </summary>
    /// <exception cref="ArgumentException">The model does not satisfy the constraints.</exception>
    public static (Quotient[] Quotients, Comparison[] Guard, IReadOnlyDictionary<TermId, Linear> Witnesses) Around(
        IReadOnlyList<Comparison> constraints,
        Func<TermId, bool> eliminate,
        Valuation model,
        Func<TermId> newVariable,
        Meter meter
    ) =>
        constraints.All(model.Satisfies)
            ? new ModelBasedProjection(constraints, eliminate, model, newVariable, meter).Run()
            : throw new ArgumentException("The model does not satisfy the constraints.", nameof(model));

    /// <summary>
    /// Solves for the existentials where the other variables have these values, and projects <see cref="Around"/> that solution.
    /// Nothing, if there is none. Each group of soft constraints is added in turn, unless it would leave no solution.
    /// </summary>
    public static (Quotient[] Quotients, Comparison[] Guard, IReadOnlyDictionary<TermId, Linear> Witnesses)? At(
        IReadOnlyList<Comparison> constraints, Func<TermId, BigInteger> valueOf, Func<TermId> newVariable, Meter meter,
        params Comparison[][] soft)
    {
        Linear Grounded(TermId term) => term.IsBound ? Linear.Of(term) : Linear.Of(valueOf(term));
        Valuation? Satisfy(IEnumerable<Comparison> all) => Solver.Satisfy([.. all.Select(one => one.Substitute(Grounded))], meter);
        if (Satisfy(constraints) is not { } values)
        {
            return null;
        }

        foreach (var group in soft)
        {
            Comparison[] more = [.. constraints, .. group];
            (constraints, values) = Satisfy(more) is { } better ? (more, better) : (constraints, values);
        }

        var terms = Linears.Variables(constraints.Select(constraint => constraint.Linear));
        var model = new Valuation(terms.Select(term => KeyValuePair.Create(term, term.IsBound ? values[term] : valueOf(term))));
        return Around(constraints, term => term.IsBound, model, newVariable, meter);
    }

    /// <summary>
    /// Consequences of the constraints that speak of kept variables only: at least those that hold over the rationals, unless
    /// there are too many. Implied equalities are explicit and nothing is redundant. It is the one false comparison if there
    /// is no solution.
    /// </summary>
    public static Comparison[] Shadow(IReadOnlyList<Comparison> constraints, Func<TermId, bool> eliminate, Meter meter) =>
        Solver.Satisfy(constraints, meter) is null
            ? [Comparison.False]
            : Polyhedra.Canonical(FourierMotzkin.Eliminate(Polyhedra.Sharpened(constraints, meter), eliminate, meter), meter);
}
