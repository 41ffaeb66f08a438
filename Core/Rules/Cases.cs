using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Case L): analyses a comparison, or a literal, which speaks of the whole heap or of one atom's part.
/// <code>
///   F ∧ l ⊢ G     F ∧ ¬l ⊢ G
///   ────────────────────────
///            F ⊢ G
/// </code>
/// </summary>
internal static class Cases
{
    public static Alternative On(Goal goal, Literal literal, int? atom = null) =>
        Alternative.OnLeft(
            goal,
            new Inference.Case(atom, literal),
            [goal.Left.Marked(atom, literal), goal.Left.Marked(atom, literal.Negation)]
        );

    public static Alternative On(Goal goal, Comparison comparison) =>
        Alternative.OnLeft(goal, new Inference.Compare(comparison), IntegerRules.Compare(goal.Sequent, comparison));

    /// <summary>The analysis of an = or a ≠, or of a ↓ about the listed atoms.</summary>
    public static Alternative On(Goal goal, Literal literal, Side side)
    {
        if (literal.IsBinary || side.Listed.Length == 1)
        {
            return On(goal, literal, literal.IsBinary ? null : side.Listed[0]);
        }

        var inside = new Inference.Inside(side.Listed, literal.A);
        return Alternative.OnLeft(goal, inside, LeftRules.Inside(goal.Sequent, inside));
    }

    public static IEnumerable<Alternative> Equalities(Goal goal)
    {
        var terms = Variables(goal).Prepend(TermId.Nil).ToList();
        return from a in terms
               from b in terms
               where a.Code < b.Code && goal.Sorts[a] == goal.Sorts[b] && !goal.Decides(Literal.Equal(a, b))
               select On(goal, Literal.Equal(a, b));
    }

    public static IEnumerable<Alternative> Allocations(Goal goal) =>
        from variable in Variables(goal)
        where goal.Sorts[variable] == Sort.Location
        from atom in Arrays.Range(0, goal.Left.Atoms.Length)
        let side = Side.Of(atom)
        where !goal.Left.Atoms[atom].IsCell && !goal.Facts.IsInside(side, variable) && !goal.Facts.IsOutside(side, variable)
        select On(goal, Literal.Down(variable), atom);

    /// <summary>The free variables of the goal.</summary>
    public static TermId[] Variables(Goal goal) =>
        TermId.Range(1, goal.Sequent.Highest)
            .Keep(new VariableSet(goal.Sequent, goal.Sequent.Formulas.Gather(formula => formula.Occurrences())).Contains);
}
