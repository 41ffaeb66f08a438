using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>The cells of an unfolding. The first addresses stand for the arguments, and so many others are new.</summary>
internal sealed record HeapTemplate(Atom<Address>[] Cells, int NewAddresses);

/// <summary>A base pair with the first unfolding that gave it, from which a model can be built.</summary>
/// <param name="Pair">The pair.</param>
/// <param name="Number">The position among the pairs of its predicate.</param>
/// <param name="Clause">The clause that was unfolded.</param>
/// <param name="Children">The derivation for each call of that clause.</param>
internal sealed record BasePairDerivation(BasePair Pair, int Number, int Clause, BasePairDerivation[] Children)
{
    /// <summary>The number of clauses in the unfolding, up to a limit.</summary>
    public int Size { get; } = SizeOf(Children);

    /// <summary>
    /// The cells of the unfolding, once <see cref="ModelBuilder"/> has worked them out. It only ever receives one value.
    /// </summary>
    public HeapTemplate? Template { get; set; }

    public static BasePair[]?[] Pairs(BasePairDerivation[]?[] rows) =>
        rows.Convert(row => row?.Convert(derivation => derivation.Pair));

    public bool Equals(BasePairDerivation? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Pair.GetHashCode();

    private static int SizeOf(BasePairDerivation[] children)
    {
        var size = 1;
        foreach (var child in children)
        {
            size = Math.Min(size + child.Size, 1 << 29);
        }

        return size;
    }
}
