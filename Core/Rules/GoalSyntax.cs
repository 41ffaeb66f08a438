using Cslid.Core.Definitions;

namespace Cslid.Core.Rules;

/// <summary>Reads what a caller gives to a rule in the names of <see cref="Goal.Entailment"/>.</summary>
internal static class GoalSyntax
{
    /// <summary>
    /// The constraint as a formula of one literal or one comparison. Nothing, if it needs more than that, if it has a name that the
    /// goal lacks, or if it mixes sorts.
    /// </summary>
    public static Formula? Intern(Goal goal, Constraint constraint)
    {
        var names = goal.VariableNames();
        var variables = Cases.Variables(goal).ToDictionary(variable => names[variable.Code].Name);
        var interner = goal.Prepared.Problem.Vocabulary.NewInterner(goal.Meter, goal.Prepared.Problem.Tags);
        TermId Variable(string name)
        {
            if (!variables.TryGetValue(name, out var variable))
            {
                interner.Fail($"the goal has no variable {name}");
            }

            return variable;
        }

        var cases = interner.Disjuncts(new([], [constraint], []), Variable, (_, index) => TermId.Existential(index), (wand, _) => wand);
        return interner.Error is null && cases is [{ Size: 1, HasBound: false } only] && IsWellSorted(goal, only) ? only : null;
    }

    private static bool IsWellSorted(Goal goal, Formula formula) =>
        formula.Pure.All(literal => goal.Sorts[literal.A] == (literal.IsBinary ? goal.Sorts[literal.B] : Sort.Location))
        && formula.Comparisons.All(comparison => goal.HasIntegers && comparison.Linear.Terms.All(goal.Sorts.IsInteger));
}
