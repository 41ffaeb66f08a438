namespace Cslid.Tests;

public sealed class IntegerTests
{
    private const string Definitions = """
        pred ls(x, y, n) := x = y & n = 0 | exists z d. x -> (z, d) * ls(z, y, n - 1)
        pred back(x, y, n) := x = y & n = 0 | exists z d. back(x, z, n - 1) * z -> (y, d)
        pred pairs(x, y, n) := x = y & n = 0 | exists u v d e. x -> (u, d) * u -> (v, e) * pairs(v, y, n - 2)
        pred sum(x, y, s) := x = y & s = 0 | exists z d. x -> (z, d) * sum(z, y, s - d)
        pred sorted(x, y, lo, hi) := x = y & lo <= hi | exists z d. lo <= d & x -> (z, d) * sorted(z, y, d, hi)
        pred queue(h, t, n) := h = nil & t = nil & n = 0 | exists d. ls(h, t, n - 1) * t -> (nil, d)
        pred size(t, n) := t = nil & n = 0 | exists l r k a b. n = a + b + 1 & t -> node(l, r, k) * size(l, a) * size(r, b)
        pred keys(t, lo, hi, n) := t = nil & n = 0
            | exists l r k a b. lo <= k & k <= hi & n = a + b + 1 & t -> node(l, r, k) * keys(l, lo, k - 1, a) * keys(r, k + 1, hi, b)
        pred cells(n) := n = 0 | exists x z d. x -> (z, d) * cells(n - 1)
        pred stairs(x, n, s) := x = nil & n = 0 & s = 0 | exists z. x -> (z, n) * stairs(z, n - 1, s - n)

        """;

    [Theory]
    [InlineData("0 <= k & k <= n & ls(x, y, n) |- exists z. ls(x, z, k) * ls(z, y, n - k)")]
    [InlineData("n >= 2 & ls(x, y, n) |- exists u v d e. ls(x, u, n - 2) * u -> (v, d) * v -> (y, e)")]
    [InlineData("ls(x, y, n) |- back(x, y, n)")]
    [InlineData("back(x, y, n) * ls(y, z, m) |- ls(x, z, n + m)")]
    [InlineData("ls(x, y, 2n) |- pairs(x, y, 2n)")]
    [InlineData("pairs(x, y, n) |- exists k. n = 2k & ls(x, y, n)")]
    [InlineData("sum(x, y, s) * sum(y, z, t) |- sum(x, z, s + t)")]
    [InlineData("sorted(x, y, a, b) |- exists n. ls(x, y, n)")]
    [InlineData("sorted(x, y, a, b) |- sorted(x, y, a - 5, b + 5)")]
    [InlineData("a <= p & p <= b & sorted(x, y, a, b) |- exists z. sorted(x, z, a, p) * sorted(z, y, p, b)")]
    [InlineData("ls(h, nil, n) |- exists t. queue(h, t, n)")]
    [InlineData("keys(t, lo, hi, n) |- size(t, n)")]
    [InlineData("lo <= hi & keys(t, lo, hi, n) |- n <= hi - lo + 1 & keys(t, lo, hi, n)")]
    [InlineData("ls(x, y, n) |- cells(n)")]
    [InlineData("n > 0 & ls(x, y, n) |- down(x) & true")]
    [InlineData("up(x) & ls(x, y, n) |- n = 0 & emp")]
    public void IsValid(string entailment) => Assert.IsType<Verdict.Valid>(new Case(Definitions, $"check {entailment}").Decide());

    [Theory]
    [InlineData("pairs(x, y, 2k + 1)")]
    [InlineData("b < a & sorted(x, y, a, b)")]
    [InlineData("n > 0 & m > 0 & ls(x, y, n) * ls(x, z, m)")]
    [InlineData("n > 0 & n > hi - lo + 1 & keys(t, lo, hi, n)")]
    public void IsUnsat(string formula) => Assert.IsType<Verdict.Unsat>(new Case(Definitions, $"sat {formula}").Decide());

    [Theory]
    [InlineData("ls(x, y, 3#) |- exists z. ls(x, z, 1#) * ls(z, y, 2#)")]
    [InlineData("ls(x, y, 1#) * back(y, z, 7#) |- back(x, z, 8#)")]
    public void NoProofGrowsWithItsConstants(string pattern)
    {
        int Size(int zeros)
        {
            var problem = new Case(Definitions, $"check {pattern.Replace("#", new string('0', zeros), StringComparison.Ordinal)}");
            return Assert.IsType<Verdict.Valid>(problem.Decide()).Evidence.Graph.Nodes.Length;
        }

        Assert.Equal(Size(3), Size(40));
    }

    [Fact]
    public void ALemmaClosesWhatTheSearchGivesUp()
    {
        const string Goal = "check cells(n) * cells(m) * cells(k) |- cells(n + m + k)";
        const string Lemma = "lemma cells(a) * cells(b) |- cells(a + b)\n";
        Assert.IsType<Verdict.Unknown>(new Case(Definitions, Goal).Decide(Strategies.Default, 2_000_000));
        Assert.IsType<Verdict.Valid>(new Case(Definitions, Lemma + Goal).Decide(Strategies.Default, 2_000_000));
    }

    [Fact]
    public void AFalseLemmaProvesNothing()
    {
        var problem = new Case(Definitions, "lemma stairs(x, n, s) |- s = n & true\ncheck n > 1 & stairs(x, n, s) |- false");
        Assert.IsType<Verdict.Invalid>(problem.Decide());
    }

    [Fact]
    public void AnUnknownOffersAPartOfTheQueryInItsOwnNames()
    {
        var problem =
            new Case(Definitions, "check stairs(x, k, s) * ls(a, b, m) |- exists u. u >= 100k - 4950 & stairs(x, k, u) * back(a, b, m)");
        var reason = Assert.IsType<Verdict.Unknown>(problem.Decide(Strategies.Default, 300_000)).Reason;
        var lemma = new Case(Definitions, $"lemma {reason.Split('`')[1]}").Entailment;
        Assert.Equal("stairs(x, k, s)", Assert.Single(lemma.Antecedent[0].Atoms).ToString());
    }

    [Fact]
    public void AnUnknownDoesNotOfferTheQueryItself()
    {
        var problem = new Case(Definitions, "check stairs(x, n, s) * stairs(y, n, u) |- s = u & true");
        var reason = Assert.IsType<Verdict.Unknown>(problem.Decide(Strategies.Default, 300_000)).Reason;
        Assert.EndsWith("a lemma may help", reason, StringComparison.Ordinal);
    }

    [Fact]
    public void VerdictsAgreeWithBruteForceAndSurviveJson()
    {
        var unknown = 0;
        var valid = Seeded.Count(IntegerGenerators.Entailments, 120, problem =>
        {
            var verdict = problem.Decide(Strategies.Default, 500_000);
            Assert.False(verdict is Verdict.Unknown { Cause: UnknownCause.EvidenceRefused }, Case.Show(verdict));
            unknown += verdict is Verdict.Unknown ? 1 : 0;
            Assert.All(Evidence.Write(verdict), json =>
                Assert.Equal($"{verdict}", Evidence.Verify(problem.Theory, problem.Query, json, Budget.Unlimited).Match(
                    shown => $"{shown}", refusal => refusal)));
            Assert.Null(
                verdict is Verdict.Valid ? new IntegerOracle(problem.Document.Definitions).Countermodel(problem.Entailment) : null);
            return verdict is Verdict.Valid;
        });
        Assert.InRange(valid, 20, 100);
        Assert.InRange(unknown, 0, 6);
    }
}
