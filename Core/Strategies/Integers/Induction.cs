using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Lemmas;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Tactic;

namespace Cslid.Core.Strategies.Integers;

/// <summary>The attempts of one round at a proof with integers. Each has the round's steps, and more on a goal of many atoms.</summary>
internal static class Induction
{
    /// <summary>The likeliest: a contradiction in the antecedent, and induction in the best orientation.</summary>
    public static Tactic First(int round) =>
        For(goal => FirstOf(
            Attempt(round, IntegerSteps.Invariants.Then(new((known, _) => Inconsistency.ByUnfolding(known, Calls(goal) * (1 + round))))),
            Attempt(round, new((start, _) => Inconsistency.ByEmptiness(start, 0))).When(_ => round > 0 || goal.Right.Length == 0),
            ForcedUnfolding.AtWantedCells.Then(
                Attempt(round, IntegerSteps.Invariants.Then(new((exposed, _) => IntegerSteps.Close(exposed)))))
                .When(_ => round == 0),
            RecursiveWands.Trade.Then(For(traded => AsWritten(round, Atoms(traded)))),
            FirstOf(Oriented(goal, round).Take(1))));

    /// <summary>Induction in the other orientations, and then with conditional invariants where there are any.</summary>
    public static Tactic Others(int round) =>
        For(goal => FirstOf(Oriented(goal, round).Skip(1)).Or(Conditional(round).When(HasConditionalInvariants)));

    /// <summary>The goal in simpler forms: unfolded to its end, or without abbreviations, <c>true</c> or shared atoms.</summary>
    public static Tactic Simplified(int round)
    {
        var usual = FirstOf(First(round), Others(round), WithLemmas(round));
        var search = new Tactic((goal, _) => new InductiveSearch(round, Atoms(goal), []).Begin(goal));
        return FirstOf(
            Attempt(round, BoundedUnfolding.Tactic.Then(search)),
            Apply(Cslid.Rules.Inline).Then(usual),
            Apply(Cslid.Rules.DropTrue).Then(usual),
            Apply(Cslid.Rules.Cancel).Then(usual.Or(Apply(Cslid.Rules.DropTrue).Then(usual))),
            SegmentEnds.Unfolded.Then(Commit(Cslid.Rules.Cancel, Skip)).Then(usual));
    }

    /// <summary>Induction with more and more uses of those of the user's lemmas that can be proved.</summary>
    public static Tactic WithLemmas(int round) => For(goal => WithLemmas(round, goal.Prepared.Lemmas));

    /// <summary>A lemma may use those before it.</summary>
    private static Tactic WithLemmas(int round, Sequent[] statements) =>
        new((goal, next) => Cslid.Search.State.Bind(state =>
        {
            ProvedLemma? Prove(Sequent statement, int position) =>
                LemmaStore.Of(state).Prove(
                    goal, statement, FirstOf(First(round), Others(round), WithLemmas(round, statements[..position])),
                        goal.Limits.InductionSteps(round));
            ProvedLemma[] lemmas = [.. statements.Select(Prove).OfType<ProvedLemma>()];
            Tactic Using(int uses) =>
                Attempt(round, new((start, _) => new InductiveSearch(round, Atoms(goal), lemmas).Begin(start, 1 + uses)));
            return Deepen(lemmas.Length == 0 ? 0 : goal.Limits.FirstLemmaUses + round, Using).Run(goal, next);
        }));

    private static IEnumerable<Tactic> Oriented(Goal goal, int round) =>
        from reversed in goal.Right.Length == 0 ? [] : ReversalChoice.Orientations(goal)
        select reversed.Length == 0 ? AsWritten(round, Atoms(goal)) : Reversed(round, Atoms(goal), reversed);

    private static Tactic Reversed(int round, int atoms, Symbol[] reversed) =>
        ReversalChoice.AddTwins.Then(
            Attempt(round, ReversalChoice.Reverse(reversed).Then(new((goal, _) => new InductiveSearch(round, atoms, []).Begin(goal)))));

    /// <summary>If it fails, the first lemma that it could not prove is offered to the user.</summary>
    private static Tactic AsWritten(int round, int atoms)
    {
        var search = new InductiveSearch(round, atoms, []);
        return Attempt(round, new((goal, _) => search.Begin(goal))).Or(LemmaSuggestion.From(() => search.Unproved));
    }

    private static Tactic Conditional(int round) =>
        Attempt(round, new((goal, _) => new InductiveSearch(round, Atoms(goal), []) { UsesConditionalInvariants = true }.Begin(goal)));

    private static bool HasConditionalInvariants(Goal goal) =>
        goal.Context.Integers?.Invariants(Granularity.ByBaseValues) is { } invariants
        && goal.Context.Signature.Reached(Signature.CalledBy(goal.Left.Atoms)).Exists(symbol => invariants.CasesOf(symbol).Length > 1);

    private static Tactic Attempt(int round, Tactic tactic) =>
        For(goal => tactic.WithinSteps(goal.Limits.InductionSteps(round)
            * (goal.HasBags && goal.Left.Size > SearchLimits.SmallGoalWithBags ? SearchLimits.StepsFactorWithBags : 1)
            * (1 + (Atoms(goal) / goal.Limits.AtomsPerAttempt))));

    private static int Calls(Goal goal) => goal.Left.Atoms.Count(goal.Context.IsInductive);

    private static int Atoms(Goal goal) => goal.Sequent.Formulas.Max(formula => formula.Atoms.Length);
}
