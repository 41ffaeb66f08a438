using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Rules;

/// <summary>
/// (Pred R) with (Arith): closes a goal where folding a disjunct meets the atoms of the antecedent. It takes integers that satisfy
/// the antecedent, finds a fold that works for them, and widens them to a guard g₁ ∧ … ∧ gₙ under which it always does.
/// <code>
///   g₁ ∧ … ∧ gᵢ₋₁ ∧ ¬gᵢ ∧ F ⊢ G    for each i
///   ───────────────────────────   the atoms of g₁ ∧ … ∧ gₙ ∧ F fold into a disjunct of G
///              F ⊢ G
/// </code>
/// </summary>
internal static class Fold
{
    /// <summary>
    /// An alternative for each fold that works for some integers. With bags there is only the one that closes the goal.
    /// </summary>
    public static IEnumerable<Alternative> All(Goal goal) =>
        !goal.HasBags ? Guarded(goal) : Closing(goal) is { } closing ? [closing] : [];

    /// <summary>The rule again and again, if that leaves no subgoal.</summary>
    public static Alternative? Closing(Goal goal) =>
        BagFold.HoldsLocations(goal)
            ? BagFold.Closing(goal, [.. Complete(goal, goal.Right).Where(IsPlaced).Take(goal.Limits.MostFolds)])
            : Closing(goal, Settled(goal, goal.Right));

    /// <summary>The same with folds that are known already, so that none is looked for.</summary>
    public static Alternative? Closing(Goal goal, IEnumerable<PartialFold> folds) =>
        folds.Where(IsSettled).ToList() is not [_, ..] settled ? null
        : goal.HasBags ? BagFold.Closing(goal, settled)
        : Repeated(goal, settled, Conclude);

    /// <summary>
    /// The cases in which <see cref="Closing(Goal)"/> would prove these disjuncts, each with its guard, if they cover all integers.
    /// It takes for granted what they need of bags.
    /// </summary>
    public static List<(Goal Case, FoldGuard Guard)>? Cover(Goal goal, Formula[] disjuncts) =>
        Cover(goal, Settled(goal, disjuncts).ConvertAll(fold => goal.HasBags ? fold.WithoutBags() : fold));

    /// <summary>Whether these disjuncts hold wherever locations differ unless they must be equal. With too many folds they may.</summary>
    public static bool MayHold(Goal goal, Formula[] disjuncts)
    {
        var folds = Complete(goal, disjuncts).Take(goal.Limits.MostFolds).ToList();
        return folds.Count == goal.Limits.MostFolds
            || (goal.HasBags ? BagFold.Closing(goal, folds) is not null : Cover(goal, folds) is not null);
    }

    /// <summary>The term of each existential of a disjunct.</summary>
    public static Matching MatchingOf(Formula disjunct, Func<TermId, TermId> named) =>
        new(0, [.. disjunct.Occurrences().Where(term => term.IsBound).Distinct().Select(term => (term, named(term)))]);

    /// <summary>The uses of (Pred R), from the innermost, on these terms.</summary>
    public static Move[] MovesOf(PartialFold fold, Func<TermId, TermId> named) =>
        [.. fold.Moves.Reverse().Select(move => move with { Whole = move.Whole.Map(named), Locals = move.Locals.Convert(named) })];

    /// <summary>The proof that folds the antecedent's own atoms into one disjunct, given the proofs of the moves' lemmas.</summary>
    /// <remarks>That the antecedent gives the formula which the moves start from is an axiom, unless its proof is given.</remarks>
    public static Proved Folded(Sequent whole, int source, Matching matching, Refined refined, Proved[] lemmas, Proved? start = null)
    {
        var goal = whole.WithRight([whole.Right[source]]);
        var isAxiom = start is null && refined.Moves.Length == 0 && !refined.Formula.HasBound;
        Proved[] premises = isAxiom ? [] : [start ?? Proved.All(goal.WithRight([refined.Formula]), new Inference.Axiom()), .. lemmas];
        Inference inference = isAxiom ? new Inference.Axiom() : new Inference.Refine([refined]);
        return new(new Step(goal, inference, premises) { Matchings = [matching] }, Renaming.Identity(goal.Highest), [source], []);
    }

    private static IEnumerable<Alternative> Guarded(Goal goal) =>
        from fold in Settled(goal, goal.Right)
        let sample = SampleInside(goal, fold)
        where sample is not null
        let step = Step(goal, FoldGuard.Of(goal, fold, sample), Conclude, Alternative.Identity)
        where step is not null
        select step;

    /// <summary>A fold knows nothing of holes and fresh variables, which only the rules on shapes bring in.</summary>
    private static IEnumerable<PartialFold> Complete(Goal goal, Formula[] disjuncts)
    {
        static bool IsFoldable(Formula disjunct) => !disjunct.HasFresh && disjunct.Atoms.All(atom => atom.IsBare);
        var guesses = BagFold.HoldsLocations(goal) ? goal.Limits.GuessedEqualities : 0;
        return new FoldSearch(goal.Antecedent, isComplete: true, guesses).For(disjuncts)
            .Where(fold => IsFoldable(disjuncts[fold.Source]));
    }

    private static List<PartialFold> Settled(Goal goal, Formula[] disjuncts) =>
        [.. Complete(goal, disjuncts).Where(IsSettled).Take(goal.Limits.MostFolds)];

    /// <summary>Whether the fold needs no case analysis on locations.</summary>
    private static bool IsSettled(PartialFold fold) => !fold.OpenLiterals.Any() && IsPlaced(fold);

    /// <summary>Whether it needs no ↓ or ↑ that the antecedent does not settle, but for a ↑ of an existential.</summary>
    private static bool IsPlaced(PartialFold fold) =>
        fold.OpenLiterals.All(literal => literal.IsBinary) && !fold.ShapeLiterals.Any(literal => literal.IsDown && literal.HasBound);

    /// <summary>The alternative that this builds on the way is never concluded, since its disjuncts need not be the goal's.</summary>
    private static List<(Goal Case, FoldGuard Guard)>? Cover(Goal goal, List<PartialFold> folds)
    {
        var cases = new List<(Goal, FoldGuard)>();
        Alternative Note(Goal inside, FoldGuard guard)
        {
            cases.Add((inside, guard));
            return Alternative.Identity(inside);
        }

        return Repeated(goal, folds, Note) is null ? null : cases;
    }

    private static Alternative? Repeated(Goal goal, List<PartialFold> folds, Func<Goal, FoldGuard, Alternative> inside)
    {
        goal.Meter.Descend();
        if (folds.Count == 0)
        {
            return null;
        }

        var (sample, closing) = Sample(goal, [.. folds]);
        return sample is null
            ? closing
            : Step(goal, FoldGuard.Widest(goal, folds, sample), inside, outside => Repeated(outside, folds, inside));
    }

    private static Func<TermId, BigInteger>? SampleInside(Goal goal, PartialFold fold) =>
        goal.Antecedent.Conditions.Length + fold.Conditions().Length > 0
            ? new ConditionSplit(goal, fold.Conditions(), new(fold.Conditions(), [], [.. fold.Arithmetic()])).Next()
        : Solver.Satisfy([.. goal.Antecedent.Arithmetic, .. fold.Arithmetic()], goal.Meter) is { } sample ? term => sample[term]
        : null;

    /// <summary>Values that satisfy the antecedent's pure part, or else the step that closes the goal.</summary>
    private static (Func<TermId, BigInteger>? Values, Alternative? Closing) Sample(Goal goal, PartialFold[] folds)
    {
        var needed = folds.Gather(fold => fold.Conditions());
        if (needed.Length + goal.Antecedent.Conditions.Length == 0)
        {
            return goal.Antecedent.Sample() is { } sample ? (term => sample[term], null) : (null, Unsat.ByArithmetic(goal));
        }

        var split = new ConditionSplit(goal, needed);
        return split.Next() is { } values ? (values, null) : (null, split.ToAlternative());
    }

    /// <summary>One use of the rule, followed by a step inside the guard and by one on each case outside it.</summary>
    private static Alternative? Step(
        Goal goal, FoldGuard? guard, Func<Goal, FoldGuard, Alternative> inside, Func<Goal, Alternative?> outside)
    {
        if (guard is null)
        {
            return null;
        }

        Alternative? Within(Goal current, int next) =>
            next == guard.Open.Length ? inside(current, guard)
            : current.Antecedent.Entails(guard.Open[next]) ? Within(current, next + 1)
            : Cases.On(current, guard.Open[next].Negation).Then((@case, i) => i == 0 ? outside(@case) : Within(@case, next + 1));

        Alternative? Aliased(Goal current, int next) =>
            next == guard.Aliasing.Length ? Within(current, 0)
            : Cases.On(current, guard.Aliasing[next].Negation).Then((@case, i) => i == 0 ? outside(@case) : Aliased(@case, next + 1));
        return guard.Quotients.ToAlternative().Then(named => Aliased(named, 0));
    }

    /// <summary>Names the witnesses, derives the conditions, folds, and ends in an axiom. All that waits until a proof is wanted.</summary>
    private static Alternative Conclude(Goal goal, FoldGuard guard) =>
        new([], _ =>
        {
            var (step, fold) = (new ArithmeticStep(goal), guard.Fold.Under(goal.Antecedent));
            TermId Named(TermId term) =>
                guard.Witnesses.TryGetValue(fold.Resolve(term), out var value) ? step.Name(value) : fold.Resolve(term);
            var matching = MatchingOf(goal.Right[fold.Source], term => Named(term.Shifted(fold.Offset)));
            var moves = MovesOf(fold, Named);
            fold.Compared().Select(comparison => comparison.Map(Named)).ToList().ForEach(step.Derive);
            fold.IntegerLiterals.Select(literal => literal.Map(Named)).ToList().ForEach(step.Relate);

            // A location that nothing determines stays an existential, and the axiom gives it a new value.
            var conditions = Atom.Map(fold.Conditions(), Named);
            var arithmetic = step.ToAlternative();
            var (last, atoms) = (arithmetic.Premises[0], goal.Antecedent.Spatial.Convert(atom => atom.Head).Then(conditions));
            var start = new Formula(atoms, [.. fold.ShapeLiterals.Where(literal => literal.HasBound)]);
            var hasConditions = conditions.Length + goal.Antecedent.Conditions.Length > 0;
            var given = hasConditions ? ByConditions(last.With(last.Sequent.WithRight([start]))) : null;
            return arithmetic.Conclude([Folded(last.Sequent, fold.Source, matching, new(start, moves), [], given)]);
        });

    /// <summary>The proof of a goal whose two sides differ only in their conditions, where those on the right follow.</summary>
    private static Proved? ByConditions(Goal goal) =>
        ConditionSplit.Entailing(goal) is { Premises: [var plain] } step
            ? step.Conclude([Proved.All(plain.Sequent, new Inference.Axiom())])
            : null;
}
