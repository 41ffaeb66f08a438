namespace Cslid.Tests;

/// <summary>Queries with integers that are next to easy ones, each of which needs one general method.</summary>
public sealed class SimplificationTests
{
    private const string Definitions = """
        pred ghost(x, n) := n < 0 & n > 0 & x -> end() | exists y. x -> next(y) * ghost(y, n + 1)
        pred steps(n, w) := n = 0 & w = 1 | n = 1 & w = 1 | exists a b. n > 1 & w = a + b & steps(n - 1, a) * steps(n - 2, b)
        pred bush(t, h, leaves) := h = 0 & leaves = 1 & t = nil
          | exists l r g a b. leaves = a + b & g < h & t -> fork(l, r) * bush(l, h - 1, a) * bush(r, g, b)
        pred falling(x, key, count, top) := x = nil & count = 0
          | exists y. key <= top & x -> item(y, key) * falling(y, key, count - 1, key)
          | exists y d. d != key & d <= top & x -> item(y, d) * falling(y, key, count, d)
        pred path(x, y, n) := x = y & n = 0 | exists z. x != y & x -> next(z) * path(z, y, n - 1)
        pred via(x, y, n) := x = y & n = 0 | exists z e. e = y & x -> next(z) * via(z, e, n - 1)
        pred closed(x, n) := x = nil & n = 0 | exists y. x -> next(y) * closed(y, n - 1)

        """;

    [Theory]
    [InlineData("sat ghost(x, n)", "unsat")]
    [InlineData("check ghost(x, n) |- emp", "valid")]
    [InlineData("sat w != 8 & steps(5, w)", "unsat")]
    [InlineData("sat steps(5, 8)", "sat")]
    [InlineData("check bush(t, 2, n) |- n <= 4 & true", "valid")]
    [InlineData("check bush(t, 2, n) |- n <= 3 & true", "invalid")]
    [InlineData("check top < k & falling(x, k, c, top) |- c = 0 & true", "valid")]
    [InlineData("check top <= k & falling(x, k, c, top) |- c = 0 & true", "invalid")]
    [InlineData("check via(x, y, m) * y -> next(nil) |- exists n. closed(x, n) * true", "valid")]
    [InlineData("check path(a, b, m) * b -> next(c) * via(c, d, n) * d -> end() |- path(a, c, m + 1) * via(c, d, n) * d -> end()", "valid")]
    [InlineData("check path(a, b, m) * b -> next(c) * via(c, d, n) |- path(a, c, m + 1) * via(c, d, n)", "invalid")]
    public void ItIsDecided(string statement, string verdict) =>
        Assert.Equal(verdict, new Case(Definitions, statement).Decide(Strategies.Default, 3_000_000).ToString());
}
