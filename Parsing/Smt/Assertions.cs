namespace Cslid.Parsing;

/// <summary>Reads assertions as a query: A ∧ ¬B₁ ∧ … ∧ ¬Bₙ is unsatisfiable exactly if A entails B₁ ∨ … ∨ Bₙ.</summary>
internal static class Assertions
{
    public static Outcome<Query> ToQuery(Formula[] assertions, Translation translation)
    {
        var all = Formula.AllOf(assertions[0].At, assertions);
        return all.Shape.WithinLimits(all.At, () =>
        {
            var (positive, negative) = Split(all);
            var antecedent = Formula.AllOf((positive.FirstOrDefault() ?? all).At, [.. positive]);
            return negative is [] ? translation.Satisfiable(antecedent)
                : positive is []
                    ? all.At.Error("a negated spatial formula needs a spatial assertion beside it, as the left of the entailment")
                : translation.Entailment(antecedent, Formula.AnyOf(negative[0].At, [.. negative]));
        });
    }

    private static (List<Formula> Positive, List<Formula> Negative) Split(Formula whole)
    {
        var (positive, negative, pending) = (new List<Formula>(), new List<Formula>(), new Stack<Formula>([whole]));
        while (pending.TryPop(out var formula))
        {
            if (formula.Shape.IsSpatial && Conjuncts(formula) is { } parts)
            {
                Array.ForEach([.. Enumerable.Reverse(parts)], pending.Push);
            }
            else if (formula is Formula.Not { Shape.IsSpatial: true } not)
            {
                negative.Add(not.Body);
            }
            else
            {
                positive.Add(formula);
            }
        }

        return (positive, negative);
    }

    private static Formula[]? Conjuncts(Formula formula) => formula switch
    {
        Formula.And and => and.Parts,
        Formula.Not { Body: Formula.Not twice } => [twice.Body],

        // The negation of an implication.
        Formula.Not { Body: Formula.Or or } when Array.Exists(or.Parts, part => part is Formula.Not { Shape.IsSpatial: true }) =>
            [.. or.Parts.Select(part => new Formula.Not(part.At, part))],
        _ => null,
    };
}
