using CsCheck;

namespace Cslid.Tests;

/// <summary>
/// Queries with conditions. In a text, <c>[template]</c> stands for thirty conjuncts, in which # counts from 0 and $ from 1.
/// </summary>
public sealed class ConditionTests
{
    private const string Branches = "[a$ = ite(c# > 0, a# + 1, a# + 2)]";
    private const string Noise = "[(u# = 0 => u$ > w#)]";

    private static readonly string Definitions = Case.Lists + Case.Measured + $"""
        pred sorted(x, lo) := x = nil | exists y d. lo <= d & x -> item(y, d) * sorted(y, d)
        pred tree(t) := t = nil | exists l r. t -> (l, r) * tree(l) * tree(r)
        pred rb(t, c, h) := t = nil & c = 0 & h = 1 | exists l r a b k. t -> fork(l, r, c) * rb(l, a, k) * rb(r, b, k)
            & (c = 0 | c = 1) & (c = 1 => a = 0 & b = 0) & h = ite(c = 0, k + 1, k)
        pred words(x, y, n) := x = y & n = 0 | exists z m {Each("k#", " ")}. x -> word(z, {Each("k#", ", ")}) * words(z, y, m)
            & {Each("(k# = 0 | k# = 1)", " & ")} & n = m + ite(k0 = 0, 1, 2)
        """;

    [Theory]
    [InlineData("valid", $"{Branches} |- a0 + 30 <= a30 & emp")]
    [InlineData("invalid", $"{Branches} |- a0 + 37 != a30 & emp")]
    [InlineData("valid", "[abs(a$ - a#) <= 5] |- abs(a30 - a0) <= 150 & emp")]
    [InlineData("valid", $"{Noise} & x -> y |- {Noise} & x -> y")]
    [InlineData("valid", $"{Noise} & list(x, y, n) * list(y, z, m) |- list(x, z, n + m)")]
    [InlineData("valid", $"{Branches} & a0 >= 0 & list(x, nil, a30) |- exists y. x -> y * list(y, nil, a30 - 1)")]
    [InlineData("valid", $"{Branches} & sorted(x, a30) |- sorted(x, a0)")]
    [InlineData("invalid", $"{Branches} & sorted(x, a0) |- sorted(x, a30)")]
    [InlineData("valid", "[(f# = nil => p# = p$) & (f# != nil => p$ = p#)] & seg(x, p0) * seg(p30, nil) |- seg(x, nil)")]
    [InlineData("invalid", $"{Noise} & (y = z | y = nil) & seg(x, y) * seg(z, nil) |- seg(x, nil)")]
    [InlineData("valid", "t -> (l, r) * tree(ite(c > 0, l, r)) * tree(ite(c > 0, r, l)) |- tree(t)")]
    [InlineData("invalid", "t -> (l, r) * tree(ite(c > 0, l, r)) * tree(ite(c > 1, r, l)) |- tree(t)")]
    [InlineData("valid", "list(x, nil, n) * list(y, nil, m) |- (x = y => n + m = 0) & (n = 0 <=> x = nil) & true")]
    [InlineData("valid", "(a = 0 | b = 0) & seg(x, y) & down(z) |- (x != y | a = 5) & seg(x, y)")]
    [InlineData("valid", "(x = y | y = nil) & x -> y |- fresh w. x -> y & w != y")]
    [InlineData("valid", "t -> fork(l, r, c) * rb(l, a, k) * rb(r, b, k) & (c = 0 | c = 1 & a + b = 0) |- rb(t, c, ite(c = 0, k + 1, k))")]
    [InlineData("invalid", "t -> fork(l, r, c) * rb(l, a, k) * rb(r, b, k) & (c = 0 | c = 1 & a = 0) |- rb(t, c, ite(c = 0, k + 1, k))")]
    [InlineData("valid", "words(x, y, n) |- n >= 0 & true")]
    [InlineData("invalid", "words(x, y, n) |- n != 7 & true")]
    public void AQueryIsDecidedWithoutMultiplyingOut(string verdict, string entailment) => AssertDecided(verdict, Expanded(entailment));

    [Fact]
    public void ExistentialsThatConditionsDefineNeedNoCases()
    {
        var claim = Expanded($"exists {Each("a$", " ")}. {Branches} & a30 >= a0 + 30");
        AssertDecided("valid", $"x -> item(nil, a0) |- {claim} & x -> item(nil, a0)");
        AssertDecided("invalid", $"x -> item(nil, a0) |- {claim} + 1 & x -> item(nil, a0)");
    }

    [Fact]
    public void EachCallRulesOutItsOwnModels()
    {
        var lists = Each("list(p#, nil, n#)", " * ");
        AssertDecided("valid", Expanded($"{lists} |- [(n# = 0 <=> p# = nil)] & {lists}"));
    }

    [Fact]
    public void AFrameTakesTheFoldThatTheConditionsAllow()
    {
        var problem = new Case(
            "pred even(t, h) := t = nil & h = 0 | exists l r a b. t -> (l, r) * even(l, a) * even(r, b)"
                + " & h = max(a, b) + 1 & a <= b + 1 & b <= a + 1",
            "frame q <= p & p <= q + 1 & s + 2 = max(p, q) + 1 & k = max(q, s) + 1 & t -> (x, y) * even(x, p) * even(y, k)"
                + " |- exists l r a b. a <= b + 1 & b <= a + 1 & t -> (l, r) * even(l, a) * even(r, b)");
        var valid = Assert.IsType<Verdict.Valid>(problem.Decide(Strategies.Default, 100_000));
        Assert.True(valid.Frame.Exists(frame => frame.IsExact));
    }

    [Fact]
    public void TheConditionsOfAClauseAreUnfoldedAndFolded()
    {
        var cell = $"x -> word(z, {Each("k#", ", ")})";
        AssertDecided("valid", Expanded($"[0 <= k# & k# < 2] & {cell} * words(z, y, m) |- words(x, y, m + 1 + k0)"));
        AssertDecided("invalid", Expanded($"[0 <= k# & k# < 3] & {cell} * words(z, y, m) |- words(x, y, m + 1 + k0)"));
        AssertDecided("valid", $"x != y & words(x, y, n) |- exists z {Each("k#", " ")}. k3 + k4 <= 2 & {cell} * true");
    }

    [Theory]
    [InlineData("(x = nil => n > 0) & (c = 1 xor e = 1) & list(x, nil, n) |- exists y. x -> y", "(x = nil => 0 < n) & (c = 1 xor e = 1)")]
    [InlineData("m = max(a, b) + 1 & abs(a - b) <= 1 & x -> item(y, m) |- x -> item(y, m)", "m = max(a, b) + 1 & abs(a - b) <= 1")]
    [InlineData("exists k. (k = 1 | k = n) & x -> item(nil, k) * tree(t) |- tree(t)", "(k = 1 | k = n)")]
    [InlineData($"{Branches} & a0 >= 0 & list(x, nil, a30) |- exists y. x -> y", "a30 = ite(0 < c29, a29 + 1, a29 + 2)")]
    public void AFrameKeepsAConditionAsWritten(string query, string condition)
    {
        var problem = new Case(Definitions, $"frame {Expanded(query)}");
        var verdict = problem.Decide();
        var frame = Assert.IsType<Frame>(Assert.IsType<Verdict.Valid>(verdict).Frame.Case);
        Assert.Contains(condition, Assert.Single(frame.Disjuncts).ToString(), StringComparison.Ordinal);
        Assert.True(frame.IsExact);
        Assert.True(Evidence.Verify(problem.Theory, problem.Query, Evidence.Write(verdict).IfNone(""), Budget.Unlimited).IsRight);
    }

    /// <summary>The list says of n just that it is not negative, and that it is 0 exactly if x is nil.</summary>
    [Fact]
    public void VerdictsAgreeWithTryingEveryPoint()
    {
        var valid = Seeded.Count(RandomCondition.Any.Array[1, 4].Select(RandomCondition.Any, Gen.Bool), 150, drawn =>
        {
            var (known, wanted, isHidden) = drawn;
            var holds = RandomCondition.Points.Where(point => point[2] >= 0 && known.All(one => one.Holds(point))).All(wanted.Holds);
            var heap = "y -> item(x, a) * list(x, nil, n)";
            var claim = $"{(isHidden ? "exists a n. " : "")}{wanted} & {heap}";
            AssertDecided(holds ? "valid" : "invalid", $"{RandomCondition.Box} & {RandomCondition.AllOf(known)} & {heap} |- {claim}");
            return holds;
        });
        Assert.InRange(valid, 30, 120);
    }

    [Fact]
    public void TheLibraryBuildsConditions()
    {
        var cell = SymbolicHeap.Of(new PointsTo("x", [Term.IfThenElse(new Less("a", Term.Number(0)), Term.Number(0), "a")]));
        var wanted = SymbolicHeap.Of(new PointsTo("x", ["k"])).And(Condition.Or(new Equal("k", Term.Abs("a")), new Less("a", "k")));
        Assert.IsType<Verdict.Valid>(Prover.Decide([], new Entailment([cell], [wanted.Hiding("k")])));
        var marked = cell.And(Condition.Not(new Down("x")));
        Assert.Equal(UnknownCause.IllFormed, Assert.IsType<Verdict.Unknown>(Prover.Decide([], new Satisfiable([marked]))).Cause);
    }

    private static string Each(string template, string separator) =>
        string.Join(separator, Enumerable.Range(0, 30).Select(i => template.Replace("#", $"{i}").Replace("$", $"{i + 1}")));

    private static string Expanded(string text) =>
        string.Concat(text.Split('[', ']').Select((part, at) => at % 2 == 0 ? part : Each(part, " & ")));

    private static void AssertDecided(string expected, string entailment)
    {
        var problem = new Case(Definitions, $"check {entailment}");
        var verdict = problem.Decide(Strategies.Default, 3_000_000);
        Assert.True(expected == $"{verdict}", Case.Show(verdict));
        var again = Evidence.Verify(problem.Theory, problem.Query, Evidence.Write(verdict).IfNone(""), Budget.Unlimited);
        Assert.Equal(expected, $"{again.Case}");
    }
}
