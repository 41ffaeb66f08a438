using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions;

/// <summary>A context, with what only the search needs: roots, and the unfolding behind each base pair.</summary>
internal sealed record SearchContext(PairTable Table, Meter Meter, Roots Roots, BasePairDerivation[]?[] Derivations, SearchLimits Limits)
    : Context(Table, Meter)
{
    /// <summary>
    /// Computes the table. The pairs with cells and few equalities come first, since their models are the typical ones.
    /// </summary>
    public static SearchContext Of(Roots roots, List<Symbol> predicates, Meter meter, SearchLimits limits)
    {
        static (bool, int) Rarity(BasePairDerivation derivation) => (!derivation.Pair.HasCells, derivation.Pair.Literals.Count(literal => literal.IsEqual));
        var derivations = BasePairFixpoint.Complete(roots.Signature, predicates, meter).Convert(row => row?.OrderBy(Rarity).ToArray());
        return new(new(roots.Signature, BasePairDerivation.Pairs(derivations)), meter, roots, derivations, limits);
    }

    /// <summary>Looks for base pairs that fit a formula on the variables up to <paramref name="highest"/>.</summary>
    public BasePairSat Fit(Formula formula, int highest) =>
        BasePairSat.Of(formula, highest, symbol => Derivations[symbol.Index] ?? [], Limits, Meter);

    public BasePairSat Fit(Sequent goal) => Fit(goal.Left, goal.Highest);

    /// <summary>The forest of an antecedent, whose trees come in the order in which the disjunct mentions them.</summary>
    public Forest ForestOf(Formula antecedent, Formula? disjunct)
    {
        IEnumerable<TermId> RootFirst(Atom atom) => Roots.Of(atom) is { } root ? atom.Args.Prepend(root) : atom.Args;
        var atoms = antecedent.Atoms.Convert(atom => Roots.WithoutData(atom, Meter));
        return Forest.Of(atoms, Roots.Of, (disjunct?.Atoms ?? []).SelectMany(RootFirst), Meter);
    }

    public ModelChecker Checker(Memory memory) => new(new WandUnfolder(Signature, Roots.Wands, Meter), Roots.Cost, memory.Cells, Meter);
}
