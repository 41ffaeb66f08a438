using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The check on every edge, which bundles (Subst), (=L), (∧L), (∨R) and <see cref="Implication"/>:
/// the required antecedent gives the premise's, and each disjunct of the premise gives a required one.
/// </summary>
internal static class Weakening
{
    public static string? Refusal(Context context, Sequent premise, int[] renaming, Sequent required)
    {
        if (
            !WellFormed.Sequent(context.Signature, required)
            || renaming is not [Terms.Nil, ..]
            || Array.Exists(renaming, t => t is < 0 and not Terms.Unset)
        )
        {
            return "is ill-formed";
        }

        var facts = new Facts(context, required.Left);
        int Map(int term) => facts.Leader(Terms.Lookup(renaming, term));
        return facts.IsContradictory ? null
            : !HasAtoms(facts, premise.Left.Atoms, Map) ? "has other atoms on the left"
            : !Array.TrueForAll(premise.Left.Pure, literal => Assumes(facts, literal, Side.Whole, Map))
                ? "assumes more than is known"
            : !Array.TrueForAll(premise.Right, disjunct => Gives(facts, disjunct, Map, required.Right) >= 0)
                ? "concludes something else"
            : null;
    }

    /// <summary>A variable with no image occurs in no atom or disjunct, so it can take a new value: unequal and unallocated.</summary>
    public static bool Assumes(Facts facts, Literal literal, Side side, Func<int, int> map) =>
        map(literal.A) == Terms.Unset || map(literal.B) == Terms.Unset
            ? literal.Relation == Relation.Up || (literal.Relation == Relation.Distinct && literal.A != literal.B)
            : facts.Entails(literal.Map(map), side);

    /// <summary>The index of a disjunct that the renamed one gives, or -1.</summary>
    public static int Gives(Facts facts, Formula disjunct, Func<int, int> map, Formula[] wanted)
    {
        var given = disjunct.Map(map);
        return given.Lowest == Terms.Unset
            ? -1
            : Array.FindIndex(wanted, candidate => Implication.Holds(facts, given, candidate));
    }

    private static bool HasAtoms(Facts facts, Atom[] atoms, Func<int, int> map)
    {
        var available = Array.ConvertAll<Atom, Atom?>(facts.Antecedent.Atoms, atom => atom.Head.Map(facts.Leader));
        var at = 0;
        foreach (var atom in atoms.Length == available.Length ? atoms : [])
        {
            facts.Context.Meter.Scan(available.Length);
            var head = atom.Head.Map(map);
            bool Fits() =>
                head.Equals(available[at]) && Array.TrueForAll(atom.Marks, mark => Assumes(facts, mark, new(at, true), map));
            for (var tries = 0; !Fits(); at = (at + 1) % available.Length)
            {
                if (++tries > available.Length)
                {
                    return false;
                }
            }

            available[at] = null;
        }

        return atoms.Length == available.Length;
    }
}
