using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Rules;

/// <summary>
/// (Bag): names integers and bags, and replaces the conditions of the antecedent by each of some pure cases.
/// <code>
///   Dⱼ ∧ F ⊢ G    for each j
///   ─────────────────────────   z fresh, and C with z = t and the pure part of F gives some Dⱼ
///           C ∧ F ⊢ G
/// </code>
/// The search knows that the cases cover all, but the kernel numbers their clauses in an order of its own. So the refutation is looked
/// for again, and only if the step is in the final proof.
/// </summary>
internal static class BagStep
{
    private static readonly ClausalRefutation Pending = new([]);

    /// <summary>The step for cases that are known to cover all.</summary>
    public static Alternative Of(Goal goal, Calculation[] names, Formula[] cases) =>
        Alternative.OnLeft(
            goal,
            new Inference.Deduce(names, cases, Pending),
            cases.Convert(option => DeductionRule.Premise(goal.Context.Signature, goal.Left, option)));

    /// <summary>The step that keeps the antecedent's conditions, and adds each of the cases to them.</summary>
    public static Alternative Adding(Goal goal, Calculation[] names, params Formula[] cases) =>
        Of(goal, names, cases.Convert(new Formula(goal.Antecedent.Conditions.Unique(), []).Star));

    /// <summary>The same step with its refutation. One that has none is a fault of the search, which the kernel reports.</summary>
    public static Inference.Deduce Justified(Signature signature, Formula antecedent, Inference.Deduce step, Meter meter)
    {
        var solver = new ConditionSolver(DeductionRule.Known(signature, antecedent, step.Names), meter);
        Array.ForEach(step.Cases, option => solver.Exclude(signature.PurePart(option)));
        return step with { Refutation = solver.Refute() ?? Pending };
    }
}
