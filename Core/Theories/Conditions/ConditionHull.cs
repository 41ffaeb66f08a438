using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// Sums up the cases of a condition in one convex region, as <c>1 ≤ y - x ≤ 2</c> does <c>y = ite(c, x + 1, x + 2)</c>.
/// </summary>
internal static class ConditionHull
{
    /// <summary>Comparisons on some of the parameters that the condition implies. There are none if it has too many cases.</summary>
    public static Comparison[] Of(Circuit condition, TermId[] integers, Meter meter)
    {
        if (condition.HasBags && !condition.Nodes.Any(node => node is Circuit.Test))
        {
            return [];
        }

        var call = new CircuitCall(condition, TermId.Range(1, condition.Parameters.Length).Convert(Linear.Of));
        var (solver, hull) = (new ConditionSolver(new([], [call]), meter), Region.Empty);
        for (var cases = 0; cases < SearchLimits.MostHullCases; cases++)
        {
            if (solver.Satisfy() is not { } model)
            {
                return hull.Constraints;
            }

            var implicant = Implicant.Of(call, model, meter);
            hull = hull.Join(Region.Of(implicant, integers, meter), meter);
            solver.Exclude(new(implicant, []));
        }

        return [];
    }
}
