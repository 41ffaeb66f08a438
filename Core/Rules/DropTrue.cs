namespace Cslid.Core.Rules;

/// <summary>
/// Takes <c>true</c> out of the disjuncts. The edge to the subgoal's proof puts it back, since it also holds of the empty heap.
/// <code>
///        F ⊢ G₁, …, Gₙ
///   ─────────────────────────────
///   F ⊢ G₁ ∗ true, …, Gₙ ∗ true
/// </code>
/// </summary>
internal static class DropTrue
{
    public static IEnumerable<Alternative> All(Goal goal) =>
        goal.Left.HasTrue || !goal.Right.Any(disjunct => disjunct.HasTrue)
            ? []
            : [new([goal.With(goal.Sequent.WithRight(goal.Right.Convert(disjunct => disjunct.WithoutTrue())))], proofs => proofs[0])];
}
