using System.Numerics;
using Cslid.Core.Common;
using static Cslid.Core.Common.SearchLimits;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// Fourier–Motzkin elimination: by equalities, and then by adding each lower bound to each upper bound. Every sum is rounded.
/// </summary>
internal static class FourierMotzkin
{
    /// <summary>The constraints must have a solution.</summary>
    public static List<Comparison> Eliminate(IEnumerable<Comparison> constraints, Func<TermId, bool> eliminate, Meter meter)
    {
        bool IsOpen(Comparison constraint) => constraint.Linear.Parts.Any(part => eliminate(part.Term));

        var system = Polyhedra.Tidy(constraints.Where(constraint => constraint.Sign != Sign.NonZero || !IsOpen(constraint)));
        var limit = system.Count + EliminationGrowth;
        while (system.FindAll(IsOpen) is { Count: > 0 } open)
        {
            meter.Tick(system.Count);
            var uses = open.SelectMany(
                constraint => constraint.Linear.Parts.Where(part => eliminate(part.Term)),
                (constraint, part) => (Constraint: constraint, part.Term, part.Factor)
            );
            if (open.Exists(constraint => constraint.Sign == Sign.Zero))
            {
                var pivot = uses.Where(use => use.Constraint.Sign == Sign.Zero).MinBy(use => BigInteger.Abs(use.Factor));
                system = Polyhedra.Cancel(system, pivot.Term, pivot.Constraint, meter);
                continue;
            }

            var variable = uses.GroupBy(use => use.Term, use => use.Factor.Sign).MinBy(Growth)!.Key;
            var next = Resolve(system, variable, meter);
            system = next.Count > system.Count ? Thinned(next, limit, meter) : next;
        }

        return system;
    }

    private static long Growth(IEnumerable<int> sides) =>
        ((long)sides.Count(side => side > 0) * sides.Count(side => side < 0)) - sides.Count();

    private static List<Comparison> Resolve(List<Comparison> system, TermId variable, Meter meter)
    {
        var sides = system.ToLookup(constraint => constraint.Linear.FactorOf(variable).Sign);
        var (lowers, uppers) = (sides[1].ToList(), sides[-1].ToList());
        if ((long)lowers.Count * uppers.Count > lowers.Count + uppers.Count + (BoundsPerSide * BoundsPerSide))
        {
            (lowers, uppers) = (Simplest(lowers, BoundsPerSide), Simplest(uppers, BoundsPerSide));
        }

        var sums = lowers.SelectMany(_ => uppers, (lower, upper) => lower.Linear.Cancel(variable, upper.Linear).Metered(meter));
        return Polyhedra.Tidy(sides[0].Concat(sums.Select(Linears.NonNegative)));
    }

    private static List<Comparison> Thinned(List<Comparison> system, int limit, Meter meter) =>
        Polyhedra.Irredundant(system, meter) is var rest && rest.Count > limit ? Simplest(rest, limit) : rest;

    private static List<Comparison> Simplest(List<Comparison> constraints, int count) =>
        [.. constraints.Order(Polyhedra.SimplestFirst).Take(count)];
}
