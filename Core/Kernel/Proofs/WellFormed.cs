using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The grammar that the other checks rely on.</summary>
internal static class WellFormed
{
    public static bool Sequent(Signature signature, Sequent goal) =>
        goal.Left.Lowest == 0
        && Array.TrueForAll(goal.Left.Atoms, atom =>
            atom.Holes.Length == 0 && Atom(signature, atom) && !Array.Exists(atom.Marks, m => m.IsBinary)
        )
        && Array.TrueForAll(goal.Right, disjunct => Disjunct(signature, disjunct));

    public static bool Disjunct(Signature signature, Formula formula) =>
        Array.TrueForAll(formula.Atoms, atom => atom.Marks.Length == 0 && Atom(signature, atom));

    public static bool Predicate(Signature signature, Predicate predicate) =>
        Array.TrueForAll(predicate.Clauses, clause =>
            Clause.IsPlain(clause.Body) && clause.Body.Highest <= predicate.Arity && Disjunct(signature, clause.Body)
        );

    /// <summary>A lemma speaks of part of a heap, so it has no ↓, ↑ or fresh variable, which speak of the whole.</summary>
    public static bool Lemma(Signature signature, Sequent lemma, int[] instance) =>
        Sequent(signature, lemma)
        && Array.TrueForAll([lemma.Left, .. lemma.Right], Clause.IsPlain)
        && instance.Length > lemma.Highest
        && instance[Terms.Nil] == Terms.Nil
        && !instance.Contains(Terms.Unset);

    private static bool Atom(Signature signature, Atom atom) =>
        atom.IsCell
            ? atom.Args.Length > 0 && atom.Holes.Length == 0
            : atom.Symbol < signature.Predicates.Length
                && atom.Args.Length == signature[atom.Symbol].Arity
                && Array.TrueForAll(atom.Holes, hole => hole is { IsCell: false, Holes: [], Marks: [] } && Atom(signature, hole));
}
