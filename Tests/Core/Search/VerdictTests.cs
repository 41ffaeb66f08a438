namespace Cslid.Tests;

/// <summary>Entailments whose answers are known, each for one feature of the class or one way to go wrong.</summary>
public sealed class VerdictTests
{
    private const string Definitions =
        Case.Lists
        + """
            pred any(x, y) := x = y | exists z. x -> z * any(z, y)
            pred even(x, y) := x = y | exists z. x -> z * odd(z, y)
            pred odd(x, y) := exists z. x -> z * even(z, y)
            pred pairs(x, y) := x = y | exists a b. x -> a * a -> b * pairs(b, y)
            pred idle(x) := idle(x) | x -> nil
            pred never(x) := exists z. x -> z * never(z)
            pred more(x, y) := x = y | exists z. ls(x, z) * more(z, y)
            pred ajar(x) := exists y. ls(x, y)
            pred keyed(x, y) := x = y | exists k z. x -> (k, z) * keyed(z, y)
            pred tree(x) := x = nil | exists l r. x -> (l, r) * both(l, r)
            pred both(l, r) := tree(l) * tree(r)
            pred spine(x) := x = nil | exists r. x -> (nil, r) * spine(r)
            pred tll(x, f, n) := x = f & x -> leaf(n) | exists l r m. x -> node(l, r) * tll(l, f, m) * tll(r, m, n)
            pred row(x, d) := x = nil & d = nil | exists r e. x -> (r, d) * d -> (e, nil) * row(r, e)
            pred strip(x) := x = nil | exists r d e. x -> (r, d) * d -> (e, nil) * row(r, e)
            pred lasso(x, y) := exists z. x -> z * lasso(z, y) | exists z. x -> z * back(z, y, x)
            pred back(x, y, k) := x = y & y = k | exists z. x -> z * back(z, y, k)
            pred two(x, y) := x = y | exists z. x -> (z, y) * two(z, y)
            """;

    [Theory]
    [InlineData("x = u & ls(x, y) * ls(y, z) |- ls(u, z)")]
    [InlineData("ls(x, y) |- ls(z, y) | ls(x, y)")]
    [InlineData("never(x) |- emp")]
    [InlineData("idle(x) |- x -> nil")]
    [InlineData("more(x, y) |- any(x, y)")]
    [InlineData("odd(x, y) * odd(y, z) |- pairs(x, z)")]
    [InlineData("any(x, y) * any(u, v) |- even(x, y) * any(u, v) | odd(x, y) * even(u, v) | odd(x, y) * odd(u, v)")]
    [InlineData("exists a. ls(x, a) * ls(a, y) | x -> y |- exists b c. any(b, c) * c -> y")]
    [InlineData("ajar(x) * ajar(y) |- exists a b. any(x, a) * ls(y, b)")]
    [InlineData("keyed(x, y) * keyed(y, z) * z -> (k, nil) |- exists u j. keyed(x, u) * u -> (j, nil)")]
    [InlineData("spine(x) |- tree(x)")]
    [InlineData("x -> node(l, r) * tll(l, f, m) * tll(r, m, n) |- exists g. tll(x, g, n)")]
    [InlineData("x != nil & row(x, d) |- strip(x)")]
    [InlineData("any(x, y) |- seg(x, y) | lasso(x, y)")]
    [InlineData("ls(x, y) |- fresh w. (ls(y, w) -* ls(x, w))")]
    [InlineData("down(x) & any(x, y) * y -> z * seg(z, u) * u -> z |- exists e. any(x, e)")]
    [InlineData("down(e) & ls(x, y) * any(y, z) * z -> u * seg(u, e) |- any(x, e)")]
    [InlineData("two(x, y) |- exists e. two(e, y) | exists e. two(x, e)")]
    public void Valid(string entailment) =>
        Assert.StartsWith("valid", Case.Show(new Case(Definitions, $"check {entailment}").Decide()), StringComparison.Ordinal);

    [Theory]
    [InlineData("ls(x, z) |- x -> z")]
    [InlineData("x -> y |- x -> (y, nil) | x -> leaf(y)")]
    [InlineData("seg(x, y) |- seg(x, y) & down(x)")]
    [InlineData("idle(x) |- never(x)")]
    [InlineData("any(x, y) * any(u, v) |- even(x, y) * any(u, v) | odd(x, y) * even(u, v)")]
    [InlineData("ajar(x) * y -> nil |- exists a. a != y & ls(x, a) * y -> nil")]
    [InlineData("tree(x) |- spine(x)")]
    [InlineData("ls(x, x) & down(y) |- x -> x")]
    [InlineData("x -> y |- fresh w. x -> w")]
    public void Invalid(string entailment) =>
        Assert.StartsWith("invalid", Case.Show(new Case(Definitions, $"check {entailment}").Decide()), StringComparison.Ordinal);

    /// <summary>Each of the two inclusions holds only while the other is assumed, and the base of one fails.</summary>
    [Theory]
    [InlineData("a(x) * c(y) |- b(x) * c(y) | a(x) * d(y)")]
    [InlineData("c(y) * a(x) |- a(x) * d(y) | b(x) * c(y)")]
    public void AProofGoesWhenItsAssumptionFails(string entailment) =>
        Assert.IsType<Verdict.Invalid>(
            new Case(
                """
                pred a(x) := exists z. x -> left(z) * c(z) | x -> stop(nil)
                pred b(x) := exists z. x -> left(z) * d(z) | x -> stop(x)
                pred c(x) := exists z. x -> right(z) * a(z)
                pred d(x) := exists z. x -> right(z) * b(z)
                """,
                $"check {entailment}"
            ).Decide()
        );

    [Fact]
    public void ACountermodelHasNoSizeBound()
    {
        int[] moduli = [4, 9];
        var definitions = string.Concat(
            moduli.SelectMany(m =>
                Enumerable
                    .Range(0, m)
                    .Select(r =>
                        $"pred r{m}_{r}(x) := {(r == 0 ? "x = nil | " : "")}exists z. x -> z * r{m}_{(r + m - 1) % m}(z)\n"
                    )
            )
        );
        var others = moduli.SelectMany(m => Enumerable.Range(1, m - 1).Select(r => $"r{m}_{r}(x)"));
        var verdict = new Case(Case.Lists + definitions, $"check ls(x, nil) |- {string.Join(" | ", others)}").Decide();
        Assert.Equal(36, Assert.IsType<Verdict.Invalid>(verdict).Evidence.Model.Heap.Count);
    }

    [Fact]
    public void ALongChainNeedsNoDeepStack()
    {
        var chain = string.Join(" * ", Enumerable.Range(0, 150).Select(i => $"seg(x{i}, x{i + 1})"));
        var problem = new Case(Case.Lists, $"check x150 = nil & {chain} |- seg(x0, nil)");
        Verdict? verdict = null;
        var thread = new Thread(() => verdict = problem.Decide(), 384 * 1024);
        thread.Start();
        thread.Join();
        Assert.IsType<Verdict.Valid>(verdict);
    }

    [Theory]
    [InlineData("ls(x, y) * ls(y, z) |- ls(x, z)", "valid")]
    [InlineData("ls(x, x) & down(y) |- ls(y, y)", "valid")]
    [InlineData("ls(x, y) * ls(y, z) |- x -> y * ls(y, z)", "invalid")]
    public void ThePaperStrategyDecidesLists(string entailment, string verdict) =>
        Assert.Equal(verdict, new Case(Case.Lists, $"check {entailment}").Decide(Strategies.Paper).ToString());

    /// <summary>A search that regresses shows here, with no clock.</summary>
    [Fact]
    public Task Counts()
    {
        string Each(int count, Func<int, string> atom) => string.Join(" * ", Enumerable.Range(0, count).Select(atom));
        (string Name, string Goal)[] goals =
        [
            ("append", "ls(x, y) * ls(y, z) |- ls(x, z)"),
            ("20 segments", $"x20 = nil & {Each(20, i => $"seg(x{i}, x{i + 1})")} |- seg(x0, nil)"),
            ("20 open segments", $"{Each(20, i => $"seg(x{i}, x{i + 1})")} |- seg(x0, x20)"),
            (
                "20 segments in pairs",
                $"x20 = nil & {Each(20, i => $"seg(x{i}, x{i + 1})")} |- {Each(10, i => $"seg(x{2 * i}, x{(2 * i) + 2})")}"
            ),
            (
                "10 independent parts",
                $"{Each(10, i => $"seg(a{i}, b{i}) * seg(b{i}, nil)")} |- {Each(10, i => $"seg(a{i}, nil)")}"
            ),
            ("linked leaves", "x -> node(l, r) * tll(l, f, m) * tll(r, m, n) |- exists g. tll(x, g, n)"),
        ];
        return Verify(
            string.Join(
                '\n',
                goals.Select(goal =>
                {
                    var problem = new Case(Definitions, $"check {goal.Goal}");
                    var (verdict, counts) = Prover.Decide(problem.Theory, problem.Query, problem.Options);
                    return $"{goal.Name}: {verdict}, {counts.Goals} goals, {counts.MemoHits} memo hits, {counts.CaseSplits} case splits, proof size {counts.ProofSize}";
                })
            )
        );
    }
}
