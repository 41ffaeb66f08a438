using Cslid.Core.Models;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using LanguageExt;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// Hands a goal whose predicates have no integers to a strategy for shapes. Where the integers touch no atom that loses nothing, so a
/// goal of the decidable class stays decided beside them. Otherwise it is a first try, with the integers erased.
/// </summary>
internal static class Slicing
{
    /// <summary>Calls that compute are first taken away, if both sides share them all and there is a call beside them.</summary>
    public static Tactic Onto(Tactic shapes) =>
        Tactic.For(goal => IsMixed(goal) ? Tactic.Apply(CancelComputing).Then(Sliced(shapes)) : Sliced(shapes));

    /// <summary>Whether the predicates have no integers, so that the cases of the goal's conditions may be handed on.</summary>
    public static bool Suits(Goal goal) => Slice.HasOnlyShapes(goal) || IsMixed(goal);

    private static Seq<Alternative> CancelComputing(Goal goal) => new(Cancel.Among(goal, atom => Slice.Computes(goal, atom)));

    private static bool IsMixed(Goal goal)
    {
        Symbol[] Computing(Formula formula) =>
            [.. formula.Atoms.Where(atom => Slice.Computes(goal, atom)).Select(atom => atom.Symbol).Order()];
        return Computing(goal.Left) is [_, ..] own
            && goal.Right.All(disjunct => Computing(disjunct).SequenceEqual(own))
            && goal.Left.Atoms.Any(atom => goal.Context.IsInductive(atom) && !Slice.Computes(goal, atom));
    }

    private static Tactic Sliced(Tactic shapes) =>
        new Tactic((goal, next) => Solve(goal, shapes, next))
            .When(goal =>
                Slice.Applies(goal) && goal.Right.Total(disjunct => disjunct.Comparisons.Length) <= goal.Limits.MostSlicedComparisons);

    private static Search<Outcome> Solve(Goal goal, Tactic shapes, Settler next)
    {
        var atoms = goal.Sequent.Formulas.Gather(formula => formula.Atoms);
        var touched = atoms.Keep(atom => atom.Args.Any(goal.Sorts.IsInteger));
        if (goal.Antecedent.Sample() is not { } values)
        {
            return IntegerSteps.Closed(Unsat.ByArithmetic(goal));
        }

        if (touched.Length == 0 && OpenCondition(goal) is { } open)
        {
            return Tactic.Solve(Cases.On(goal, open), @case => Solve(@case, shapes, next));
        }

        var step = Slice.Of(goal);
        if (touched.Length > 0 && step.Premises[0].Right.Length == 0)
        {
            return Fail<Outcome>();
        }

        // Integers in cells alone are only more variables, so the search still ends.
        var limit = goal.Limits.SlicedSteps + (goal.Limits.GreedyStepsPerAtom * atoms.Length);
        var tactic = touched.Any(atom => atom.IsCall) ? shapes.WithinSteps(limit) : shapes;
        Search<Outcome> Lifted(Outcome outcome) =>
            outcome is Refuted refuted
                ? Require<Outcome>(SlicedModels.WithIntegers(
                    step.Premises[0], refuted.Memory, goal.Sorts, values) is { } model ? new Decided(model) : null)
                : Return(outcome);
        return Tactic.Solve(step, sliced => tactic.Run(sliced, next).Bind(Lifted));
    }

    /// <summary>A condition that the antecedent leaves open, of a disjunct that it does not rule out.</summary>
    private static Comparison? OpenCondition(Goal goal) =>
        goal.Right.Select(disjunct => Slice.Conditions(goal, disjunct))
            .Where(goal.Antecedent.Allows)
            .SelectMany(conditions => conditions)
            .FirstOrDefault(condition => !goal.Antecedent.Entails(condition));
}
