using System.Numerics;
using CsCheck;
using Cslid.Core.Kernel.Bags;

namespace Cslid.Tests;

public sealed class BagTheoryProperties
{
    private static Meter Meter => new(Budget.Unlimited);

    [Fact]
    public void EveryIntegerIsTheCodeOfOneSortedList() =>
        Assert.All(Enumerable.Range(-3000, 6001), code =>
        {
            var members = BagCode.Members(code, Meter);
            Assert.Equal(members.Order(), members);
            Assert.Equal(code, BagCode.Of(members, Meter));
        });

    [Fact]
    public void EveryBagComesBackFromItsCode() =>
        Seeded.ForAll(Gen.OneOf(Gen.Long[-3, 3], Gen.Long).Array[0, 6], 500, drawn =>
        {
            BigInteger[] members = [.. drawn.Order().Select(member => (BigInteger)member)];
            Assert.Equal(members, BagCode.Members(BagCode.Of(members, Meter), Meter));
        });

    /// <summary>There is never an unknown. A model must be one, and a proof must leave no small countermodel.</summary>
    [Fact]
    public void ThePureTheoryIsDecidedAsByBruteForce()
    {
        var valid = Seeded.Count(Gen.Select(BagGenerators.Facts(1).Array[1, 4], BagGenerators.Facts(1)), 250, drawn =>
        {
            var (known, wanted) = drawn;
            var problem = new Case("", $"check a <= a + b - b & {string.Join(" & ", known.AsEnumerable())} |- {wanted} & emp");
            bool Refutes(BagStore store) => known.All(fact => fact.Value(store)) && !wanted.Value(store);
            var verdict = problem.Decide();
            var isRight = verdict is Verdict.Invalid(var found) ? Refutes(BagStore.Of(found.Model))
                : verdict is Verdict.Valid && !BagStore.Small.Any(Refutes);
            Assert.True(isRight, $"{problem}\n{Case.Show(verdict)}");
            return verdict is Verdict.Valid;
        });
        Assert.InRange(valid, 60, 200);
    }
}
