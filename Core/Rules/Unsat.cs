using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Unsat): an antecedent entails anything if no base pairs fit it (section 9), or by (Arith) or (Cond) if no integers satisfy its
/// pure part.
/// <code>
///   ─────   F unsatisfiable
///   F ⊢ G
/// </code>
/// </summary>
internal static class Unsat
{
    public static IEnumerable<Alternative> All(Goal goal) => Of(goal) is { } closing ? [closing] : [];

    /// <summary>The cheaper tests come first.</summary>
    public static Alternative? Of(Goal goal) =>
        goal.HasIntegers && goal.Facts.IsContradictory ? Alternative.Closing(Of(goal.Sequent, []))
        : goal.HasIntegers && !goal.Antecedent.Allows([]) ? ByArithmetic(goal)
        : ByShapes(goal) ?? ConditionSplit.Refuting(goal);

    public static Alternative? ByShapes(Goal goal) =>
        goal.Context.Fit(goal.Sequent) is BasePairSat.Unsat unsat ? Alternative.Closing(Of(goal.Sequent, unsat.Branches)) : null;

    public static Proved Of(Sequent goal, int[] branches) => Proved.By(goal, [], new Inference.Unsat(branches));

    /// <summary>Closes a goal whose comparisons are known to contradict each other.</summary>
    public static Alternative ByArithmetic(Goal goal) =>
        new([], _ =>
        {
            var step = new ArithmeticStep(goal);
            step.Derive(Comparison.False);
            return Proved.By(goal.Sequent, [], step.ToInference());
        });
}
