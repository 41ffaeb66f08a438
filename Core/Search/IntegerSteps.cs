using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>Rules on the antecedent as a search with integers uses them: each is followed by the invariants of the new calls.</summary>
internal static class IntegerSteps
{
    /// <summary>Adds the invariants that tell something new.</summary>
    public static Tactic Invariants { get; } = new((goal, next) => Tactic.Solve(AssumeInvariant.From(goal, 0), next));

    /// <summary>Closes a goal whose antecedent a disjunct repeats.</summary>
    public static Tactic Repeating { get; } = new((goal, _) => Cslid.Search.Require<Outcome>(Rules.Close.Identity(goal)));

    /// <summary>(Pred L). Clauses with fewer calls go first.</summary>
    public static Search<Outcome> Unfold(Goal goal, int atom, Settler next)
    {
        var step = Rules.Unfold.At(goal, atom, NewAtoms.Last);
        var calls = step.Premises.Convert(premise => premise.Left.Atoms.Count(other => other.IsCall));
        return After(step.Reordered(Arrays.Range(0, calls.Length).Sorted((i, j) => calls[i] - calls[j])), goal.Left.Atoms.Length - 1, next);
    }

    /// <summary>(Lemma L). The antecedent must have the lemma's comparisons as they are.</summary>
    public static Search<Outcome> Cut(Goal goal, ProvedLemma lemma, TermId[] instance, Settler next) =>
        After(Rules.Cut.With(goal, lemma, instance), goal.Left.Atoms.Length - lemma.Statement.Left.Atoms.Length, next);

    /// <summary>A step that leaves so many atoms where they are, and puts its own after them.</summary>
    public static Search<Outcome> After(Alternative? step, int kept, Settler next) =>
        Tactic.Solve(step, (subgoal, _) => Tactic.Solve(AssumeInvariant.From(subgoal, kept), next));

    /// <summary>Closes a goal that is contradictory, or whose atoms fold into a disjunct as they are.</summary>
    public static Search<Outcome> Close(Goal goal) => Closed(Unsat.Of(goal) ?? Substitute.Of(goal).Then(Fold.Closing));

    /// <summary>The outcome of a step with no subgoal, if there is such a step.</summary>
    public static Search<Outcome> Closed(Alternative? step) => Tactic.Solve(step, (_, _) => Cslid.Search.Fail<Outcome>());
}
