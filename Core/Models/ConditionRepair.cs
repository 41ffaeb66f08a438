using System.Numerics;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Models;

/// <summary>
/// The model finders choose an unfolding and its values with no regard for conditions. This makes the values satisfy them.
/// </summary>
internal static class ConditionRepair
{
    /// <summary>
    /// Values near the given ones for the integers of a complete unfolding, which is told how its locations must be related. The caller
    /// must undo that.
    /// </summary>
    public static Func<TermId, BigInteger>? Values(
        Signature signature, PartialUnfolding unfolding, Func<TermId, BigInteger> values, Meter meter)
    {
        var calls = signature.HasConditions ? unfolding.Conditions() : [];
        if (calls.Length == 0)
        {
            return values;
        }

        var conditions = calls.Convert(call => signature.CallOf(call, term => Linear.Of(unfolding.Representative(term)))!);
        BigInteger Initial(TermId term) => !term.IsFree ? 0 : unfolding.IsInteger(term) ? values(term) : ConditionSolver.Apart(term);
        if (conditions.All(condition => condition.Holds(Initial, meter)))
        {
            return values;
        }

        var (solver, start) =
            (new ConditionSolver(new Conjunction([.. unfolding.Arithmetic()], conditions), meter, Initial), unfolding.Now);
        for (var tries = 0; tries < SearchLimits.MostLocationRepairs && solver.Satisfy() is { } model; tries++)
        {
            var aliasing = conditions.Gather(condition => Implicant.Of(condition, model, meter))
                .Keep(fact => !unfolding.IsInteger(fact.Linear.Parts[0].Term));
            if (Array.FindIndex(aliasing, fact => !unfolding.Assume(fact)) is not (>= 0 and var refused))
            {
                return model;
            }

            unfolding.Undo(start);
            solver.Exclude(new(unfolding.Assume(aliasing[refused]) ? aliasing[..(refused + 1)] : [aliasing[refused]], []));
            unfolding.Undo(start);
        }

        return null;
    }
}
