using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Case L): analyses a literal, which speaks of the whole heap or of one atom's part.
/// <code>
///   F ∧ l ⊢ G     F ∧ ¬l ⊢ G
///   ────────────────────────
///            F ⊢ G
/// </code>
/// </summary>
internal static class Cases
{
    public static Alternative On(Goal goal, Literal literal, int atom = -1) =>
        Alternative.OnLeft(
            goal,
            new Inference.Case(atom, literal),
            [goal.Left.Marked(atom, literal), goal.Left.Marked(atom, literal.Negation)]
        );

    public static IEnumerable<Alternative> Equalities(Goal goal)
    {
        var terms = Variables(goal).Prepend(Terms.Nil).ToList();
        return from a in terms
               from b in terms
               where a < b && !goal.Facts.Decides(Literal.Equal(a, b))
               select On(goal, Literal.Equal(a, b));
    }

    public static IEnumerable<Alternative> Allocations(Goal goal) =>
        from variable in Variables(goal)
        from atom in Terms.Range(0, goal.Left.Atoms.Length)
        let side = new Side(atom, true)
        where !goal.Left.Atoms[atom].IsCell && !goal.Facts.IsInside(side, variable) && !goal.Facts.IsOutside(side, variable)
        select On(goal, Literal.Down(variable), atom);

    /// <summary>The free variables of the goal.</summary>
    public static IEnumerable<int> Variables(Goal goal) =>
        goal.Right.Prepend(goal.Left).SelectMany(formula => formula.Occurrences()).Where(term => term > 0).Distinct().Order();
}
