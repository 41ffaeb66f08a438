using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Analysis;

/// <summary>A base pair with the first unfolding that gave it, from which a model can be built.</summary>
/// <param name="Pair">The pair.</param>
/// <param name="Number">The position among the pairs of its predicate.</param>
/// <param name="Clause">The clause that was unfolded.</param>
/// <param name="Children">The origin of each call of that clause.</param>
internal sealed record Origin(BasePair Pair, int Number, int Clause, Origin[] Children)
{
    /// <summary>The number of clauses in the unfolding, up to a limit.</summary>
    public int Size { get; } = Children.Aggregate(1, static (sum, child) => Math.Min(sum + child.Size, 1 << 29));

    public static BasePair[]?[] Pairs(Origin[]?[] rows) => rows.Convert(row => row?.Convert(origin => origin.Pair));

    public bool Equals(Origin? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Pair.GetHashCode();
}
