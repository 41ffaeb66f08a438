using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Analysis;

/// <summary>A context, with what only the search needs: roots, and the unfolding behind each base pair.</summary>
internal sealed record Setting(PairTable Table, Meter Meter, Roots Roots, Origin[]?[] Origins) : Context(Table, Meter)
{
    /// <summary>
    /// Computes the table. The pairs with cells and few equalities come first, since their models are the typical ones.
    /// </summary>
    public static Setting Of(Roots roots, List<Symbol> predicates, Meter meter)
    {
        static (bool, int) Rarity(Origin origin) => (!origin.Pair.HasCells, origin.Pair.Literals.Count(literal => literal.IsEqual));
        var origins = FixedPoint.Complete(roots.Signature, predicates, meter).Convert(row => row?.OrderBy(Rarity).ToArray());
        return new(new(roots.Signature, Origin.Pairs(origins)), meter, roots, origins);
    }

    /// <summary>Looks for base pairs that fit a formula on the variables up to <paramref name="highest"/>.</summary>
    public Fitting Fit(Formula formula, int highest) => Fitting.Of(formula, highest, symbol => Origins[symbol.Index] ?? [], Meter);

    public Fitting Fit(Sequent goal) => Fit(goal.Left, goal.Highest);

    public ModelChecker Checker(Memory memory) => new(Signature, Roots.Cost, memory.Cells, Meter);
}
