using System.Numerics;
using CsCheck;
using Cslid.Core.Theories.Integers;
using static Cslid.Tests.Arithmetic.Systems;

namespace Cslid.Tests.Arithmetic;

public class RegionTests
{
    private static readonly Valuation[] Points = Box(3, 3);
    private static readonly Gen<Conjunction> Bounded = Conjunctions(Terms(4, 3, 3), 1, 5).Boxed(4, 3);

    private static readonly Gen<Region> Regions = Gen.OneOf<Region>(
        Conjunctions(Terms(4, 3, 4), 1, 6).Select(system => Of(system.Comparisons)),
        Between(-3, 3).Array[3].Select(values => Point([.. values]))
    );

    private static Linear W => Linear.Of(Variable(3));

    [Fact]
    public void ARegionHoldsEverySolutionAndNoNeedlessCongruence()
    {
        var all = Box(4, 3);
        var striding = Seeded.Count(Bounded, 400, system =>
        {
            var (region, models) = (Of(system.Comparisons), Array.FindAll(all, system.Holds));
            Assert.Equal(models.Length == 0, region.IsEmpty);
            Assert.DoesNotContain(models, model => !Has(region, model));
            Assert.DoesNotContain(region.Constraints, each => each.Sign == Sign.NonZero || each.Mentions(Variable(3)));
            var polyhedron = Array.FindAll(Points, new Conjunction(region.Constraints).Holds);
            Assert.All(region.Congruences, each => Assert.Contains(polyhedron, point => !each.Holds(variable => point[variable])));
            return region.Congruences.Length > 0;
        });
        Assert.InRange(striding, 5, 400);
    }

    [Fact]
    public void TheOrderOfTheConstraintsDoesNotShow() => Seeded.ForAll(Conjunctions(Terms(3, 3, 4), 1, 6), 500, system =>
        Assert.Equal(Of(system.Comparisons).ToString(), Of([.. Enumerable.Reverse(system.Comparisons)]).ToString()));

    [Fact]
    public void ContainmentAgreesWithBruteForce()
    {
        var contained = Seeded.Count(Gen.Select(Regions, Regions, Bounded), 500, sample =>
        {
            var (outer, inner) = (sample.Item1.Join(sample.Item2, Unlimited), Of(sample.Item3.Comparisons));
            var expected = Points.All(point => !Has(inner, point) || Has(outer, point));
            Assert.Equal(expected, outer.Contains(inner, Unlimited));
            return expected;
        });
        Assert.InRange(contained, 100, 400);
    }

    /// <summary>The hull is the least convex set that holds both if it keeps every bound that they share.</summary>
    [Fact]
    public void AJoinHoldsBothAndKeepsWhatTheyShare()
    {
        var shared = Seeded.Count(Gen.Select(Regions, Regions, Terms(3, 2, 0).Array[8]), 500, sample =>
        {
            var (left, right, directions) = sample;
            var joined = left.Join(right, Unlimited);
            Assert.DoesNotContain(Points, point => (Has(left, point) || Has(right, point)) && !Has(joined, point));
            Assert.True(joined.Contains(left, Unlimited) && joined.Contains(right, Unlimited));
            Assert.Equal(joined.ToString(), right.Join(left, Unlimited).ToString());
            if (left.IsEmpty || right.IsEmpty)
            {
                return false;
            }

            BigInteger? Least(Region region, Linear term) =>
                Polyhedra.Feasible(region.Constraints, Unlimited).Minimum(term)?.Floor;
            var bounded = directions.Where(
                term => !term.IsConstant && Least(left, term) is not null && Least(right, term) is not null
            ).ToList();
            Assert.All(
                bounded, term =>
                    Assert.True(Least(joined, term) >= BigInteger.Min(Least(left, term)!.Value, Least(right, term)!.Value))
            );
            return bounded.Count > 0;
        });
        Assert.InRange(shared, 100, 500);
    }

    [Fact]
    public void JoinedPointsGiveTheirLattice() => Seeded.ForAll(Between(-3, 3).Array[3].Array[3], 200, rows =>
    {
        var joined = rows.Select(row => Point([.. row])).Aggregate((left, right) => left.Join(right, Unlimited));
        var span = Enumerable.Range(-40, 81).ToArray();
        int Entry(int i, int a, int b) => rows[0][i] + (a * (rows[1][i] - rows[0][i])) + (b * (rows[2][i] - rows[0][i]));
        var lattice = span.SelectMany(_ => span, (a, b) => (Entry(0, a, b), Entry(1, a, b), Entry(2, a, b))).ToHashSet();
        Assert.All(
            Points.Where(point => Has(joined, point)),
            point => Assert.Contains(((int)point[Variable(0)], (int)point[Variable(1)], (int)point[Variable(2)]), lattice)
        );
    });

    [Fact]
    public void WideningHoldsBothAndKeepsTheHintsThatHold()
    {
        var hinted = Seeded.Count(Gen.Select(Regions, Regions, Terms(3, 2, 9)), 500, sample =>
        {
            var (left, right, hint) = (sample.Item1, sample.Item2, sample.Item3.NonNegative());
            var (widened, half) = (left.Widen(right, [hint], Unlimited), Of(hint));
            Assert.DoesNotContain(Points, point => (Has(left, point) || Has(right, point)) && !Has(widened, point));
            var holds = half.Contains(left, Unlimited) && half.Contains(right, Unlimited);
            Assert.Equal(holds, half.Contains(widened, Unlimited));
            return holds;
        });
        Assert.InRange(hinted, 50, 450);
    }

    /// <summary>The points of a polynomial curve keep leaving the hull of those before.</summary>
    [Fact]
    public void WideningComesToRest() => Seeded.ForAll(Between(-3, 3).Array[3].Array[3], 20, curves =>
    {
        var (region, changes) = (Region.Empty, 0);
        for (var time = 0; time < 60; time++)
        {
            var point = Point([.. curves.Select(curve => curve[0] + (curve[1] * time) + (curve[2] * time * time))]);
            var next = region.Widen(point, [Comparison.AtMost(X, Y + 40)], Unlimited);
            Assert.True(next.Contains(region, Unlimited) && next.Contains(point, Unlimited));
            (region, changes) = (next, changes + (next == region ? 0 : 1));
        }

        Assert.InRange(changes, 1, 20);
    });

    [Fact]
    public void EqualitiesAndJoinsGiveParities()
    {
        Assert.Equal([new Congruence(X + 1, 2)], Of(Comparison.Equal(X, (2 * W) + 1)).Congruences);
        Assert.Empty(Of(Comparison.Equal(X, (2 * Y) + 1)).Congruences);
        var even = Point(0).Join(Point(2), Unlimited);
        Assert.Equal([new Congruence(X, 2)], even.Congruences);
        Assert.Equal(Within(X, 0, 2), even.Constraints);
        Assert.Equal([(X - 2).NonNegative()], Of(Comparison.Equal(X, 2 * W), (X - 1).NonNegative()).Constraints);
    }

    [Fact]
    public void ACountdownKeepsItsRelationAndAThreshold()
    {
        var widened = Point(1000, 200, 800).Widen(Point(999, 199, 800), [], Unlimited);
        AssertSame([Comparison.Equal(X, Y + Z), .. Within(Z, 800, 800), .. Within(Y, 2, 200)], widened);
        var (before, after) =
            (Of([(X - 200).NonNegative(), .. Within(Y, 100, 100)]), Of([(X - 199).NonNegative(), .. Within(Y, 99, 99)]));
        AssertSame([(X - Y - 100).NonNegative(), .. Within(Y, 99, 100)], before.Join(after, Unlimited));
        AssertSame([(X - Y - 100).NonNegative(), .. Within(Y, 2, 100)], before.Widen(after, [], Unlimited));
    }

    [Fact]
    public void AnUnstableBoundPassesTheThresholds()
    {
        Region Gap(int gap) => Of(Comparison.AtMost(X, Y + gap));
        AssertSame(Gap(1).Constraints, Gap(0).Widen(Gap(1), [], Unlimited));
        AssertSame([], Gap(2).Widen(Gap(3), [], Unlimited));
    }

    /// <summary>A black node over children that are black, or red over black. X is the black height and Y the height.</summary>
    [Fact]
    public void TheHeightOfARedBlackTreeIsAtMostTwiceItsBlackHeight()
    {
        var region = Point(0, 0);
        Region Parent() => Of(
            [
                .. region.Constraints.Select(
                    each => each.Substitute(variable => variable == Variable(0) ? X - 1 : W)
                ), .. Within(Y - W, 1, 2)
            ]
        );
        for (var round = 0; round < 10 && !region.Contains(Parent(), Unlimited); round++)
        {
            region = region.Widen(Parent(), [], Unlimited);
        }

        AssertSame([Comparison.AtMost(X, Y), Comparison.AtMost(Y, 2 * X)], region);
    }

    [Fact]
    public void BoxesWithTooManyCornersAreJoinedByTemplates()
    {
        var variables = Variables(10);
        Region Cube(int low) =>
            Region.Of([.. variables.SelectMany(each => Within(Linear.Of(each), low, low + 1))], variables, Unlimited);
        var joined = Cube(0).Join(Cube(5), Unlimited);
        Assert.True(joined.Contains(Cube(0), Unlimited) && joined.Contains(Cube(5), Unlimited));
        Assert.True(Of([.. Within(X, 0, 6), .. Within(X - Y, -1, 1)]).Contains(joined, Unlimited));
    }

    private static void AssertSame(Comparison[] expected, Region actual) =>
        Assert.Equal(Of(expected).ToString(), actual.ToString());

    private static Region Of(params Comparison[] constraints) => Region.Of(constraints, Variables(3), Unlimited);

    private static Region Point(params int[] values) =>
        Of([.. values.Select((value, index) => Comparison.Equal(Linear.Of(Variable(index)), Number(value)))]);

    private static bool Has(Region region, Valuation point) =>
        region.Constraints.All(point.Satisfies) && region.Congruences.All(each => each.Holds(variable => point[variable]));
}
