using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Emp), for any antecedent that a disjunct repeats. On the empty heap, (Pred R) first takes each atom to an empty clause.
/// <code>
///   ─────────────
///   Π ∧ F ⊢ F, G
/// </code>
/// </summary>
internal static class Close
{
    public static IEnumerable<Alternative> All(Goal goal) =>
        Identity(goal) is { } proof ? [Alternative.Closing(proof)]
        : goal.Left.Atoms.Length == 0
        && Guide.Sample(goal) is { } sample
        && Observation.Of(goal.Setting, goal.Right, sample.Memory) is { } seen
            ? [Empty(goal, seen)]
        : [];

    public static Proved? Identity(Goal goal)
    {
        var atoms = goal.Left.Bare();
        return Array.FindIndex(goal.Right, disjunct => Matcher.Gives(goal.Facts, atoms, disjunct)) is >= 0 and var index
            ? Proved.By(goal.Sequent, [index], new Inference.Axiom())
            : null;
    }

    /// <summary>
    /// The observed disjunct holds of the empty heap under some literals. The first that is not known needs a case analysis.
    /// </summary>
    public static Alternative Empty(Goal goal, Observation seen)
    {
        var guide = new Guide(goal, seen);
        guide.Pieces.ForEach(guide.Dissolve);
        var variant = guide.Refinement.Finish();
        return
            Array.FindIndex(variant.Formula.Pure, literal => !literal.HasBound && !goal.Facts.Entails(literal))
                is >= 0
                    and var open
            ? Cases.On(goal, variant.Formula.Pure[open].Negation)
            : Alternative.Closing(
                Variant.Conclude(goal.Sequent, [variant], refined => Proved.All(refined, new Inference.Axiom()))
            );
    }
}
