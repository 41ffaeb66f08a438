using Cslid.Core.Definitions;
using Cslid.Core.Rules;
using LanguageExt;

namespace Cslid;

/// <summary>
/// The rules of the paper's algorithm (section 10) and those for integers and lemmas, each a <see cref="Rule"/>. All of them carry
/// comparisons along. A rule that does not apply has no alternative.
/// <see cref="Factor"/>, <see cref="Amalg"/> and <see cref="Split"/> prepare and make one cut: around the antecedent's
/// first cell, or else around its first atom.
/// </summary>
public static class Rules
{
    /// <summary>(Pred L): an alternative for each call of the antecedent, with a subgoal for each clause.</summary>
    public static Seq<Alternative> Unfold(Goal goal) => new(Core.Rules.Unfold.All(goal));

    /// <summary>(Pred R) and (∗↦): an alternative for each cell of the antecedent, which it removes from both sides.</summary>
    public static Seq<Alternative> Match(Goal goal) => new(Core.Rules.Match.All(goal));

    /// <summary>(Factor): cuts the calls of the succedent into wands, at each address on the boundary of the cut.</summary>
    public static Seq<Alternative> Factor(Goal goal) => new(Core.Rules.Factor.All(goal));

    /// <summary>The cases that (∃Amalg) needs: an existential that atoms share is a named term, an unnamed cell, or fresh.</summary>
    public static Seq<Alternative> Amalg(Goal goal) => new(Core.Rules.Amalg.All(goal));

    /// <summary>(∗): an alternative for each way to answer every subset of the disjuncts by one side of the cut.</summary>
    public static Seq<Alternative> Split(Goal goal) => new(Core.Rules.Split.All(goal));

    /// <summary>Substitutes equalities, and drops what is decided or irrelevant. It always applies.</summary>
    public static Seq<Alternative> Normalize(Goal goal) => new([Core.Rules.Normalize.Of(goal)]);

    /// <summary>(Case L): an alternative for each pair of terms of which it is not known whether they are equal.</summary>
    public static Seq<Alternative> CaseEqual(Goal goal) => new(Cases.Equalities(goal));

    /// <summary>(Case L): an alternative for each variable and call of which it is not known whether it is allocated there.</summary>
    public static Seq<Alternative> CaseAllocated(Goal goal) => new(Cases.Allocations(goal));

    /// <summary>
    /// (Emp), and (Id) for a disjunct that repeats the antecedent. On the empty heap it may first need a case analysis.
    /// </summary>
    public static Seq<Alternative> Close(Goal goal) => new(Core.Rules.Close.All(goal));

    /// <summary>(Unsat): closes a goal whose antecedent no base pairs fit, or whose pure part no integers satisfy.</summary>
    public static Seq<Alternative> Unsat(Goal goal) => new(Core.Rules.Unsat.All(goal));

    /// <summary>(=L): substitutes the antecedent's equalities of locations, and changes nothing else.</summary>
    public static Seq<Alternative> Substitute(Goal goal) => new(Core.Rules.Substitute.All(goal));

    /// <summary>
    /// (Pred R) with (Arith): an alternative for each way in which a disjunct folds from the antecedent's own atoms. It closes the goal
    /// for the integers under which that works, and the subgoals have the others.
    /// </summary>
    public static Seq<Alternative> Fold(Goal goal) => new(Core.Rules.Fold.All(goal));

    /// <summary>(Invariant): adds what the invariants of the antecedent's calls say of their integers, if any of it is new.</summary>
    public static Seq<Alternative> Invariant(Goal goal) => new(AssumeInvariant.All(goal));

    /// <summary>(Invariant): an alternative for each call, with one case for the empty heap and one for the others.</summary>
    public static Seq<Alternative> InvariantCases(Goal goal) => new(AssumeInvariant.AllByEmptiness(goal));

    /// <summary>
    /// (Arith) and (∧L): takes all comparisons out of a goal whose predicates have none. A disjunct goes unless its own follow.
    /// </summary>
    public static Seq<Alternative> Slice(Goal goal) => new(Core.Rules.Slice.All(goal));

    /// <summary>(Invariant): adds what holds of the calls' integers under the conditions that the antecedent has, if it is new.</summary>
    public static Seq<Alternative> ConditionalInvariant(Goal goal) =>
        new(AssumeInvariant.Conditional(goal) is { IsIdentity: false } step ? [step] : (Alternative[])[]);

    /// <summary>The frame rule: takes away the atoms that the antecedent shares with every disjunct.</summary>
    public static Seq<Alternative> Cancel(Goal goal) => new(Core.Rules.Cancel.All(goal));

    /// <summary>
    /// (Pred L) and (Pred R): on both sides, replaces the calls of predicates that have one clause and are not recursive.
    /// </summary>
    public static Seq<Alternative> Inline(Goal goal) => new(Core.Rules.Inline.All(goal));

    /// <summary>Takes <c>true</c> out of the disjuncts, which then describe the whole heap.</summary>
    public static Seq<Alternative> DropTrue(Goal goal) => new(Core.Rules.DropTrue.All(goal));

    /// <summary>
    /// (Cond): takes out the conditions that have no existential. There is a subgoal for each way in which they hold, so there may be very
    /// many. <see cref="Unsat"/> and <see cref="Fold"/> read conditions without splitting them.
    /// </summary>
    public static Seq<Alternative> SplitConditions(Goal goal) => new(ConditionSplit.All(goal));

    /// <summary>(Def): names the value of each existential that a condition equates with a term, such as an <c>ite</c>.</summary>
    public static Seq<Alternative> DefineWitnesses(Goal goal) => new(Core.Rules.DefineWitnesses.All(goal));

    /// <summary>(Arith): the rule that adds a comparison to an antecedent from which it follows.</summary>
    /// <param name="comparison">It speaks of integers of <see cref="Goal.Entailment"/>, with no <c>min</c> or <c>max</c>.</param>
    public static Rule Derive(Constraint comparison) =>
        goal => new(GoalSyntax.Intern(goal, comparison) switch
        {
            { Comparisons: [var only] } => ArithmeticStep.Deriving(goal, only),
            { Pure: [var only] } when goal.Sorts[only] == Sort.Integer => ArithmeticStep.Deriving(goal, Comparison.From(only)),
            _ => [],
        });

    /// <summary>(Case L): the rule with one subgoal in which a constraint holds, and one in which it fails.</summary>
    /// <param name="constraint">It speaks of variables of <see cref="Goal.Entailment"/>, with no <c>min</c> or <c>max</c>.</param>
    public static Rule Case(Constraint constraint) =>
        goal => new(GoalSyntax.Intern(goal, constraint) switch
        {
            { Comparisons: [var only] } => [Cases.On(goal, only)],
            { Pure: [var only] } => [Cases.On(goal, only)],
            _ => (Alternative[])[],
        });

    /// <summary>
    /// (Lemma L): the rule with an alternative for each instance of the lemma's antecedent in a goal's. The first subgoal is the
    /// lemma itself, and in each other one a disjunct of the lemma has replaced that instance.
    /// </summary>
    /// <param name="lemma">
    /// It has one antecedent, no wand, ↓, ↑ or <c>fresh</c>, only predicates that the query reaches, and integers only if the goal has.
    /// </param>
    public static Rule Cut(Entailment lemma) =>
        goal => new(
            from statement in goal.Prepared.Intern(lemma)
            where goal.HasIntegers || statement.Formulas.All(formula => formula.Comparisons.Length == 0)
            from alternative in Core.Rules.Cut.All(goal, statement)
            select alternative);
}
