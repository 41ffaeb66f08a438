using Cslid.Core.Models;

namespace Cslid.Tests;

public sealed class ModelSearchTests
{
    private const string Structures = """
        pred len(x, y, n) := x = y & n = 0 | exists z d. x -> item(z, d) * len(z, y, n - 1)
        pred rev(x, y, n) := x = y & n = 0 | exists z d. rev(x, z, n - 1) * z -> item(y, d)
        pred any(x) := x = nil | exists z d. x -> item(z, d) * any(z)
        pred pairs(x) := x = nil | exists y z c d. x -> item(y, c) * y -> item(z, d) * pairs(z)
        pred total(x, s) := x = nil & s = 0 | exists z d. x -> item(z, d) * total(z, s - d)
        pred asc(x, lo, n) := x = nil & n = 0 | exists z d. lo <= d & x -> item(z, d) * asc(z, d, n - 1)
        pred climb(x, lo, n) := x = nil & n = 0 | exists z d. lo < d & x -> item(z, d) * climb(z, d, n - 1)
        pred peak(x, m, top) := x = nil & top = m | exists z d. x -> item(z, d) * peak(z, max(m, d), top)
        pred open(x, y, n) := x = y & n = 0 | exists z d. x != y & x -> item(z, d) * open(z, y, n - 1)
        pred two(h, p, t, e, n) := h = e & p = t & n = 0 | exists z. h -> link(z, p) * two(z, h, t, e, n - 1)
        pred queue(q, n) := q -> ends(nil, nil) & n = 0 | exists h t d. q -> ends(h, t) * len(h, t, n - 1) * t -> item(nil, d)
        pred lane(x, y, n) := x = y & n = 0 | exists z. x != y & x -> skip(z, nil) * lane(z, y, n - 1)
        pred express(x, stops, n) := x = nil & stops = 0 & n = 0
          | exists y z k. k <= 3 & x -> skip(z, y) * lane(z, y, k) * express(y, stops - 1, n - k - 1)
        pred sums(x, s) := x = nil & s = 0 | exists y z k. x -> row(y, z) * total(z, k) * sums(y, s - k)
        pred gains(x, s) := x = nil & s = 0 | exists y z k. k >= 0 & x -> row(y, z) * total(z, k) * gains(y, s - k)
        pred trie(t, words) := t = nil & words = 0 | exists a b c e i j k. 0 <= e & e <= 1 & words = e + i + j + k
          & t -> fork(a, b, c, e) * trie(a, i) * trie(b, j) * trie(c, k)
        pred forks(t, n) := t = nil & n = 0 | exists a b c e i j k. n = 1 + i + j + k
          & t -> fork(a, b, c, e) * forks(a, i) * forks(b, j) * forks(c, k)
        pred spans(x, lo, n) := x = nil & n = 0 | exists y a b. lo <= a & a <= b & x -> span(y, a, b) * spans(y, b, n - 1)
        pred gaps(x, lo, n) := x = nil & n = 0 | exists y a b. lo <= a & a <= b & x -> span(y, a, b) * gaps(y, b + 1, n - 1)
        pred count(t, n) := t = nil & n = 0 | exists l r k a b. t -> bin(l, r, k) * count(l, a) * count(r, b) & n = a + b + 1
        pred depth(t, h) := t = nil & h = 0 | exists l r k a b. t -> bin(l, r, k) * depth(l, a) * depth(r, b) & h = max(a, b) + 1
        pred level(t, h) := t = nil & h = 0
          | exists l r k a b. t -> bin(l, r, k) * level(l, a) * level(r, b) & h = max(a, b) + 1 & a <= b + 1 & b <= a + 1
        pred full(t, h) := t = nil & h = 0 | exists l r k. t -> bin(l, r, k) * full(l, h - 1) * full(r, h - 1)
        pred whole(t, h, n) := t = nil & h = 0 & n = 0
          | exists l r k a b. t -> bin(l, r, k) * whole(l, h - 1, a) * whole(r, h - 1, b) & n = a + b + 1
        pred pile(t, top, n) := t = nil & n = 0
          | exists l r k a b. k <= top & t -> bin(l, r, k) * pile(l, k, a) * pile(r, k, b) & n = a + b + 1
        pred search(t, lo, hi, n) := t = nil & n = 0
          | exists l r k a b. lo <= k & k <= hi & t -> bin(l, r, k) * search(l, lo, k - 1, a) * search(r, k + 1, hi, b)
            & n = a + b + 1
        pred glued(x, y, n) := n = 1 & x -> (y) | exists z a b. glued(x, z, a) * glued(z, y, b) & n = a + b
        pred thirds(n) := n = 0 | n > 0 & thirds(n - 3)
        """;

    [Theory]
    [InlineData("sat n > 20000 & len(x, nil, n)", 20_001)]
    [InlineData("sat count(t, 20001)", 20_001)]
    [InlineData("sat two(h, nil, t, nil, 3000)", 3_000)]
    [InlineData("sat h != t & n = 2m + 901 & m > 0 & two(h, t, t, h, n)", 903)]
    [InlineData("sat search(t, 1, 500, 500)", 500)]
    [InlineData("sat express(x, 200, 777)", 777)]
    [InlineData("sat full(t, 9)", 511)]
    [InlineData("sat n > 200 & whole(t, h, n)", 255)]
    [InlineData("sat trie(t, 400)", 400)]
    [InlineData("sat queue(q, 1000)", 1_001)]
    [InlineData("sat thirds(n) & n > 1000", 0)]
    [InlineData("sat total(x, 100000000000000000000000)", 1)]
    [InlineData("sat down(y) & y != x & len(x, nil, n)", 2)]
    [InlineData("sat down(y) & len(x, nil, 0) * true", 1)]
    [InlineData("sat a != b & b != c & c != d & d != e & e != f & len(a, b, i) * len(b, c, j) * len(c, d, k) * len(d, e, l) * len(e, f, 900)", 904)]
    public void FindsAModel(string query, int cells) => Assert.Equal(cells, CellsFound(query));

    [Theory]
    [InlineData("len(x, y, n) |- open(x, y, n)", 1)]
    [InlineData("open(x, y, 2) * open(y, z, 3) |- open(x, z, 5)", 5)]
    [InlineData("n > 300 & len(x, y, n) |- open(x, y, n)", 301)]
    [InlineData("len(x, y, 2) |- up(y) & len(x, y, 2)", 2)]
    [InlineData("len(x, nil, n) |- n != 7777 & len(x, nil, n)", 7_777)]
    [InlineData("any(x) |- exists n. n <= 4321 & len(x, nil, n)", 4_322)]
    [InlineData("len(x, nil, n) |- n < 600 & len(x, nil, n) | n > 600 & any(x)", 600)]
    [InlineData("n >= 1000 & len(x, nil, n) |- pairs(x)", 1_001)]
    [InlineData("len(x, y, 150) |- exists u a. rev(x, u, a) * rev(u, y, 149 - a)", 150)]
    [InlineData("len(x, nil, 151) |- exists u a. len(x, u, a) * len(u, nil, a)", 151)]
    [InlineData("rev(x, nil, 2000) |- exists u d. rev(x, u, 2000) * u -> item(nil, d)", 2_000)]
    [InlineData("n >= 200 & asc(x, 0, n) |- climb(x, -1, n)", 200)]
    [InlineData("climb(x, 0, 100) |- exists s. s > 5050 & total(x, s)", 100)]
    [InlineData("climb(x, 0, 100) |- exists s. s < 1000000 & total(x, s)", 100)]
    [InlineData("climb(x, 0, 150) |- exists top. top > 150 & peak(x, 0, top)", 150)]
    [InlineData("total(x, 2k) |- exists j. total(x, 4j)", 1)]
    [InlineData("n > 50 & queue(q, n) |- exists h t. q -> ends(h, t) * len(h, nil, n - 1)", 52)]
    [InlineData("express(x, stops, n) |- n < 4stops + 1 & n != 4stops - 1 & express(x, stops, n)", 3)]
    [InlineData("s > 0 & sums(x, s) |- gains(x, s)", 4)]
    [InlineData("n > 80 & spans(x, 0, n) |- gaps(x, 0, n)", 81)]
    [InlineData("count(t, 300) |- exists h. h < 300 & depth(t, h)", 300)]
    [InlineData("count(t, 300) |- exists h. level(t, h)", 300)]
    [InlineData("count(t, 300) |- exists h. h > 9 & depth(t, h)", 300)]
    [InlineData("n > 100 & pile(t, 9, n) |- exists lo. search(t, lo, 9, n)", 101)]
    [InlineData("n > 100 & search(t, lo, hi, n) |- pile(t, hi, n)", 101)]
    [InlineData("glued(x, y, 4) |- glued(x, y, 5)", 4)]
    [InlineData("len(x, nil, n) * true |- len(x, nil, n)", 1)]
    [InlineData("len(x, nil, 40) |- exists y. len(x, y, 41) * true", 40)]
    public void FindsACountermodel(string entailment, int cells) => Assert.Equal(cells, CellsFound($"check {entailment}"));

    /// <summary>These have models of many sizes. No model at all has fewer cells than the least.</summary>
    [Theory]
    [InlineData("sat level(t, 10)", 143, 1023)]
    [InlineData("check n > 30 & trie(t, n) |- forks(t, n)", 32, 128)]
    [InlineData("check depth(t, h) |- exists n. n <= 10h & count(t, n)", 61, 255)]
    [InlineData("check h > 6 & level(t, h) |- full(t, h)", 33, 255)]
    public void FindsAModelOfModestSize(string statement, int least, int most) => Assert.InRange(CellsFound(statement), least, most);

    /// <summary>The verdict of the model search alone, after turns of up to so many steps.</summary>
    internal static Verdict? Search(Case problem, long most)
    {
        var meter = new Meter(Budget.Unlimited);
        var prepared = problem.Theory.Inquire(problem.Query, problem.Theory.ReachedBy([problem.Query]), meter)
            .IfLeft(error => throw new ArgumentException(error));
        var search = new ModelSearch(prepared, meter);
        for (var steps = 2_000L; prepared.Problem.HasIntegers && steps <= most; steps *= 3)
        {
            if (prepared.Problem.Goals.Select(goal => search.Find(goal, steps))
                .FirstOrDefault(found => found is not null) is { } model)
            {
                return model.Check(prepared.Problem, (_, _) => throw new InvalidOperationException(), meter)
                    .IfLeft(refusal => throw new InvalidOperationException(refusal));
            }
        }

        return prepared.Problem.HasIntegers ? null : problem.Decide();
    }

    /// <summary>The size of the model that the search must find, whose certificate must be accepted.</summary>
    private static int CellsFound(string statement)
    {
        var problem = new Case(Structures, statement);
        var verdict = Assert.IsAssignableFrom<Verdict>(Search(problem, 15_000_000));
        var model = ((verdict as Verdict.Sat)?.Evidence ?? ((Verdict.Invalid)verdict).Evidence).Model;
        var again = Evidence.Verify(problem.Theory, problem.Query, Evidence.Write(verdict).IfNone(""), Budget.Unlimited);
        Assert.Equal(verdict.ToString(), again.Match(checkedAgain => checkedAgain.ToString(), refusal => refusal));
        return model.Heap.Count;
    }
}
