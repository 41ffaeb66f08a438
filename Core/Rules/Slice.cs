using Cslid.Core.Definitions;

namespace Cslid.Core.Rules;

/// <summary>
/// (Arith) and (∧L): takes the arithmetic out of a goal whose predicates have none, so that the rules on shapes can decide it.
/// <code>
///          F ⊢ { Gᵢ | c gives dᵢ }
///   ───────────────────────────────────   F and the Gᵢ have no comparison
///      c ∧ F ⊢ d₁ ∧ G₁, …, dₙ ∧ Gₙ
/// </code>
/// </summary>
internal static class Slice
{
    public static IEnumerable<Alternative> All(Goal goal) => Applies(goal) ? [Of(goal)] : [];

    public static bool Applies(Goal goal) => goal.HasIntegers && !goal.HasConditions && HasOnlyShapes(goal);

    /// <summary>Whether no predicate of the goal computes with integers.</summary>
    public static bool HasOnlyShapes(Goal goal) => goal.Sequent.Formulas.All(formula => !formula.Atoms.Any(atom => Computes(goal, atom)));

    public static bool Computes(Goal goal, Atom atom) => goal.Context.IsInductive(atom) && goal.Context.Signature.Computes(atom.Symbol);

    /// <summary>What a disjunct asks of free integers.</summary>
    public static Comparison[] Conditions(Goal goal, Formula disjunct) =>
        disjunct.Comparisons.Then(IntegerLiterals(goal, disjunct).Convert(Comparison.From)).Keep(condition => condition.Linear.Lowest == 0);

    public static Alternative Of(Goal goal)
    {
        bool Follows(Formula disjunct) =>
            disjunct.Comparisons.All(comparison => comparison.Linear.Lowest == 0)
                && Conditions(goal, disjunct).All(goal.Antecedent.Entails);
        var (right, step) = (goal.Right.Convert(disjunct => disjunct.WithoutRenamings()), new ArithmeticStep(goal));
        var sources = Arrays.Range(0, right.Length).Keep(source => Follows(right[source]));
        Formula Shape(Formula disjunct)
        {
            var literals = IntegerLiterals(goal, disjunct);
            Array.ForEach(disjunct.Comparisons, step.Derive);
            Array.ForEach(literals, step.Relate);
            return new(disjunct.Atoms, [.. disjunct.Pure.Except(literals)]);
        }

        var shapes = new Sequent(new(goal.Left.Atoms, goal.Left.Pure), sources.Convert(source => Shape(right[source])));
        var (subgoal, arithmetic) = (goal.With(shapes).WithoutAncestors().In(goal.Context with { Integers = null }), step.ToAlternative());
        return new([subgoal], proofs => arithmetic.Conclude([proofs[0] with { Used = proofs[0].Used.Convert(i => sources[i]) }]));
    }

    private static Literal[] IntegerLiterals(Goal goal, Formula disjunct) =>
        disjunct.Pure.Keep(literal => !literal.HasBound && goal.Sorts[literal] == Sort.Integer);
}
