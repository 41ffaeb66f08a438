using Cslid.Core.Common;
using Cslid.Core.Models;
using Cslid.Core.Search;
using Cslid.Core.Strategies.Conditions;
using Cslid.Core.Strategies.Integers;
using Cslid.Core.Strategies.LargeGoals;
using Cslid.Core.Strategies.Shapes;
using static Cslid.Tactic;

namespace Cslid;

/// <summary>Compositions of the same rules. Each is a value, and works the same inside a strategy of your own.</summary>
public static class Strategies
{
    /// <summary>One step on a normal goal without integers: what its <see cref="Probe"/> settles, suggests or takes off.</summary>
    public static Tactic Guided => Probe.Step;

    /// <summary>Main and MainLoop in their printed order: every case first, then the bounded Factor on every boundary.</summary>
    public static Tactic Paper => PaperStrategy.Tactic;

    /// <summary>
    /// Without integers, this looks at a typical model of each antecedent, which often refutes the goal, and otherwise shows which
    /// cases, wands and subsets the proof needs. Outside the decidable class it also tries small models and lemmas. With integers it
    /// looks for a model and for a proof by induction in turns. It splits a condition only where a model of the others calls for it.
    /// </summary>
    public static Tactic Default { get; } =
        CachedQueries.Around(For(goal =>
            goal.HasBags ? Bags(goal.Limits)
            : goal.HasConditions ? Conditions(goal.Limits)
            : goal.HasIntegers ? Integers(goal.Limits)
            : Shapes()))
            .WithOwnSchedule();

    /// <summary>A decision procedure in the decidable class.</summary>
    private static Tactic Shapes() =>
        IterativeDeepening.Of(Cyclic(Guided), between: steps => Countermodels.Small(steps).Or(LemmaSearch.Within(steps)));

    /// <summary>Entailment with integers is undecidable, so each round has more steps and more freedom than the last.</summary>
    private static Tactic Integers(SearchLimits limits) =>
        FirstOf(
            Countermodels.WithIntegers(limits.InitialModelSteps),
            Slicing.Onto(Shapes()),
            LargeGoal.Strategy(small: Induction.First(0).Or(Induction.Others(0))),
            Deepen(limits.InductionRounds, round => FirstOf(
                Induction.First(round),
                Countermodels.WithIntegers(limits.InductionSteps(round)),
                Induction.Others(round),
                Induction.WithLemmas(round),
                Induction.Simplified(round))),
            LastModels(limits));

    private static Tactic LastModels(SearchLimits limits) =>
        Deepen(limits.LastModelRounds, round => Countermodels.WithIntegers(limits.InductionSteps(limits.InductionRounds + round)));

    /// <summary>
    /// Induction reads conditions when it closes a goal. What needs more of them is tried on their cases, with several times the steps.
    /// </summary>
    private static Tactic Conditions(SearchLimits limits) =>
        Commit(Rules.DefineWitnesses, Skip).Then(FirstOf(
            LazySplitting.BySuccedent(IntegerSteps.Repeating, limits.InitialModelSteps),
            Deepen(limits.InductionRounds, round => FirstOf(
                CasesAsShapes(limits).WithinSteps(limits.InductionSteps(round)),
                Induction.First(round),
                Countermodels.WithIntegers(limits.InductionSteps(round)),
                LazySplitting.Onto(Case(round), limits.InductionSteps(round) / 8).WithinSteps(limits.InductionSteps(round + 2)),
                Induction.Others(round),
                Induction.WithLemmas(round))),
            CasesAsShapes(limits),
            LastModels(limits)));

    private static Tactic CasesAsShapes(SearchLimits limits) =>
        LazySplitting.Onto(Slicing.Onto(Shapes()), limits.InitialModelSteps).When(Slicing.Suits);

    /// <summary>The same induction and the same models. No fact about bags is split into comparisons, so no condition is.</summary>
    private static Tactic Bags(SearchLimits limits) =>
        FirstOf(
            IntegerSteps.Invariants.Then(new((goal, _) => IntegerSteps.Close(goal))),
            Countermodels.WithIntegers(limits.InitialModelSteps),
            Deepen(limits.InductionRounds, round => FirstOf(
                Induction.First(round),
                Countermodels.WithIntegers(limits.InductionSteps(round) / 2),
                For(goal => Countermodels.Guided(limits.InductionSteps(round) * goal.Antecedent.Spatial.Length / 2))
                    .When(goal => round > 0 || goal.Left.Size > SearchLimits.SmallGoalWithBags),
                BagFacts.Known.Then(Induction.First(round)),
                Induction.Others(round),
                Induction.WithLemmas(round),
                Induction.Simplified(round))),
            LastModels(limits));

    private static Tactic Case(int round) =>
        FirstOf(
            LargeGoal.Strategy(small: Induction.First(0).Or(Induction.Others(0))),
            Induction.First(round),
            Induction.Others(round),
            Induction.WithLemmas(round),
            Induction.Simplified(round));
}
