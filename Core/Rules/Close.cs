using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>
/// (Emp), for any antecedent that a disjunct repeats. On the empty heap and on <c>true</c>, (Pred R) first takes each call to an
/// empty clause.
/// <code>
///   ─────────────
///   Π ∧ F ⊢ F, G
/// </code>
/// </summary>
internal static class Close
{
    public static IEnumerable<Alternative> All(Goal goal) =>
        Identity(goal) is { } proof ? [Alternative.Closing(proof)]
        : goal.Left.Atoms is [] or [{ IsTrue: true }]
        && ModelGuidedRefinement.Sample(goal) is { } sample
        && SatisfiedDisjunct.Of(goal.Context, goal.Sequent, sample.Memory) is { } seen
        && Empty(goal, seen) is { } alternative
            ? [alternative]
        : [];

    public static Proved? Identity(Goal goal) =>
        Matcher.Find(goal.Facts, goal.Atoms, goal.Right) is { } matching
            ? Proved.By(goal.Sequent, [matching.Disjunct], new Inference.Axiom())
            : null;

    /// <summary>
    /// The observed disjunct needs no cell, under some literals. The first that is not known needs a case analysis.
    /// There is no step if it asks for an allocated address, and has found one under <c>true</c> that no variable names.
    /// </summary>
    public static Alternative? Empty(Goal goal, SatisfiedDisjunct seen)
    {
        var guided = new ModelGuidedRefinement(goal, seen);
        guided.TracedAtoms.ForEach(guided.UnfoldFully);
        foreach (var down in guided.Refinement.Pure.FindAll(literal => literal.IsDown && literal.HasBound))
        {
            guided.Name(down.A, Cases.Variables(goal));
        }

        var variant = guided.Refinement.Finish();
        if (variant.Formula.Pure.Any(literal => literal.IsDown && literal.HasBound))
        {
            return null;
        }

        return
            Array.FindIndex(variant.Formula.Pure, literal => !literal.HasBound && !goal.Facts.Entails(literal))
                is >= 0
                    and var open
            ? Cases.On(goal, variant.Formula.Pure[open].Negation)
            : Alternative.Closing(
                RefinedDisjunct.Conclude(goal.Sequent, [variant], refined => Proved.All(refined, new Inference.Axiom()))
            );
    }
}
