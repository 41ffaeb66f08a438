using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Theories.Integers;
using static Cslid.Search;

namespace Cslid.Core.Rules;

/// <summary>
/// Closes a goal by folding alone. It takes integers that satisfy the antecedent, finds a plan that works for them, and widens
/// them to a guard under which it always does. The integers outside the guard get the same treatment.
/// </summary>
internal sealed class CloseByFolding(List<PartialFold> folds, CloseByFolding.Finisher finish)
{
    // More than these differ mostly in ways that do not matter.
    private const int MostPlans = 300;

    /// <summary>What to do on a branch where a plan works, with a term for each of its integer existentials.</summary>
    internal delegate Search<Outcome> Finisher(Situation branch, PartialFold fold, IReadOnlyDictionary<TermId, Linear> witnesses);

    /// <summary>A proof, if the plans that need no case analysis on locations cover all integers.</summary>
    public static Search<Outcome> Close(Situation situation) => Cover(situation, Settled(situation, situation.Goal.Right), Conclude);

    /// <summary>
    /// Tells each branch, plan and witnesses by which the wanted disjuncts hold. Its outcome only says that they do.
    /// </summary>
    public static Search<Outcome> Survey(Situation situation, Action<Situation, PartialFold, IReadOnlyDictionary<TermId, Linear>> record) =>
        Cover(situation, Settled(situation, situation.Wanted), (branch, fold, witnesses) =>
        {
            record(branch, fold, witnesses);
            return Unchecked(branch);
        });

    /// <summary>Has an outcome if the wanted disjuncts hold wherever locations differ unless they must be equal.</summary>
    public static Search<Outcome> Test(Situation situation)
    {
        var folds = new FoldSearch(situation, isComplete: true, guesses: 0).For(situation.Wanted).Take(MostPlans).ToList();
        return folds.Count == MostPlans ? Unchecked(situation) : Cover(situation, folds, (branch, _, _) => Unchecked(branch));
    }

    /// <summary>The term of each existential of a disjunct.</summary>
    public static Matching MatchingOf(Formula disjunct, Func<TermId, TermId> named) =>
        new(0, [.. disjunct.Occurrences().Where(term => term.IsBound).Distinct().Select(term => (term, named(term)))]);

    /// <summary>The proof that folds the antecedent's own atoms into one disjunct, given the proofs of the moves' lemmas.</summary>
    public static Proved Folded(Sequent whole, int source, Matching matching, Refined refined, Proved[] lemmas)
    {
        var goal = whole.WithRight([whole.Right[source]]);
        var isAxiom = refined.Moves.Length == 0 && !refined.Formula.HasBound;
        Proved[] premises = isAxiom ? [] : [Proved.All(goal.WithRight([refined.Formula]), new Inference.Axiom()), .. lemmas];
        Inference inference = isAxiom ? new Inference.Axiom() : new Inference.Refine([refined]);
        return new(new Step(goal, inference, premises) { Matchings = [matching] }, Renaming.Identity(goal.Highest), [source], []);
    }

    private static Search<Outcome> Unchecked(Situation situation) =>
        Return<Outcome>(Proved.All(situation.Goal.Sequent, new Inference.Axiom()));

    private static List<PartialFold> Settled(Situation situation, Formula[] disjuncts)
    {
        bool IsSettled(PartialFold fold) =>
            !fold.OpenLiterals(situation).Any() && !fold.ShapeLiterals(situation).Any(l => l.IsDown && l.HasBound);
        return [.. new FoldSearch(situation, isComplete: true, guesses: 0).For(disjuncts).Where(IsSettled).Take(MostPlans)];
    }

    private static Search<Outcome> Cover(Situation situation, List<PartialFold> folds, Finisher finish) =>
        folds.Count == 0 ? Fail<Outcome>() : new CloseByFolding(folds, finish).Cover(situation);

    /// <summary>Names the witnesses, derives the conditions, folds, and ends in an axiom.</summary>
    private static Search<Outcome> Conclude(Situation situation, PartialFold fold, IReadOnlyDictionary<TermId, Linear> witnesses)
    {
        var step = new ArithmeticStep(situation);
        TermId Named(TermId term) =>
            fold.Resolve(term) is var image && witnesses.TryGetValue(image, out var value) ? step.Name(value) : image;
        var matching = MatchingOf(situation.Goal.Right[fold.Source], Named);
        Move[] moves = [.. fold.Moves.Reverse()
            .Select(fold => fold with { Whole = fold.Whole.Map(Named), Locals = fold.Locals.Convert(Named) })];
        fold.Compared().Select(comparison => comparison.Map(Named)).ToList().ForEach(step.Derive);
        fold.IntegerLiterals(situation).Select(literal => literal.Map(Named)).ToList().ForEach(step.Relate);
        return step.Then(ready =>
        {
            // A location that nothing determines stays an existential, and the axiom gives it a new value.
            var start = ready.Left.Bare().And([.. fold.ShapeLiterals(situation).Where(literal => literal.HasBound)]);
            return Return<Outcome>(Folded(ready.Goal.Sequent, fold.Source, matching, new(start, moves), []));
        });
    }

    private Search<Outcome> Cover(Situation situation)
    {
        if (Solver.Satisfy(situation.Known, situation.Meter) is not { } sample)
        {
            return Return<Outcome>(ArithmeticStep.Contradiction(situation));
        }

        FoldGuard? best = null;
        foreach (var guarded in folds.Select(fold => FoldGuard.Of(situation, fold, sample)).OfType<FoldGuard>())
        {
            if ((best = best is null || guarded.Open.Length < best.Open.Length ? guarded : best).Open.Length == 0)
            {
                break;
            }
        }

        if (best is null)
        {
            return Fail<Outcome>();
        }

        Search<Outcome> Within(Situation inside, int next) =>
            next == best.Open.Length ? finish(inside, best.Fold, best.Witnesses)
            : inside.Entails(best.Open[next]) ? Within(inside, next + 1)
            : Steps.Case(inside, best.Open[next], holds => Within(holds, next + 1), Cover);
        return best.Quotients.Then(named => Within(named, 0));
    }
}
