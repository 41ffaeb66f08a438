using CsCheck;

namespace Cslid.Tests;

public sealed class SlicingTests
{
    private const string Layers = """
        pred low(x, y) := x = y | exists z. x != y & x -> (z, nil) * low(z, y)
        pred high(x, y) := x = y | exists z w. x != y & x -> (z, w) * low(z, w) * high(w, y)
        pred row(x) := x = nil | exists y d. x -> item(y, d) * row(y)
        pred counted(x, n) := x = nil & n = 0 | exists y. x -> tick(y) * counted(y, n - 1)

        """;

    private static readonly Term I = "i", J = "j";

    /// <summary>Any of them together have a solution, such as i = 7 and j = 3.</summary>
    private static readonly Gen<Constraint[]> Facts = Gen.OneOf<Constraint>([
        new Distinct(I, Term.Number(1)),
        new Less(J, I),
        new AtMost(Term.Number(3), J),
        new Equal(I, J.Times(2).Plus(Term.Number(1))),
        new Equal(Term.Max(I, J), Term.Number(7))]).Array[1, 3];

    [Theory]
    [InlineData(Family.Decidable)]
    [InlineData(Family.Open)]
    public void AGoalOfTheDecidableClassKeepsItsVerdictBesideFactsOnNewIntegers(Family family)
    {
        var valid = Seeded.Count(Generators.Entailments(family).Select(Facts), 120, drawn =>
        {
            var (problem, facts) = drawn;
            var alone = problem.Decide(Strategies.Default, 400_000);
            if (alone is Verdict.Unknown || problem.Entailment.Succedent.Exists(disjunct => !disjunct.Fresh.IsEmpty))
            {
                return false;
            }

            var beside = new Entailment(problem.Entailment.Antecedent.Map(heap => heap.And(facts)), problem.Entailment.Succedent);
            var verdict = Prover.Decide(problem.Theory, beside, problem.Options).Verdict;
            Assert.True(alone.ToString() == verdict.ToString(), $"{beside}: {Case.Show(verdict)}");
            return alone is Verdict.Valid;
        });
        Assert.InRange(valid, 15, 105);
    }

    [Theory]
    [InlineData("go != 1 & high(a, b) * high(b, c) * high(c, nil) |- high(a, c) * high(c, nil)", "valid")]
    [InlineData("go > 1 & high(a, b) * high(b, c) * high(c, nil) |- go > 0 & high(a, c) * high(c, nil)", "valid")]
    [InlineData("high(a, b) * high(b, nil) |- go > 0 & high(a, nil) | go < 1 & high(a, nil)", "valid")]
    [InlineData("d > 0 & u -> item(v, d) * row(v) * high(a, b) * high(b, nil) |- row(u) * high(a, nil)", "valid")]
    [InlineData("counted(k, n) * high(a, b) * high(b, c) * high(c, nil) |- high(a, c) * high(c, nil) * counted(k, n)", "valid")]
    [InlineData("counted(k, n) * high(a, b) * high(b, c) |- high(a, c) * counted(k, n)", "invalid")]
    [InlineData("go != 1 & high(a, b) * high(b, c) |- high(a, c)", "invalid")]
    [InlineData("go > 0 & high(a, b) * high(b, nil) |- go > 1 & high(a, nil)", "invalid")]
    public void IntegersThatTheShapesDoNotNeedAreSetAside(string entailment, string verdict) =>
        Assert.Equal(verdict, new Case(Layers, $"check {entailment}").Decide(Strategies.Default, 100_000).ToString());

    /// <summary>The smallest countermodel has 255 cells, which the search for shapes builds at once.</summary>
    [Fact]
    public void ALargeCountermodelOfTheShapesGetsIntegers()
    {
        var full = Enumerable.Range(1, 8).Select(h => $"pred t{h}(x) := exists l r. x -> (l, r) * t{h - 1}(l) * t{h - 1}(r)\n");
        var problem = new Case($"pred t0(x) := x = nil\n{string.Concat(full)}", "check i > 6 & t8(x) |- t7(x)");
        var model = Assert.IsType<Verdict.Invalid>(problem.Decide(Strategies.Default, 60_000)).Evidence.Model;
        Assert.Equal(255, model.Heap.Count);
        Assert.InRange(model.Store.AsEnumerable().Single(binding => binding.Variable == "i").Value, 7, int.MaxValue);
    }
}
