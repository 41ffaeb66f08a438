using System.Numerics;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Theories.Bags;

/// <summary>
/// The equations between sums of some bags and singletons that hold in all the models so far. At each key such an equation is linear
/// in the counts, so this is Karr's affine hull, as for <c>n = a + b</c>.
/// </summary>
/// <param name="Dimensions">The bags and the singletons. An equation gives the later ones in terms of the earlier where it
/// can.</param>
/// <param name="Rows">Each is 0 at every key, where variable i is the count in dimension i, from 1.</param>
internal sealed record BagHull(BagTerm[] Dimensions, Linear[] Rows)
{
    public static BagHull None { get; } = new([], []);

    /// <summary>One whose factors are too large to be written as repeats is left out.</summary>
    public IEnumerable<BagAtom> Equations =>
        from row in Rows
        where row.Parts.All(part => BigInteger.Abs(part.Factor) <= SearchLimits.MostRepeatsInBagEquation)
        select new BagAtom(BagRelation.Equal, Side(row, row.Parts[^1].Factor.Sign), Side(row, -row.Parts[^1].Factor.Sign));

    /// <summary>The hull of no model, in which every bag is empty.</summary>
    public static BagHull Of(BagTerm[] dimensions) => new(dimensions, TermId.Range(1, dimensions.Length).Convert(Linear.Of));

    public BagHull Including(BagValuation model)
    {
        var (bags, rows) = (Dimensions.Convert(bag => bag.Evaluate(model)), Rows);
        foreach (var key in bags.SelectMany(members => members).Distinct())
        {
            model.Meter.Scan(rows.Length * bags.Length);
            BigInteger ValueOf(Linear row) => row.Evaluate(dimension => bags[dimension.Code - 1].AsSpan().Count(key));
            if (Array.Find(rows, row => !ValueOf(row).IsZero) is { } pivot)
            {
                rows = rows.Keep(row => row != pivot).Convert(row => ((ValueOf(pivot) * row) - (ValueOf(row) * pivot)).Primitive());
            }
        }

        return rows.Length == Rows.Length ? this : this with { Rows = rows };
    }

    private BagTerm Side(Linear row, int sign) =>
        BagTerm.Sum([.. row.Parts.Where(part => part.Factor.Sign == sign)
            .SelectMany(part => Enumerable.Repeat(Dimensions[part.Term.Code - 1], (int)BigInteger.Abs(part.Factor)))]);
}
