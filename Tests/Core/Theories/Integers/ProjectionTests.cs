using System.Numerics;
using CsCheck;
using Cslid.Core.Theories.Integers;
using static Cslid.Tests.Arithmetic.Systems;

namespace Cslid.Tests.Arithmetic;

public class ProjectionTests
{
    private static readonly Valuation[] Points = Box(4, 2);
    private static readonly Valuation[] KeptPoints = Box(2, 4);

    private static Linear W => Linear.Of(Variable(3));

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void AGuardHoldsOfItsModelAndMakesTheWitnessesWork(int factor)
    {
        var guarded = Seeded.Count(Gen.Select(Conjunctions(Terms(4, factor, 6, parts: 4), 1, 6), Between(0, 999)), 1000, sample =>
        {
            var (system, pick) = sample;
            if (Array.FindAll(Points, system.Holds) is not { Length: > 0 } models)
            {
                return false;
            }

            var model = models[pick % models.Length];
            var (quotients, guard, witnesses) = Around(system.Comparisons, model);
            Assert.All(guard, comparison => Assert.True(comparison.Holds(Extended(model, quotients))));
            foreach (
                var values in KeptPoints.Select(point => Extended(point, quotients)).Where(at => guard.All(each => each.Holds(at)))
            )
            {
                BigInteger ValueOf(TermId variable) =>
                    IsEliminated(variable) ? witnesses[variable].Evaluate(values) : values(variable);
                Assert.All(system.Comparisons, constraint => Assert.True(constraint.Holds(ValueOf)));
            }

            return guard.Length > 0 && (factor == 1 || quotients.Length > 0);
        });
        Assert.InRange(guarded, 200, 1000);
    }

    /// <summary>Guards that copied values from their models would be as many as the models, which are far apart.</summary>
    [Fact]
    public void ManyModelsGiveFewGuards()
    {
        var pins = Gen.Select(Between(-99_999, 99_999), Between(-99_999, 99_999)).Array[100];
        var split = Seeded.Count(Gen.Select(Conjunctions(Terms(4, 3, 6), 2, 5), pins), 150, sample =>
        {
            var system = sample.Item1.Comparisons;
            var guards = sample.Item2
                .Select(
                    pin => Solver.Satisfy(
                        [.. system, .. Within(X, pin.Item1, pin.Item1), .. Within(Y, pin.Item2, pin.Item2)], Unlimited
                    )
                )
                .OfType<Valuation>()
                .Select(model => new Conjunction(Around(system, model).Guard).ToString())
                .Distinct()
                .Count();
            Assert.InRange(guards, 0, 25);
            return guards > 1;
        });
        Assert.InRange(split, 10, 150);
    }

    [Fact]
    public void UnitFactorsNeedNoQuotient()
    {
        var (quotients, guard, witnesses) = Around([Comparison.Equal(X, Z + W), Comparison.Equal(Z, Y + 1), W.NonNegative()]);
        Assert.Empty(quotients);
        Assert.Equal([Comparison.Less(Y, X)], guard);
        Assert.Equal(X - Y - 1, witnesses[Variable(3)]);
    }

    [Fact]
    public void ALongChainOfEqualitiesIsSolvedFromItsKnownEnd()
    {
        var links = Enumerable.Range(2, 100)
            .Reverse()
            .Select(i => Comparison.Equal(Linear.Of(Variable(i + 1)), Linear.Of(Variable(i)) + 2));
        var (quotients, guard, witnesses) = Around([Comparison.AtMost(Linear.Of(Variable(102)), Y), .. links, Comparison.Equal(Z, X)]);
        Assert.Empty(quotients);
        Assert.Equal([Comparison.AtMost(X + 200, Y)], guard);
        Assert.All(Enumerable.Range(2, 101), i => Assert.Equal(X + (2 * (i - 2)), witnesses[Variable(i)]));
    }

    [Fact]
    public void HalvingTakesOneQuotientAndNoGuard()
    {
        var (quotients, guard, _) = Around([Comparison.Equal(X, Z + W), .. Within(Z - W, 0, 1)]);
        Assert.Equal(2, Assert.Single(quotients).Divisor);
        Assert.Empty(guard);
    }

    [Fact]
    public void ASingleBoundGivesNoGuard()
    {
        Assert.Empty(Around([Comparison.AtMost(X + (2 * W), 3 * Z), Comparison.AtMost(5 * W, Y)]).Guard);
        Assert.Empty(Around([Comparison.Distinct(Z, X)]).Guard);
        Assert.Equal(
            [Comparison.AtMost(X, Y)], Around(
                [Comparison.AtMost(W, 3 * Z), Comparison.AtMost(X, W), Comparison.AtMost(W, Y)]
            ).Guard
        );
    }

    [Fact]
    public void AFalseModelIsRefused() => Assert.Throws<ArgumentException>(() => Around([Comparison.Less(X, Z)], new([])));

    [Fact]
    public void AShadowHoldsOfEverySolutionAndSaysNothingTwice()
    {
        var informative = Seeded.Count(Conjunctions(Terms(4, 3, 4), 2, 8).Boxed(4, 2), 500, system =>
        {
            var (shadow, models) = (Shadow(system.Comparisons), Array.FindAll(Points, system.Holds));
            Assert.Equal(models.Length == 0, shadow is [{ IsFalse: true }]);
            Assert.All(models, model => Assert.True(shadow.All(model.Satisfies)));
            Assert.DoesNotContain(Linears.Variables(shadow.Select(each => each.Linear)), IsEliminated);
            var points = Array.FindAll(KeptPoints, new Conjunction(shadow).Holds);
            Assert.All(shadow.Where(each => each.Sign == Sign.NonNegative && !each.IsFalse), bound =>
            {
                Assert.Contains(points, point => !point.ValueOf(bound.Linear).IsZero);
                var others = Polyhedra.Feasible(shadow.Where(each => each != bound && each.Sign != Sign.NonZero), Unlimited);
                Assert.False(others.Minimum(bound.Linear) is { Numerator.Sign: >= 0 });
            });
            return points.Length is > 0 and < 25;
        });
        Assert.InRange(informative, 100, 500);
    }

    /// <summary>Times a common denominator, a rational solution is an integer one, which the solver finds.</summary>
    [Fact]
    public void EachPointOfAShadowHasARationalSolutionAboveIt()
    {
        var excluding = Seeded.Count(Conjunctions(Terms(5, 3, 6), 4, 9), 300, system =>
        {
            var convex = Array.FindAll(system.Comparisons, each => each.Sign != Sign.NonZero);
            var points = Array.FindAll(KeptPoints, new Conjunction(Shadow(convex)).Holds);
            var scale = Linear.Of(Variable(9));
            Assert.All(points, point =>
            {
                Linear Scaled(TermId variable) => IsEliminated(variable) ? Linear.Of(variable) : point[variable] * scale;
                var cone = convex.Select(
                    each => Comparison.Of(each.Linear.Direction().Substitute(Scaled) + (each.Linear.Constant * scale), each.Sign)
                );
                Assert.True(IsSatisfiable([.. cone, (scale - 1).NonNegative()]));
            });
            return points.Length > 0 && points.Length < KeptPoints.Length;
        });
        Assert.InRange(excluding, 75, 300);
    }

    [Fact]
    public void AShadowShowsEqualitiesAndKeepsDisequalitiesOfKeptVariables()
    {
        Comparison[] cycle = [Comparison.AtMost(X, Z), Comparison.AtMost(Z, Y), Comparison.AtMost(Y, X)];
        Assert.Equal([Comparison.Equal(X, Y)], Shadow([.. cycle, Comparison.Distinct(W, X)]));
        Assert.Equal([Comparison.Distinct(X, Y)], Shadow([Comparison.Distinct(X, Y), Comparison.Distinct(Z, Y)]));
    }

    [Fact]
    public void ADenseShadowDegradesWithinABudget() => Seeded.ForAll(Several(Terms(7, 4, 0, parts: 7), 30, 30), 1, terms =>
    {
        var system = Array.ConvertAll(terms, term => (term + 50).NonNegative());
        var shadow = Projection.Shadow(system, IsEliminated, new(new() { Steps = 100_000_000 }));
        Assert.All(shadow, bound => Assert.True(Solver.Entails(system, bound, Unlimited)));
    });

    private static bool IsEliminated(TermId variable) => variable != Variable(0) && variable != Variable(1);

    private static Comparison[] Shadow(Comparison[] system) => Projection.Shadow(system, IsEliminated, Unlimited);

    private static (Quotient[] Quotients, Comparison[] Guard, IReadOnlyDictionary<TermId, Linear> Witnesses) Around(
        Comparison[] system,
        Valuation? model = null
    )
    {
        var names = 100;
        return Projection.Around(
            system, IsEliminated, model ?? Solver.Satisfy(system, Unlimited)!, () => Variable(names++), Unlimited
        );
    }

    /// <summary>The values of the kept variables and the quotients. Asking for any other variable throws.</summary>
    private static Func<TermId, BigInteger> Extended(Valuation point, Quotient[] quotients)
    {
        var values = Variables(2).ToDictionary(variable => variable, variable => point[variable]);
        foreach (var (name, dividend, divisor) in quotients)
        {
            Assert.True(divisor > 1);
            values.Add(name, (BigInteger)Math.Floor((decimal)dividend.Evaluate(variable => values[variable]) / (decimal)divisor));
        }

        return variable => values[variable];
    }
}
