using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Lemma L): a lemma rewrites part of the antecedent. A hypothesis may too, if F has a cell.
/// <code>
///   A ⊢ B₁, …, Bₙ     Bᵢ ∗ F ⊢ G    for each i
///   ────────────────────────────
///            A ∗ F ⊢ G
/// </code>
/// </summary>
internal static class Cut
{
    /// <summary>An alternative for each instance of the lemma, whose first subgoal is the lemma itself.</summary>
    public static IEnumerable<Alternative> All(Goal goal, Sequent statement) =>
        Instances(goal, statement, goal.Right, (ready, instance) => With(ready, statement, instance, NewAtoms.First));

    /// <summary>An alternative for each instance of a lemma that needs no proof. Those that give wanted atoms come first.</summary>
    public static IEnumerable<Alternative> All(Goal goal, ProvedLemma lemma, Formula[] wanted, NewAtoms place) =>
        Instances(goal, lemma.Statement, wanted, (ready, instance) =>
            Application.Of(ready, lemma.Statement, instance, place) is { } applied && (applied.Shrinks || !lemma.IsHypothesis)
                ? applied.Given(lemma.Proof)
                : null);

    /// <summary>Nothing, unless the antecedent has this instance of the lemma's own, with its comparisons as they are.</summary>
    /// <param name="goal">The goal.</param>
    /// <param name="lemma">The lemma, which is no subgoal. If it is a hypothesis, the caller sees to it that the heap has shrunk.</param>
    /// <param name="instance">The goal's term for each variable of the lemma, from nil up.</param>
    public static Alternative? With(Goal goal, ProvedLemma lemma, TermId[] instance) =>
        Application.Of(goal, lemma.Statement, instance, NewAtoms.Last)?.Given(lemma.Proof);

    /// <summary>The same with the lemma as the first subgoal.</summary>
    public static Alternative? With(Goal goal, Sequent statement, TermId[] instance, NewAtoms place) =>
        Application.Of(goal, statement, instance, place)?.WithLemmaFirst();

    private static IEnumerable<Alternative> Instances(
        Goal goal, Sequent statement, Formula[] wanted, Func<Goal, TermId[], Alternative?> cut) =>
        LemmaInstances.Of(goal, statement, wanted)
            .Select(instance => instance.Step.ToAlternative().Then(ready => cut(ready, instance.Terms)))
            .OfType<Alternative>()
            .DistinctBy(step => step.Premises.LastOrDefault()?.Left);

    /// <summary>One use of a lemma, with the subgoals that have its results.</summary>
    private sealed record Application(Goal Goal, Inference.Cut Inference, bool Shrinks, Goal[] Results)
    {
        public static Application? Of(Goal goal, Sequent statement, TermId[] instance, NewAtoms place)
        {
            var cut = new Inference.Cut(statement, instance, Math.Max(goal.FirstFresh, instance.Max().Code + 1));
            if (LeftRules.Cut(goal.Facts, goal.Sequent, cut) is not { Violation: null, Obligations: [var lemma, .. var results] })
            {
                return null;
            }

            // The kernel puts the new atoms last.
            var kept = goal.Left.Atoms.Length - statement.Left.Atoms.Length;
            Formula Placed(Formula left) => place == NewAtoms.Last ? left : left.WithAtoms([.. left.Atoms[kept..], .. left.Atoms[..kept]]);
            return new(goal, cut, lemma.Shrinks, results.Convert(result => goal.WithLeft(Placed(result.Goal.Left))));
        }

        public Alternative Given(Proved lemma) =>
            new(Results, proofs => Conclude([lemma, .. proofs]), (_, memory) => Alternative.IfRefuting(Goal, memory));

        /// <summary>A lemma that is written in the goal's own variables keeps their names.</summary>
        public Alternative WithLemmaFirst()
        {
            var isOwn = Inference.Instance.AsSpan().SequenceEqual(TermId.UpTo(Inference.Lemma.Highest));
            var lemma = isOwn ? Goal.With(Inference.Lemma, Shrinks) : Goal.Lemma(Inference.Lemma, Shrinks);
            return new([lemma, .. Results], Conclude, (i, memory) => i == 0 ? null : Alternative.IfRefuting(Goal, memory));
        }

        private Proved Conclude(Proved[] proofs) => Proved.By(Goal.Sequent, proofs[1..].Gather(proof => proof.Used), Inference, proofs);
    }
}
