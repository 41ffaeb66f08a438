using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;

namespace Cslid.Core.Rules;

/// <summary>
/// (=L) on locations, and (∃R) where an equality says what an existential is. Unlike <see cref="Normalize"/> it renumbers nothing and
/// leaves integers alone, so a proof by induction still knows its variables.
/// <code>
///   F[x := y] ⊢ G[x := y]
///   ─────────────────────
///       x = y ∧ F ⊢ G
/// </code>
/// </summary>
internal static class Substitute
{
    public static IEnumerable<Alternative> All(Goal goal) => Of(goal) is { IsIdentity: false } step ? [step] : [];

    public static Alternative Of(Goal goal)
    {
        bool IsSpent(Literal literal) => literal.IsEqual && goal.Sorts[literal] == Sort.Location;
        var right = goal.Right.Convert(disjunct => disjunct.WithoutRenamings());
        if (!goal.Left.Pure.Any(IsSpent))
        {
            return right.AsSpan().SequenceEqual(goal.Right) ? Alternative.Identity(goal) : To(goal, goal.Sequent.WithRight(right));
        }

        TermId Leader(TermId term) => goal.Sorts[term] == Sort.Location ? goal.Facts.Leader(term) : term;
        var left = goal.Left.WithPure(goal.Left.Pure.Keep(literal => !IsSpent(literal))).Map(Leader);
        return To(goal, new(left.WithPure(Literal.Sorted(left.Pure)), right.Convert(disjunct => disjunct.Map(Leader))));
    }

    /// <summary>The edge to the subgoal's proof does the substitution, so there is no step.</summary>
    private static Alternative To(Goal goal, Sequent subgoal) =>
        new([goal.With(subgoal)], proofs => proofs[0], (_, memory) =>
        {
            var covering = memory.Covering(goal.Sequent.Highest);
            return covering with { Store = TermId.UpTo(goal.Sequent.Highest).Convert(term => covering[goal.Facts.Leader(term)]) };
        });
}
