using Cslid.Core.Definitions;
using Cslid.Core.Models;
using static Cslid.Tactic;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>The tries in about linear time that a large goal with integers gets before the general search.</summary>
internal static class LargeGoal
{
    /// <summary>
    /// Cells are their own model, and checking that is quicker than a proof that fails. Varying a large model costs more than the proof
    /// of a reshaped goal, so it comes last.
    /// </summary>
    /// <param name="small">The general search, for the lemmas.</param>
    public static Tactic Strategy(Tactic small) =>
        For(goal => goal.Left.Atoms.Length < goal.Limits.LargeIntegerGoalAtoms || MeetsConditions(goal)
            ? Fail
            : Tries(small, LinearProof.With(small)));

    /// <summary>These tries fold clauses by their comparisons alone.</summary>
    private static bool MeetsConditions(Goal goal) =>
        goal.Context.Signature is { HasConditions: true } signature
        && signature.Reached(PreparedQuery.SymbolsOf([goal.Sequent])).Exists(symbol => signature[symbol].Condition is not null);

    private static Tactic Tries(Tactic small, Tactic linear) =>
        FirstOf(
            Countermodels.Greedy(varies: false).When(goal => !HasCalls(goal)),
            linear,
            Countermodels.Greedy(varies: false).When(HasCalls),
            SegmentMerging.With(linear).Then(small),
            PredicateConversion.With(linear).Then(linear),
            Countermodels.Greedy(varies: true));

    private static bool HasCalls(Goal goal) => goal.Left.Atoms.Any(atom => atom.IsCall);
}
