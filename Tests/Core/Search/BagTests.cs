namespace Cslid.Tests;

/// <summary>Problems with bags, on lists, rings, tables, maps and trees. Each verdict must also survive its certificate.</summary>
public sealed class BagTests
{
    private const string Definitions = """
        pred dll(h, p, t, n, K) := h = n & p = t & K = {} | exists z k R. K = {k} + R & h -> link(z, p, k) * dll(z, h, t, n, R)
        pred ring(x, y, n, K) := x = y & n = 0 & K = {} | exists z k R. K = {k} + R & x -> item(z, k) * ring(z, y, n - 1, R)
        pred falling(x, K) := x = nil & K = {} | exists z k R. R < k & K = R + {k} & x -> item(z, k) * falling(z, R)
        pred under(x, hi, K) := x = nil & K = {} | exists z k R. k < hi & K = R + {k} & x -> item(z, k) * under(z, k, R)
        pred items(x, K) := x = nil & K = {} | exists z k R. K = {k} + R & x -> item(z, k) * items(z, R)
        pred positive(x, K) := x = nil & K = {} | exists z k R. 0 < k & K = {k} + R & x -> item(z, k) * positive(z, R)
        pred pairs(x, K) := x = nil & K = {} | exists y z j k R. K = {j, k} + R & x -> item(y, j) * y -> item(z, k) * pairs(z, R)
        pred table(b, K) := b = nil & K = {} | exists c x A R. K = A + R & b -> bucket(c, x) * items(x, A) * table(c, R)
        pred rows(b, e, K) := b = e & K = {} | exists c x A R. K = A + R & b -> bucket(c, x) * items(x, A) * rows(c, e, R)
        pred map(x, K, V) := x = nil & K = {} & V = {}
          | exists z k v A B. k notin A & K = {k} + A & V = {v} + B & x -> entry(z, k, v) * map(z, A, B)
        pred values(x, V) := x = nil & V = {} | exists z k v B. V = {v} + B & x -> entry(z, k, v) * values(z, B)
        pred leaves(t, K) := exists k. K = {k} & t -> leaf(k)
          | exists l r A B. K = A + B & t -> pair(l, r) * leaves(l, A) * leaves(r, B)
        pred rope(t, K) := exists k. K = {k} & t -> leaf(k)
          | exists l r A B. A <= B & K = A + B & t -> pair(l, r) * rope(l, A) * rope(r, B)
        pred maxheap(t, n, K) := t = nil & n = 0 & K = {}
          | exists l r k a b A B. A <= k & B <= k & n = a + b + 1 & K = A + B + {k}
            & t -> node(l, r, k) * maxheap(l, a, A) * maxheap(r, b, B)
        pred bag(t, K) := t = nil & K = {} | exists l r k A B. K = A + B + {k} & t -> node(l, r, k) * bag(l, A) * bag(r, B)
        pred context(t, h, K) := t = h & K = {}
          | exists l r k A B. K = A + B + {k} & t -> node(l, r, k) * context(l, h, A) * bag(r, B)
          | exists l r k A B. K = A + B + {k} & t -> node(l, r, k) * bag(l, A) * context(r, h, B)
        pred region(t, F) := t = nil & F = {} | exists l r k A B. F = {t} + A + B & t -> node(l, r, k) * region(l, A) * region(r, B)
        """;

    [Theory]
    [InlineData(true, "dll(a, p, t, b, A) * dll(b, t, u, c, B) |- dll(a, p, u, c, A + B)")]
    [InlineData(true, "dll(a, p, t, b, A) * b -> link(c, t, k) |- dll(a, p, b, c, A + {k})")]
    [InlineData(false, "dll(a, p, t, b, A) * b -> link(c, t, k) |- dll(a, p, b, c, union(A, {k}))")]
    [InlineData(true, "ring(x, y, m, A) * ring(y, z, n, B) * ring(z, x, 3, C) |- ring(x, x, m + n + 3, A + B + C)")]
    [InlineData(true, "0 <= m & m <= n & ring(x, z, n, K) |- exists y A B. K = A + B & ring(x, y, m, A) * ring(y, z, n - m, B)")]
    [InlineData(true, "{a, b} subset K & ring(x, x, n, K) |- n >= 2 & true")]
    [InlineData(false, "{a, b} subset K & ring(x, x, n, K) |- n >= 3 & true")]
    [InlineData(true, "K < hi & falling(x, K) |- under(x, hi, K)")]
    [InlineData(true, "under(x, hi, K) |- K < hi & K is set & falling(x, K)")]
    [InlineData(true, "falling(x, K + {k, k}) |- emp & x != x")]
    [InlineData(true, "k in K & positive(x, K) |- k > 0 & true")]
    [InlineData(true, "0 < K & items(x, K) |- positive(x, K)")]
    [InlineData(true, "pairs(x, K) |- items(x, K)")]
    [InlineData(true, "rows(a, b, A) * b -> bucket(c, x) * items(x, B) * table(c, C) |- table(a, A + B + C)")]
    [InlineData(true, "k in K & table(a, K) |- "
        + "exists b c x A B C. k in B & K = A + B + C & rows(a, b, A) * b -> bucket(c, x) * items(x, B) * table(c, C)")]
    [InlineData(true, "map(x, K, V) |- values(x, V)")]
    [InlineData(true, "map(x, K, V) |- K is set & true")]
    [InlineData(false, "map(x, K, V) |- V is set & true")]
    [InlineData(true, "rope(t, K) |- K != {} & leaves(t, K)")]
    [InlineData(true, "k in K & t -> node(l, r, m) * maxheap(l, a, A) * maxheap(r, b, B) & A + B <= m & K = A + B + {m} |- "
        + "k <= m & maxheap(t, a + b + 1, K)")]
    [InlineData(true, "maxheap(t, n, K) |- bag(t, K)")]
    [InlineData(true, "context(t, h, A) * h -> node(l, r, k) * bag(l, B) * bag(r, C) |- bag(t, A + B + C + {k})")]
    [InlineData(true, "context(t, u, A) * context(u, v, B) |- context(t, v, A + B)")]
    [InlineData(true, "k in K & bag(t, K) |- "
        + "exists h l r A B C. K = A + B + C + {k} & context(t, h, A) * h -> node(l, r, k) * bag(l, B) * bag(r, C)")]
    [InlineData(true, "c in F & region(t, F) |- exists l r k. c -> node(l, r, k) * true")]
    [InlineData(false, "region(t, F) |- t in F & true")]
    public void IsDecided(bool isValid, string entailment)
    {
        var verdict = Verified($"check {entailment}");
        Assert.True(isValid ? verdict is Verdict.Valid : verdict is Verdict.Invalid, Case.Show(verdict));
    }

    [Theory]
    [InlineData("x -> item(y, k) * items(y, A) * items(z, B) |- exists K. items(x, K)", "K = A + {k} & items(z, B)")]
    [InlineData("ring(x, y, m, A) * ring(y, z, n, B) * items(w, C) |- exists j K. ring(x, z, j, K)", "K = A + B + {} & true")]
    [InlineData("k in K & falling(x, K) |- exists y d. x -> item(y, d)", "k <= d & falling(y, K - {d})")]
    public void AFrameKeepsWhatIsKnownOfItsBags(string query, string kept)
    {
        var frame = Assert.Single(Assert.IsType<Verdict.Valid>(Verified($"frame {query}")).Frame);
        Assert.IsType<Verdict.Valid>(new Case(Definitions, $"check {frame} |- {kept}").Decide());
    }

    [Fact]
    public void AMissingPartHasTheOtherKeys()
    {
        var missing = Assert.Single(Assert.IsType<Verdict.Valid>(Verified("abduce x -> item(y, k) |- items(x, K)")).Missing);
        Assert.IsType<Verdict.Valid>(new Case(Definitions, $"check {missing} |- k in K & items(y, K - {{k}})").Decide());
    }

    private static Verdict Verified(string statement)
    {
        var problem = new Case(Definitions, statement);
        var verdict = problem.Decide(Strategies.Default, 3_000_000);
        Assert.True(verdict is not Verdict.Unknown, Case.Show(verdict));
        var again = Evidence.Verify(problem.Theory, problem.Query, Assert.Single(Evidence.Write(verdict)), Budget.Unlimited);
        Assert.Equal(Case.Show(verdict), again.Match(Case.Show, refusal => refusal));
        return verdict;
    }
}
