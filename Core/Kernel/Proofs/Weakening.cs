namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The check on every edge, which bundles (Subst), (=L), (∧L), (∨R) and <see cref="Implication"/>:
/// the required antecedent gives the premise's, and each disjunct of the premise gives a required one.
/// </summary>
internal static class Weakening
{
    /// <param name="facts">Those of the antecedent that the rule requires.</param>
    /// <param name="required">The disjuncts that the rule requires.</param>
    /// <param name="edge">How they follow.</param>
    /// <param name="premise">The goal of the edge's target.</param>
    public static string? Refusal(Facts facts, Formula[] required, Edge edge, Sequent premise)
    {
        facts.Context.Meter.Tick(1 + premise.Left.Size);
        return facts.IsContradictory ? null
            : !HasAtoms(facts, edge, premise.Left.Atoms) ? "has other atoms on the left"
            : !Assumes(facts, premise.Left.Pure, Side.Whole, edge.Renaming) || !Compares(facts, premise.Left, edge.Renaming)
                ? "assumes more than is known"
            : !Concludes(facts, required, edge, premise.Right) ? "concludes something else"
            : null;
    }

    /// <summary>A variable with no image occurs in no atom, comparison or disjunct, so it can take a new value.</summary>
    public static bool Assumes(Facts facts, Literal literal, Side side, Renaming renaming) =>
        renaming[literal.A] is { } a && renaming[literal.B] is { } b
            ? facts.Entails(new(literal.Relation, a, b), side)
            : Implication.HoldsOfNewValue(literal);

    /// <summary>Whether the antecedent's atom at a position is the renamed one, and is known to have its marks.</summary>
    public static bool HasAtom(Facts facts, int position, Atom atom, Renaming renaming)
    {
        var own = facts.Antecedent.Atoms[position];
        var isSame = atom.IsLike(own);
        for (var i = 0; isSame && i < own.Args.Length; i++)
        {
            isSame = renaming[atom.Args[i]] is { } image && facts.Leader(image) == facts.Leader(own.Args[i]);
        }

        return isSame && (atom.Marks.Length == 0 || Assumes(facts, atom.Marks, Side.Of(position), renaming));
    }

    private static bool Assumes(Facts facts, Literal[] literals, Side side, Renaming renaming)
    {
        var holds = true;
        for (var i = 0; holds && i < literals.Length; i++)
        {
            holds = Assumes(facts, literals[i], side, renaming);
        }

        return holds;
    }

    private static bool Compares(Facts facts, Formula left, Renaming renaming) =>
        left.Comparisons.Length == 0 || renaming.Apply(new([], [], left.Comparisons))?.Comparisons.All(facts.Contains) == true;

    /// <summary>The gate has seen that the edge's positions are a permutation.</summary>
    private static bool HasAtoms(Facts facts, Edge edge, Atom[] atoms)
    {
        var holds = edge.Atoms.Length == atoms.Length && facts.Antecedent.Atoms.Length == atoms.Length;
        for (var i = 0; holds && i < atoms.Length; i++)
        {
            holds = HasAtom(facts, edge.Atoms[i], atoms[i], edge.Renaming);
        }

        return holds;
    }

    private static bool Concludes(Facts facts, Formula[] required, Edge edge, Formula[] disjuncts)
    {
        var holds = edge.Matchings.Length == disjuncts.Length;
        for (var i = 0; holds && i < disjuncts.Length; i++)
        {
            holds = edge.Renaming.Apply(disjuncts[i]) is { } given && Implication.Holds(facts, given, required, edge.Matchings[i]);
        }

        return holds;
    }
}
