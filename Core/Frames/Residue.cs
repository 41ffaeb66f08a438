using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Frames;

/// <summary>What a case leaves, as a formula on the variables of its goal. The first existentials are the footprint's witnesses.</summary>
internal static class Residue
{
    /// <summary>
    /// The unmatched atoms, all that its antecedent knows, the values and conditions of the witnesses, and that the
    /// consumed cells were not nil. There are several only if a ↓ may speak of a consumed cell.
    /// </summary>
    public static IEnumerable<Formula> Of(FoldedCase folded, int witnesses)
    {
        var (goal, fold, side) = (folded.Goal, folded.Fold, folded.Consumed);
        var consumed = goal.Facts.AtomsOf(side);
        var allocated = consumed.Gather(atom => atom.Args.Keep(term => goal.Context.Table.Allocates(atom, term)));
        var (ups, downs) = (goal.Left.Pure.Keep(literal => literal.IsUp), goal.Left.Pure.Keep(literal => literal.IsDown));
        var inside = consumed.Gather(atom => atom.Marks).Keep(mark => mark.IsDown).Then(downs).Convert(down => down.A);

        // On the right, which is where a frame stands, true carries no mark.
        Atom[] atoms = [.. fold.LeftRemainder.Select(atom => atom.IsTrue ? Atom.True : atom)];
        var mayHaveMarks = atoms.Length > 0 && !atoms.Any(atom => atom.IsTrue);
        Literal[] literals =
        [
            .. goal.Left.Pure.Where(literal => literal.IsBinary || (literal.IsUp && mayHaveMarks)),
            .. allocated.Then(inside).Select(address => Literal.Distinct(address, TermId.Nil)),
            .. ups.SelectMany(_ => allocated, (up, address) => Literal.Distinct(up.A, address)),
            .. TermId.Existentials(0, witnesses).Select(witness => Literal.Equal(witness, fold.Resolve(witness))),
            .. fold.ShapeLiterals.Where(literal => literal.HasBound),
        ];
        bool IsArithmetic(Literal literal) => goal.Sorts[literal] == Sort.Integer;
        Comparison[] comparisons =
        [
            .. goal.Left.Comparisons,
            .. literals.Where(IsArithmetic).Select(Comparison.From),
            .. fold.Arithmetic().Where(condition => condition.Linear.Lowest < 0),
        ];
        var conditions = goal.Antecedent.Conditions.Then(fold.Conditions().Keep(call => call.HasBound));
        IEnumerable<Formula> cases = [new(atoms.Then(conditions), literals.Keep(literal => !IsArithmetic(literal)), comparisons)];
        foreach (var places in downs.Select(down => Places(goal, side, down).Keep(place => atoms.Length > 0 || !place.Has(down))))
        {
            cases = cases.SelectMany(_ => places, (formula, place) => formula.And(place.Keep(one => mayHaveMarks || one.IsBinary)));
        }

        return cases;
    }

    /// <summary>The cases of an address that the whole heap allocates. Inside a consumed call, nothing more can be said of it.</summary>
    private static Literal[][] Places(Goal goal, Side consumed, Literal down)
    {
        var owners = Arrays.Range(0, goal.Left.Atoms.Length)
            .Keep(at => consumed.Contains(at) && !goal.Facts.IsOutside(Side.Of(at), down.A));
        var atoms = owners.Convert(at => goal.Left.Atoms[at]);
        if (goal.Facts.PlaceOf(down.A).Atom is not null || !atoms.All(atom => atom.IsCell))
        {
            return [[]];
        }

        var isCell = atoms.Convert(cell => Literal.Equal(down.A, cell.Args[0]));
        return [.. isCell.Select(equal => (Literal[])[equal]), [down, .. isCell.Select(equal => equal.Negation)]];
    }
}
