namespace Cslid.Tests;

public sealed class FrameTests
{
    private const string Definitions = """
        pred ls(x, y) := x = y | exists z. x -> next(z) * ls(z, y)
        pred lst(x) := x = nil | exists z. x -> next(z) * lst(z)
        pred some(x, y) := x -> y | exists z. x -> z * some(z, y)
        pred back(x, y) := x = y | exists z. back(x, z) * z -> prev(y)
        pred chain(a, before, last, end) := a = end & before = last | exists b. a -> two(b, before) * chain(b, a, last, end)
        pred queue(q) := exists h t. q -> ends(h, t) * ls(h, t) * t -> next(nil)
        pred bin(t) := t = nil | exists l r. t -> node(l, r) * bin(l) * bin(r)
        pred len(x, n) := x = nil & n = 0 | exists y d. x -> key(y, d) * len(y, n - 1)
        pred part(x, y, n) := x = y & n = 0 | exists z d. x -> key(z, d) * part(z, y, n - 1)
        pred above(x, lo) := x = nil | exists y d. lo <= d & x -> key(y, d) * above(y, d)
        pred size(t, n) := t = nil & n = 0 | exists l r a. t -> node(l, r) * size(l, a) * size(r, n - a - 1)
        """;

    [Theory]
    [InlineData("a != b & x -> next(y) * bin(t) |- exists w. x -> next(w)", "exact a != b & w = y & bin(t)")]
    [InlineData("some(x, y) |- exists w. w -> y", "exact w = x & emp | some(x, w)")]
    [InlineData("x != nil & lst(x) |- exists w. w -> next(nil)", "exact ls(x, w)")]
    [InlineData("lst(x) & down(y) |- exists w. y -> next(w)", "exact ls(x, y) * lst(w)")]
    [InlineData("lst(x) & down(y) |- ls(x, y)", "exact down(y) & lst(y)")]
    [InlineData("chain(h, nil, t, nil) & down(c) |- exists n p. c -> two(n, p)", "exact chain(h, nil, p, c) * chain(n, c, t, nil)")]
    [InlineData("chain(h, nil, p, c) * chain(c, p, t, nil) |- exists l. chain(h, nil, l, nil)", "l = t & emp")]
    [InlineData("queue(q) |- exists w. w -> next(nil)", "exact exists z. q -> ends(z, w) * ls(z, w)")]
    [InlineData("x != y & back(x, y) |- exists w. x -> prev(w)", "exact x != y & back(w, y)")]
    [InlineData("x -> next(y) * ls(y, x) * bin(t) |- ls(x, x)", "bin(t)")]
    [InlineData("ls(x, y) * ls(y, z) * z -> next(nil) |- exists w. ls(x, w) * w -> next(nil)", "w = z & emp")]
    [InlineData("x -> next(a) * bin(t) | x != nil & lst(x) |- exists w. x -> next(w)", "exact w = a & bin(t) | lst(w)")]
    [InlineData("x -> y * bin(t) | x -> y * t -> node(nil, nil) |- x -> y", "exact bin(t)")]
    [InlineData("exists z. x -> next(z) * lst(z) * true |- exists w. x -> next(w)", "exact lst(w) * true")]
    [InlineData("x != nil & lst(x) |- x -> next(_)", "exists z. lst(z)")]
    [InlineData("x -> y * y -> z * bin(z) |- exists a. x -> a * exists b. a -> b", "a = y & bin(z)")]
    [InlineData("(bin(s) -* bin(t)) * s -> node(nil, nil) |- bin(s)", "(bin(s) -* bin(t))")]
    [InlineData("x -> y * x -> z |- bin(t)", "exact false")]
    [InlineData("n > 1 & len(x, n) |- exists u w d e. x -> key(u, d) * u -> key(w, e)", "exact len(w, n - 2)")]
    [InlineData("n > 0 & len(x, n) |- exists w d. w -> key(nil, d)", "exact part(x, w, n - 1)")]
    [InlineData("0 <= k & k <= n & len(x, n) |- exists w. part(x, w, k)", "exact len(w, n - k)")]
    [InlineData("part(x, y, a) * len(y, b) |- exists n. len(x, n)", "n = a + b & emp")]
    [InlineData("a <= b & above(x, b) * len(y, n + 1) |- above(x, a)", "a <= b & len(y, n + 1)")]
    [InlineData("n > 0 & size(t, n) |- exists l r. t -> node(l, r)", "exact exists z. size(l, z) * size(r, n - z - 1)")]
    [InlineData("n > 0 & part(x, y, n) |- exists w d. w -> key(y, d)", "exact part(x, w, n - 1)")]
    [InlineData("n >= 0 & len(x, n) |- exists w d. x -> key(w, d)", "invalid")]
    [InlineData("x -> next(y) | lst(x) |- exists w. x -> next(w)", "invalid")]
    public void TheFrameIsTheOneThatAPersonWouldWrite(string query, string expected)
    {
        var problem = new Case(Definitions, $"frame {query}");
        var verdict = problem.Decide();
        Assert.Equal(expected, Show(verdict));
        Assert.Equal(expected, Verified(problem, Evidence.Write(verdict).IfNone("")));
    }

    [Fact]
    public void TheFirstCellMayFollowManyEmptySegments()
    {
        var chain = string.Join(" * ", Enumerable.Range(0, 7).Select(i => $"ls(a{i}, a{i + 1})"));
        var verdict = new Case(Definitions, $"frame a0 != nil & {chain} * lst(a7) |- exists w. a0 -> next(w)").Decide();
        Assert.StartsWith("exact ", Show(verdict));
    }

    [Fact]
    public void FarAtomsStayAsTheyAre()
    {
        var far = string.Join(" * ", Enumerable.Range(0, 60).Select(i => $"ls(a{i}, a{i + 1})"));
        var problem =
            new Case(Definitions, $"frame exists z. a3 != a9 & x -> next(z) * z -> next(a0) * {far} |- exists w. x -> next(w)");
        Assert.Equal($"exact a3 != a9 & w -> next(a0) * {far}", Show(problem.Decide()));
    }

    /// <summary>The footprint takes the first 200 of 201 links, within steps that are linear in their number.</summary>
    [Theory]
    [InlineData("ls(a#, a+)", "ls(a0, a200)", "ls(a200, a201)")]
    [InlineData("a# -> next(a+)", "exists w. ls(a0, w) * w -> next(a200)", "w = a199 & a200 -> next(a201)")]
    [InlineData("some(a#, a+)", "exists w. some(a0, w) * w -> a200", "some(a200, a201)")]
    [InlineData("a# -> key(a+, d)", "exists n. part(a0, a200, n)", "n = 200 & a200 -> key(a201, d)")]
    public void ALargeFootprintIsReadOffAModel(string link, string footprint, string expected)
    {
        var chain = string.Join(" * ", Enumerable.Range(0, 201).Select(i => link.Replace("#", $"{i}").Replace("+", $"{i + 1}")));
        Assert.Equal(expected, Show(new Case(Definitions, $"frame {chain} |- {footprint}").Decide(Strategies.Default, 300_000)));
    }

    [Fact]
    public void AFootprintOfManyAtomsMayBeExact()
    {
        var chain = string.Join(" * ", Enumerable.Range(0, 30).Select(i => $"ls(a{i}, a{i + 1})"));
        Assert.Equal("exact bin(t)", Show(new Case(Definitions, $"frame {chain} * bin(t) |- {chain}").Decide()));
    }

    [Fact]
    public void AFootprintThatDoesNotFitItsQueryIsIllFormed()
    {
        var cell = SymbolicHeap.Of(new PointsTo("x", ["w"]));
        Assert.All((SymbolicHeap[])[cell.Hiding("w"), SymbolicHeap.Of(new Call("absent", []))], footprint =>
            Assert.Equal(UnknownCause.IllFormed,
                Assert.IsType<Verdict.Unknown>(Prover.Decide([], new FrameQuery([cell], footprint))).Cause));
    }

    [Fact]
    public void EvidenceShowsOnlyItsOwnFrame()
    {
        var (exact, lossy) = (new Case(Definitions, "frame x -> y * bin(t) |- x -> y"),
            new Case(Definitions, "frame x -> y * bin(t) |- some(x, y)"));
        var (honest, other) = (JsonOf(exact.Decide()), JsonOf(lossy.Decide()));
        other["converse"] = honest["converse"]?.DeepClone();
        Assert.StartsWith("the proof that the frame is exact is refused", Verified(lossy, other.ToJsonString()));

        var stronger = honest.ToJsonString().Replace("[\"variable\",\"t\"]", "[\"nil\"]", StringComparison.Ordinal);
        Assert.StartsWith("the proof that the frame follows is refused", Verified(exact, stronger));

        var contained = new Case(Definitions, "check x -> y * bin(t) |- x -> y * true").Decide();
        Assert.Equal("the evidence has no frame", Verified(exact, JsonOf(contained).ToJsonString()));
    }

    internal static string Show(Verdict verdict) =>
        verdict is Verdict.Valid { Frame.Case: Frame frame } ? $"{(frame.IsExact ? "exact " : "")}{frame}" : verdict.ToString();

    internal static string Verified(Case problem, string json) =>
        Evidence.Verify(problem.Theory, problem.Query, json, Budget.Unlimited).Match(Show, refusal => refusal);

    private static System.Text.Json.Nodes.JsonNode JsonOf(Verdict verdict) =>
        System.Text.Json.Nodes.JsonNode.Parse(Evidence.Write(verdict).IfNone("{}")) ?? throw new FormatException();
}
