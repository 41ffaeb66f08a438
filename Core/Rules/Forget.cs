using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// Normalize, step 1: a variable that only the succedent mentions, and that is unrelated to the heap, might as well be fresh.
/// Disjuncts that differ only in such variables then merge, which keeps the number of goals finite.
/// <code>
///   x↑ ∧ x ≠ names ∧ F ⊢ { ∃y⇑. Gᵢ[x := y] }
///   ────────────────────────────────────────
///         x↑ ∧ x ≠ names ∧ F ⊢ { Gᵢ }
/// </code>
/// </summary>
internal static class Forget
{
    /// <summary>The variables of a normal goal that occur in no atom of the antecedent and may be unallocated.</summary>
    /// <remarks>A goal with integers has none, since a comparison could tell fresh values apart.</remarks>
    public static List<TermId> Candidates(Goal goal) =>
        [
            .. TermId
                .Range(1, goal.HasIntegers ? 0 : goal.Sequent.Highest)
                .Where(v => !goal.Left.Atoms.Any(atom => atom.Mentions(v)) && !goal.Facts.IsInside(Side.Whole, v)),
        ];

    /// <summary>The rule for one variable, or first a case analysis that it needs.</summary>
    public static Alternative? Of(Goal goal, TermId variable)
    {
        var mentioning = goal.Right.Keep(disjunct => disjunct.Occurrences().Contains(variable));
        var conditions = mentioning
            .SelectMany(disjunct => disjunct.Occurrences())
            .Concat(goal.Left.Atoms.SelectMany(atom => atom.Args))
            .Append(TermId.Nil)
            .Where(term => !term.IsBound && term != variable)
            .Select(term => Literal.Distinct(term, variable))
            .Prepend(Literal.Up(variable));
        if (conditions.Where(literal => !goal.Facts.Entails(literal)).Take(1).ToArray() is [var open])
        {
            return Cases.On(goal, open.Negation);
        }

        RefinedDisjunct Without(Formula disjunct, int source)
        {
            var fresh = TermId.Fresh(disjunct.BoundCount);
            return mentioning.Contains(disjunct)
                ? new(disjunct.Map(t => t == variable ? fresh : t), [new Move.Name(fresh, variable)], source)
                : new(disjunct, [], source);
        }

        RefinedDisjunct[] variants = [.. goal.Right.Select(Without)];
        return
            mentioning.Length > 0
            && variants.All(v => v.Moves.Length == 0 || RightRules.IsUnrelated(goal.Facts, v.Formula, variable))
            ? Alternative.OnRight(goal, variants)
            : null;
    }
}
