using Cslid.Core.Lemmas;

namespace Cslid.Tests;

public sealed class UnrootedTests
{
    private const string Definitions = """
        pred ls(x, y) := x = y | exists z. x -> z * ls(z, y)
        pred rls(x, y) := x = y | exists z. rls(x, z) * z -> y
        pred even(x, y) := x = y | exists z. odd(x, z) * z -> y
        pred odd(x, y) := exists z. even(x, z) * z -> y
        pred cat(x, y) := x -> y | exists z. cat(x, z) * cat(z, y)
        pred onion(x, y) := x = y | x -> y | exists a b. x -> a * onion(a, b) * b -> y
        pred tree(x) := x = nil | exists l r. x -> (l, r) * tree(l) * tree(r)
        pred context(x, y) := x = y | exists l r. x -> (l, r) * context(l, y) * tree(r) | exists l r. x -> (l, r) * tree(l) * context(r, y)
        pred above(x, y) := x = y | exists p r. above(x, p) * p -> (y, r) * tree(r) | exists p l. above(x, p) * p -> (l, y) * tree(l)
        pred dll(h, p, n, t) := h = n & p = t | exists z. h -> (p, z) * dll(z, h, n, t)
        pred ends(h, p, n, t) := h = n & p = t | exists z. h -> (p, z) * ends(z, h, n, t) | exists z. ends(h, p, t, z) * t -> (z, n)
        pred shell(h, p, t, n) := h = n & p = t | h = t & h -> (p, n) | exists a b. h -> (p, a) * shell(a, h, b, t) * t -> (b, n)
        """;

    private const string Long = "dll(a, b, c, d) * dll(c, d, e, f) * dll(e, f, g, h) |- shell(a, b, h, g)";

    [Theory]
    [InlineData("ls(x, y) * rls(y, z) |- rls(x, z)", "ls(x, y) * rls(z, y) |- rls(x, z)")]
    [InlineData("odd(x, y) * odd(y, z) |- even(x, z)", "odd(x, y) * even(y, z) |- even(x, z)")]
    [InlineData("ls(x, y) |- even(x, y) | odd(x, y)", "ls(x, y) |- even(x, y)")]
    [InlineData("context(x, y) |- above(x, y)", "context(x, y) |- above(y, x)")]
    [InlineData("above(x, y) * tree(y) |- tree(x)", "above(x, y) * tree(z) |- tree(x)")]
    [InlineData(
        "ends(a, p, c, b) * ends(c, b, n, d) |- dll(a, p, n, d)",
        "ends(a, p, c, b) * ends(c, p, n, d) |- dll(a, p, n, d)"
    )]
    [InlineData("dll(h, p, n, t) |- ends(h, p, n, t)", "dll(h, p, n, t) |- ends(t, n, p, h)")]
    [InlineData("cat(x, y) |- onion(x, y)", "onion(x, y) |- cat(x, y)")]
    [InlineData("onion(x, y) * onion(y, z) |- onion(x, z)", "onion(x, y) * onion(y, z) |- onion(x, y)")]
    public void AnEntailmentIsProvedAndItsFalseVariantRefuted(string valid, string invalid)
    {
        Assert.IsType<Verdict.Valid>(new Case(Definitions, $"check {valid}").Decide());
        Assert.IsType<Verdict.Invalid>(new Case(Definitions, $"check {invalid}").Decide());
    }

    [Fact]
    public Task Conjectures()
    {
        var goal = new Case(Definitions, "check emp |- emp").Goal;
        var (roots, pairs) = RootedDefinitions.Of(goal.Context, [new(1), new(4), new(5)]);
        var signature = roots.Signature;
        var printer = goal.Prepared.Externalizer(signature);
        var twins = signature
            .Reached([.. pairs.Select(pair => pair.Twin)])
            .Order()
            .Select(symbol => printer.Definition(symbol).ToString());
        var compositions = Core.Lemmas.ShapeConjectures.Compositions(roots, new(1))
            .Select(guess => printer.Entailment(guess, [Term.Nil, "x", "y", "m"]).ToString());
        return Verify(string.Join('\n', twins.Concat(compositions)));
    }

    [Fact]
    public void AnUnknownNamesThePredicateAndSuggestsALemma() =>
        Assert.Matches(
            "shell has no root: clause 3.*a lemma may help",
            Assert.IsType<Verdict.Unknown>(new Case(Definitions, $"check {Long}").Decide(Strategies.Default, 100_000)).Reason
        );

    [Fact]
    public void TheFirstOfManyLemmasStillServes()
    {
        var later = string.Concat(Enumerable.Repeat("lemma x -> y |- x -> y\n", 40));
        Assert.IsType<Verdict.Valid>(
            new Case(Definitions, $"lemma dll(h, p, n, t) |- shell(h, p, t, n)\n{later}check {Long}").Decide());
    }

    [Fact]
    public void ALemmaIsProvedInsideTheEvidenceThatUsesIt()
    {
        var problem = new Case(Definitions, $"lemma dll(h, p, n, t) |- shell(h, p, t, n)\ncheck {Long}");
        var verdict = Assert.IsType<Verdict.Valid>(problem.Decide());
        Assert.Contains(verdict.Evidence.Proof.Steps, step => step.Rule == "Lemma R");
        var json = Evidence.Write(verdict).IfNone("");
        Assert.Equal(
            "valid",
            Evidence.Verify(problem.Theory, problem.Query, json, Budget.Unlimited).Match(v => v.ToString(), refusal => refusal)
        );
    }

    [Fact]
    public void AFalseLemmaIsNeverAssumed()
    {
        const string Six = "exists a b c d e. x -> a * a -> b * b -> c * c -> d * d -> e * e -> y";
        var verdict = new Case(Definitions, $"lemma onion(x, y) |- cat(y, x)\ncheck {Six} |- cat(y, x)").Decide();
        Assert.IsType<Verdict.Invalid>(verdict);
    }
}
