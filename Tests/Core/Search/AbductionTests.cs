using System.Text.Json.Nodes;

namespace Cslid.Tests;

public sealed class AbductionTests
{
    private const string Definitions = """
        pred chain(x, y) := x -> link(y) | exists z. x -> link(z) * chain(z, y)
        pred arc(x, y) := x = y | exists z. x -> link(z) * arc(z, y)
        pred back(x, y) := x = y | exists z. back(x, z) * z -> link(y)
        pred ring(x) := exists y. x -> link(y) * arc(y, x)
        pred two(h, p, t, e, n) := h = e & p = t & n = 0 | exists z. h -> dual(z, p) * two(z, h, t, e, n - 1)
        pred rose(t) := exists c. t -> bloom(c) * bush(c)
        pred bush(c) := c = nil | exists t s. c -> twig(t, s) * rose(t) * bush(s)
        pred size(t, n) := t = nil & n = 0 | exists l r a. t -> bin(l, r) * size(l, a) * size(r, n - a - 1)
        pred tall(t, h) := t = nil & h = 0 | exists l r a b. h = max(a, b) + 1 & t -> bin(l, r) * tall(l, a) * tall(r, b)
        pred heap(t, lo) := t = nil | exists l r k. lo <= k & t -> prio(l, r, k) * heap(l, k) * heap(r, k)
        pred any(x, n) := x = nil & n = 0 | exists y d. x -> coin(y, d) * any(y, n - 1)
        pred rising(x, n, lo) := x = nil & n = 0 | exists y d. lo <= d & x -> coin(y, d) * rising(y, n - 1, d)
        pred run(x, y, n, lo, hi) := x = y & n = 0 & lo <= hi | exists z d. lo <= d & x -> coin(z, d) * run(z, y, n - 1, d, hi)
        pred stack(s, n) := exists h. s -> top(h, n) * any(h, n)
        """;

    [Theory]
    [InlineData("a -> link(b) * ring(r) |- ring(r)", "emp")]
    [InlineData("a -> link(b) |- exists z. b -> link(z)", "b -> link(z1)")]
    [InlineData("a -> link(b) |- a -> link(a)", "a = b & emp")]
    [InlineData("chain(a, b) |- chain(a, c)", "chain(b, c)")]
    [InlineData("a -> link(b) * arc(b, c) |- ring(a)", "arc(c, a)")]
    [InlineData("arc(a, b) * b -> link(c) |- arc(a, c) * ring(r)", "ring(r)")]
    [InlineData("arc(a, b) |- exists w. a -> link(w)", "a != b & emp")]
    [InlineData("emp |- exists w. arc(a, w) * w -> link(nil)", "arc(a, z) * z -> link(nil)")]
    [InlineData("arc(a, b) | arc(a, c) |- arc(a, nil)", "arc(b, nil) * arc(c, nil)")]
    [InlineData("a -> link(b) | a = nil & emp |- exists w. a -> link(w)", "a != nil & emp")]
    [InlineData("t -> bloom(c) * c -> twig(u, s) * bush(s) |- rose(t)", "rose(u)")]
    [InlineData("two(h, nil, t, nil, n) |- exists p. t -> dual(nil, p)", "h != nil & emp")]
    [InlineData("two(h, nil, p, c, n) |- exists t. two(h, nil, t, nil, m)", "two(c, p, z, nil, m - n)")]
    [InlineData("(size(h, k) -*? size(t, n)) |- size(t, n)", "size(h, k)")]
    [InlineData("t -> bin(l, r) * tall(l, a) * tall(r, b) |- tall(t, h)", "h = max(a, b) + 1 & emp")]
    [InlineData("t -> prio(l, r, k) * heap(l, j) |- heap(t, 0)", "0 <= k & k <= j & heap(r, k)")]
    [InlineData("run(x, y, n, lo, hi) |- rising(x, m, lo)", "rising(y, m - n, hi)")]
    [InlineData("rising(x, n, lo) |- any(x, m)", "n = m & emp")]
    [InlineData("chain(a, b) |- arc(a, c)", "arc(b, c)")]
    [InlineData("arc(a, b) |- chain(a, b)", "a != b & emp")]
    [InlineData("back(a, b) |- back(a, c)", "back(b, c)")]
    [InlineData("a -> link(b) |- back(a, c)", "back(b, c)")]
    [InlineData("any(x, n) |- exists y d z e. x -> coin(y, d) * y -> coin(z, e)", "2 <= n & emp")]
    [InlineData("stack(s, n) |- exists h k y d. s -> top(h, k) * h -> coin(y, d)", "0 < n & emp")]
    [InlineData("any(x, n) |- (m = n + 1 | m = 2n) & any(y, m)", "(m = n + 1 | m = 2n) & any(y, m)")]
    [InlineData("n > 0 & m < n & any(x, n) |- x = nil & emp", "invalid: x != nil & true")]
    [InlineData("a -> link(b) * c -> link(b) |- a = c & emp", "invalid: a != c & true")]
    [InlineData("n < 0 & emp | x = nil & n = 1 & emp |- any(x, n)", "invalid: n < 0 & true | x = nil & n = 1 & true")]
    [InlineData("a -> link(b) * a -> link(c) |- ring(r)", "invalid: false")]
    public void TheMissingPartIsTheOneThatAPersonWouldWrite(string query, string expected)
    {
        var problem = Abduce(query);
        var verdict = problem.Decide();
        Assert.Equal(expected, Show(verdict));
        Assert.Equal(expected, Verified(problem, JsonOf(verdict)));
    }

    [Theory]
    [InlineData("a -> link(b) |- exists w. a -> bloom(w)")]
    [InlineData("exists b. a -> link(b) |- arc(a, nil)")]
    public void AFailureThatIsNoPureContradictionIsUnknown(string query) =>
        Assert.StartsWith("no missing part was found", Assert.IsType<Verdict.Unknown>(Abduce(query).Decide()).Reason);

    [Fact]
    public void AMissingCellBesideManyAtomsTakesLinearSteps()
    {
        var chain = string.Join(" * ", Enumerable.Range(0, 1000).Select(i => $"arc(a{i}, a{i + 1})"));
        Assert.Equal("x -> link(z)", Show(Abduce($"{chain} |- exists w. x -> link(w)").Decide(Strategies.Default, 600_000)));
    }

    [Fact]
    public void AMissingPartNeedsItsOwnFrameAndItsOwnModel()
    {
        var problem = Abduce("a -> link(b) |- arc(a, nil)");
        JsonNode With(string member, string query)
        {
            var evidence = JsonOf(problem.Decide());
            evidence[member] = JsonOf(Abduce(query).Decide())[member]?.DeepClone();
            return evidence;
        }

        Assert.StartsWith("the proof that the frame follows is refused",
            Verified(problem, With("missing", "a -> link(b) |- chain(a, nil)")));
        Assert.StartsWith("the model of the antecedent and", Verified(problem, With("model", "a -> link(b) |- arc(a, b)")));
    }

    /// <summary>With <c>a = nil</c> the frame is <c>false</c> and is proved, so only the lack of a model refuses it.</summary>
    [Fact]
    public void AMissingPartThatContradictsTheAntecedentIsRefused()
    {
        var problem = Abduce("a -> link(b) |- ring(r)");
        var evidence = JsonOf(problem.Decide());
        evidence["missing"] = JsonOf(Abduce("c -> link(a) |- c -> link(nil)").Decide())["missing"]?.DeepClone();
        evidence["framed"] = JsonOf(new Case(Definitions, "frame a = nil & a -> link(b) |- ring(r)").Decide());
        Assert.StartsWith("the model of the antecedent and", Verified(problem, evidence));
    }

    [Fact]
    public void AContradictionIsPureAndIsAboutItsOwnQuery()
    {
        var (problem, other) = (Abduce("a = nil & emp |- a -> link(b)"), Abduce("a = nil & emp |- arc(a, b)"));
        var evidence = JsonOf(problem.Decide());
        Assert.StartsWith("the proof that the footprint denies", Verified(other, evidence));

        evidence["fact"] = JsonOf(Abduce("emp |- a -> link(b)").Decide())["missing"]?.DeepClone();
        Assert.Equal("the fact speaks of the heap", Verified(problem, evidence));
    }

    [Fact]
    public void AVerdictAnswersOnlyItsOwnQuestion()
    {
        foreach (var query in (string[])["emp |- a -> link(b)", "a = nil & emp |- a -> link(b)"])
        {
            var (problem, meter) = (Abduce(query), new Core.Kernel.Metering.Meter(Budget.Unlimited));
            var (asked, verdict) = ((AbductionQuery)problem.Query, problem.Decide());
            Query[] queries =
                [asked, new AbductionQuery(asked.Antecedent, asked.Footprint), new FrameQuery(asked.Antecedent, asked.Footprint)];
            Assert.Equal([true, false, false], queries.Select(one => problem.Theory.Pose(one, meter).Confirm(verdict).IsRight));
        }
    }

    internal static string Show(Verdict verdict) => verdict switch
    {
        Verdict.Valid { Missing.Case: MissingPart missing } => $"{missing}",
        Verdict.Contradictory(var contradiction) => $"{verdict}: {contradiction}",
        _ => $"{verdict}",
    };

    private static Case Abduce(string query) => new(Definitions, $"abduce {query}");

    private static string Verified(Case problem, JsonNode evidence) =>
        Evidence.Verify(problem.Theory, problem.Query, evidence.ToJsonString(), Budget.Unlimited).Match(Show, refusal => refusal);

    private static JsonNode JsonOf(Verdict verdict) => JsonNode.Parse(Evidence.Write(verdict).IfNone("{}")) ?? throw new FormatException();
}
