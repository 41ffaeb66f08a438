using System.Text.RegularExpressions;

namespace Cslid.Tests;

public sealed partial class QueryCacheTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AQueryThatComesAgainUnderOtherNamesGetsWhatItWouldAlone(bool hasIntegers)
    {
        var recalled =
            Seeded.Count(hasIntegers ? IntegerGenerators.Entailments : Generators.Entailments(Family.Decidable), 40, first =>
        {
            var definitions = string.Join('\n', first.Document.Definitions.AsEnumerable());
            var renamed = new Case(definitions, $"check {Variable().Replace($"{first.Query}", "$0_")}");
            var options = new ProverOptions { Budget = new() { Steps = 200_000 } };
            var earlier = Prover.Decide(first.Theory, first.Query, options);
            var (again, alone) =
                (Prover.Decide(first.Theory, renamed.Query, options), Prover.Decide(renamed.Theory, renamed.Query, options));
            Assert.Equal(Case.Show(alone.Verdict), Case.Show(again.Verdict));
            Assert.Equal(alone.Statistics, again.Statistics);
            return (earlier.Verdict, again.Verdict) is (Verdict.Valid(var one), Verdict.Valid(var other))
                && ReferenceEquals(one.Graph, other.Graph);
        });
        Assert.InRange(recalled, 4, 40);
    }

    [Fact]
    public void ACachedResultDoesNotStretchABudget()
    {
        var problem = new Case(Case.Lists, "check ls(x, y) * ls(y, z) |- ls(x, z)");
        Decision Within(long steps) => Prover.Decide(problem.Theory, problem.Query, new() { Budget = new() { Steps = steps } });
        var before = Within(100);
        Assert.IsType<Verdict.Unknown>(before.Verdict);
        Assert.IsType<Verdict.Valid>(Within(1_000_000).Verdict);
        Assert.Equal(before, Within(100));
    }

    [GeneratedRegex(@"\b[a-z]\b(?!\()")]
    private static partial Regex Variable();
}
