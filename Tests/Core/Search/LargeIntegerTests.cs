namespace Cslid.Tests;

/// <summary>
/// In the text of a family, <c>@</c> and <c>#</c> are the numbers of a link and the next, and <c>$</c> is how many there are.
/// </summary>
public sealed class LargeIntegerTests
{
    private const string Definitions = """
        pred plain(x, y) := x = y | exists z d. x -> (z, d) * plain(z, y)
        pred ls(x, y, n) := x = y & n = 0 | exists z d. x -> (z, d) * ls(z, y, n - 1)
        pred apart(x, y, n) := x = y & n = 0 | exists z d. x != y & x -> (z, d) * apart(z, y, n - 1)
        pred sorted(x, y, lo, hi) := x = y & lo <= hi | exists z d. lo <= d & x -> (z, d) * sorted(z, y, d, hi)
        pred rising(x, lo) := x = nil | exists z d. lo <= d & x -> (z, d) * rising(z, d)
        pred run(x, y, lo, hi) := lo = hi & x -> (y, lo) | exists z d. lo < d & x -> (z, lo) * run(z, y, d, hi)

        """;

    [Theory]
    [InlineData("k@ <= k#", "x@ -> (x#, k@)", "sorted(x0, x$, k0, k$)", "valid")]
    [InlineData("k@ < k#", "x@ -> (x#, k@)", "exists lo. sorted(x0, x5, lo, k$) * true", "valid")]
    [InlineData("", "x@ -> (x#, @)", "exists u. ls(u, x$, $ - 7) * ls(x0, u, 7)", "valid")]
    [InlineData("b@ <= a#", "sorted(x@, x#, a@, b@)", "sorted(x0, x$, a0 - 1, a$)", "valid")]
    [InlineData("b@ < b#", "run(x@, x#, b@ + 1, b#)", "run(x0, x$, b0 + 1, b$)", "valid")]
    [InlineData("x$ = nil", "apart(x@, x#, 3)", "apart(x0, nil, $ + $ + $)", "valid")]
    [InlineData("", "apart(x@, x#, n@)", "ls(x0, x1, n0) * ls(x5, x6, n5) * true", "valid")]
    [InlineData("", "ls(x@, x#, n@)", "exists n. n >= 0 & ls(x0, x$, n)", "valid")]
    [InlineData("x$ = nil", "sorted(x@, x#, k@, k#)", "rising(x0, k0)", "valid")]
    [InlineData("", "sorted(x@, x#, k@, k#)", "exists n. ls(x0, x$, n)", "valid")]
    [InlineData("", "ls(x@, x#, 1)", "exists u d. ls(x0, u, $ - 1) * u -> (x$, d)", "valid")]
    [InlineData("", "apart(x@, x#, n# - n@)", "ls(x0, x$, n$ - n0)", "valid")]
    [InlineData("", "apart(x@, x#, n@)", "plain(x0, x$)", "valid")]
    [InlineData("", "ls(x@, x#, 1)", "exists u d. ls(x0, u, $) * u -> (x$, d)", "invalid")]
    [InlineData("", "apart(x@, x#, n@)", "exists n. apart(x0, x$, n)", "invalid")]
    [InlineData("", "x@ -> (x#, k@)", "sorted(x0, x$, k0, k$)", "invalid")]
    [InlineData("", "sorted(x@, x#, a@, b@)", "sorted(x0, x$, a0, b1)", "invalid")]
    [InlineData("", "ls(x@, x#, n@)", "ls(x0, x$, n0)", "invalid")]
    public void TheStepsGrowLinearly(string fact, string atom, string succedent, string verdict)
    {
        const int Links = 300, StepsPerLink = 1_500;
        string Each(string separator, string pattern) =>
            string.Join(separator, Enumerable.Range(0, Links).Select(i => i * 7 % Links).Select(
                i => Numbered(pattern, '@', i, '#', i + 1)));
        var text = $"check {(fact == "" ? "" : $"{Each(" & ", fact)} & ")}{Each(" * ", atom)} |- {succedent}";
        var problem = new Case(Definitions, Numbered(text, '$', Links, '$', Links));
        Assert.Equal(verdict, problem.Decide(Strategies.Default, Links * StepsPerLink).ToString());
    }

    [Fact]
    public void EachLeafOfADeepTreeFindsItsBounds()
    {
        const string Trees = """
            pred bst(t, lo, hi) := t = nil | exists l r k. lo < k & k < hi & t -> (l, r, k) * bst(l, lo, k) * bst(r, k, hi)
            """;

        // Each key on the spine is compared with the lower bound, so that variable is in many facts.
        var spine =
            Enumerable.Range(1, 80).Select(i => $"t{i} -> (t{i + 1}, r{i}, {-10 * i}) * bst(r{i}, {2 - (10 * i)}, {8 - (10 * i)})");
        var problem = new Case(Trees, $"check {string.Join(" * ", spine)} * bst(t81, -900, -801) |- bst(t1, -1000, 0)");
        Assert.IsType<Verdict.Valid>(problem.Decide(Strategies.Default, 1_000_000));
    }

    private static string Numbered(string text, char one, int first, char other, int second) =>
        text.Replace($"{one}", $"{first}", StringComparison.Ordinal).Replace($"{other}", $"{second}", StringComparison.Ordinal);
}
