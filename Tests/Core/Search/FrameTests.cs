namespace Cslid.Tests;

public sealed class FrameTests
{
    private const string Definitions = """
        pred ls(x, y) := x = y | exists z. x -> next(z) * ls(z, y)
        pred away(x, y) := x = y | exists z. x != y & x -> next(z) * away(z, y)
        pred span(x, lo, hi) := x = nil | exists y d l h. lo = min(d, l) & hi = max(d, h) & x -> key(y, d) * span(y, l, h)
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
        pred tall(t, h) := t = nil & h = 0 | exists l r a b. h = max(a, b) + 1 & t -> node(l, r) * tall(l, a) * tall(r, b)
        """;

    [Theory]
    [InlineData("a != b & x -> next(y) * bin(t) |- exists w. x -> next(w)", "exact w = y & a != b & x != nil & bin(t)")]
    [InlineData("some(x, y) |- exists w. w -> y", "exact w = x & x != nil & emp | w != nil & some(x, w)")]
    [InlineData("x != nil & lst(x) |- exists w. w -> next(nil)", "exact x != nil & w != nil & ls(x, w)")]
    [InlineData("lst(x) & down(y) |- exists w. y -> next(w)", "exact y != nil & ls(x, y) * lst(w)")]
    [InlineData("lst(x) & down(y) |- ls(x, y)", "exact y != nil & down(y) & lst(y)")]
    [InlineData("chain(h, nil, t, nil) & down(c) |- exists n p. c -> two(n, p)",
        "exact c != nil & chain(h, nil, p, c) * chain(n, c, t, nil)")]
    [InlineData("chain(h, nil, p, c) * chain(c, p, t, nil) |- exists l. chain(h, nil, l, nil)", "l = t & emp")]
    [InlineData("queue(q) |- exists w. w -> next(nil)", "exact exists z. w != nil & q -> ends(z, w) * ls(z, w)")]
    [InlineData("x != y & back(x, y) |- exists w. x -> prev(w)", "exact x != y & x != nil & back(w, y)")]
    [InlineData("x -> next(y) * ls(y, x) * bin(t) |- ls(x, x)", "x != nil & bin(t)")]
    [InlineData("ls(x, y) * ls(y, z) * z -> next(nil) |- exists w. ls(x, w) * w -> next(nil)", "w = z & z != nil & emp")]
    [InlineData("x -> next(a) * bin(t) | x != nil & lst(x) |- exists w. x -> next(w)",
        "exact w = a & x != nil & bin(t) | x != nil & lst(w)")]
    [InlineData("x -> y * bin(t) | x -> y * t -> node(nil, nil) |- x -> y", "exact x != nil & bin(t)")]
    [InlineData("exists z. x -> next(z) * lst(z) * true |- exists w. x -> next(w)", "exact x != nil & lst(w) * true")]
    [InlineData("x != nil & lst(x) |- x -> next(_)", "exists z. x != nil & lst(z)")]
    [InlineData("x -> y * y -> z * bin(z) |- exists a. x -> a * exists b. a -> b", "a = y & x != nil & y != nil & bin(z)")]
    [InlineData("(bin(s) -* bin(t)) * s -> node(nil, nil) |- bin(s)", "s != nil & (bin(s) -* bin(t))")]
    [InlineData("x -> y * x -> z |- bin(t)", "exact false")]
    [InlineData("n > 1 & len(x, n) |- exists u w d e. x -> key(u, d) * u -> key(w, e)",
        "exact x != nil & u != nil & 2 <= n & len(w, n - 2)")]
    [InlineData("n > 0 & len(x, n) |- exists w d. w -> key(nil, d)", "exact w != nil & 0 < n & part(x, w, n - 1)")]
    [InlineData("0 <= k & k <= n & len(x, n) |- exists w. part(x, w, k)", "exact 0 <= k & k <= n & len(w, n - k)")]
    [InlineData("part(x, y, a) * len(y, b) |- exists n. len(x, n)", "n = a + b & 0 <= a & 0 <= b & emp")]
    [InlineData("a <= b & above(x, b) * len(y, n + 1) |- above(x, a)", "a <= b & len(y, n + 1)")]
    [InlineData("n > 0 & size(t, n) |- exists l r. t -> node(l, r)",
        "exact exists i. t != nil & 0 < n & size(l, i) * size(r, n - i - 1)")]
    [InlineData("n > 0 & part(x, y, n) |- exists w d. w -> key(y, d)", "exact w != nil & 0 < n & part(x, w, n - 1)")]
    [InlineData("x != nil & len(x, n) |- exists m. len(x, m)", "exact m = n & x != nil & 0 < n & emp")]
    [InlineData("x = nil & len(x, n) * y -> next(x) |- y -> next(nil)", "exact x = nil & y != nil & n = 0 & emp")]
    [InlineData("x -> key(y, d) * above(y, d) |- exists lo. above(x, lo)", "lo = d & x != nil & emp")]
    [InlineData("above(x, a) * above(y, b) |- exists lo. above(x, lo) * above(y, lo)", "lo = min(b, a) & emp")]
    [InlineData("t != nil & tall(t, h) |- exists l r. t -> node(l, r)",
        "exact exists i i1. h = max(i, i1) + 1 & t != nil & tall(l, i) * tall(r, i1)")]
    [InlineData("size(t, n) & down(s) |- exists m. size(s, m)", "exact s != nil & 0 < m & (size(s, m) -*? size(t, n))")]
    [InlineData("h = max(a, b) & tall(t, a) |- exists k. k <= h & tall(t, k)", "exact k = a & 0 <= a & h = max(a, b) & emp")]
    [InlineData("away(x, y) & down(c) |- exists w. c -> next(w)", "exact c != y & c != nil & (away(c, y) -*? away(x, y)) * away(w, y)")]
    [InlineData("x -> next(x) |- exists w unused. ls(x, w)", "w = x & x != nil & emp")]
    [InlineData("x -> z & down(y) |- x -> z", "exact x != nil & y != nil & y = x & emp")]
    [InlineData("len(nil, a) * len(nil, b) & a = b |- exists k. len(nil, k) * len(nil, k)", "exact k = a & a = 0 & a = b & emp")]
    [InlineData("len(x, n) & down(y) |- len(x, n)", "y != nil & 0 <= n & emp")]
    [InlineData("x -> y |- down(x) & emp", "invalid")]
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
        Assert.Equal($"exact a3 != a9 & x != nil & w -> next(a0) * {far}", Show(problem.Decide()));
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
        var frame = Show(new Case(Definitions, $"frame {chain} |- {footprint}").Decide(Strategies.Default, 300_000));
        Assert.Equal(expected, System.Text.RegularExpressions.Regex.Replace(frame, @"a\d+ != nil & ", ""));
    }

    [Fact]
    public void AFootprintOfManyAtomsMayBeExact()
    {
        var chain = string.Join(" * ", Enumerable.Range(0, 30).Select(i => $"ls(a{i}, a{i + 1})"));
        Assert.Equal("exact bin(t)", Show(new Case(Definitions, $"frame {chain} * bin(t) |- {chain}").Decide()));
    }

    [Fact]
    public void ManyMinimaAndMaximaStillGiveOneDisjunct()
    {
        var (left, right) = ("x != nil & y != nil & span(x, a, b) * span(y, a, c)", "exists u d v e. x -> key(u, d) * y -> key(v, e)");
        var verdict = new Case(Definitions, $"frame {left} |- {right}").Decide();
        var frame = Assert.IsType<Frame>(Assert.IsType<Verdict.Valid>(verdict).Frame.Case);
        Assert.Single(frame.Disjuncts);
        Assert.IsType<Verdict.Valid>(new Case(Definitions, $"check {left} |- {right} * ({frame})").Decide(Strategies.Default, 1_000_000));
    }

    [Fact]
    public void BoundNamesDoNotGrowFromStepToStep()
    {
        var state = "size(t0, n) & n > 0";
        for (var step = 0; step < 12; step++)
        {
            var problem = new Case(Definitions, $"frame t{step} != nil & ({state}) |- exists t{step + 1}. t{step} -> node(t{step + 1}, _)");
            state = Show(problem.Decide()).Replace("exact ", "", StringComparison.Ordinal);
        }

        var bound = Assert.Single(new Case(Definitions, $"sat {state}").Entailment.Antecedent).Exists;
        Assert.Equal(24, bound.Count);
        Assert.All(bound, name => Assert.InRange(name.Length, 1, 3));
    }

    [Fact]
    public void AFrameWithTrueSaysThatItIsDegradedAndKeepsWhatItCan()
    {
        var problem = new Case(Definitions, "frame x != nil & lst(x) * y -> z * len(u, n) |- exists v w. x -> next(v) * y -> w");
        var limits = Core.Common.SearchLimits.Default with { RearrangementSteps = 0, FrameStepsPerAtom = 0 };
        var verdict = problem.Decide(limits, 30_000_000);
        Assert.Equal("w = z & x != nil & len(u, n) * true", Show(verdict));
        var verified = Evidence.Verify(problem.Theory, problem.Query, Evidence.Write(verdict).IfNone(""), Budget.Unlimited);
        Assert.All([verdict, verified.IfLeft(verdict => new Verdict.Unknown(verdict))], one =>
            Assert.True(one is Verdict.Valid { Frame.Case: Frame { IsDegraded: true } }));
        Assert.False(problem.Decide() is Verdict.Valid { Frame.Case: Frame { IsDegraded: true } });

        var cases = new Case(Definitions, "frame x != nil & lst(x) * len(u, n) | x -> next(y) * len(u, m) |- exists v. x -> next(v)");
        Assert.Equal("x != nil & len(u, n) * true | v = y & len(u, m)", Show(cases.Decide(limits, 30_000_000)));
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
