namespace Cslid.Host;

/// <summary>Problems in <c>.sl</c> syntax that grow with one number. Each says which verdict it expects.</summary>
internal sealed record Family(string Name, int[] Sizes, Func<int, string> Text);

/// <summary>The families that <c>cslid bench</c> times.</summary>
internal static class Families
{
    private const string List = "pred ls(x, y) := x -> (y) | exists z. x -> (z) * ls(z, y)\n";
    private const string Segment = "pred lseg(x, y) := x = y | exists z. x != y & x -> (z) * lseg(z, y)\n";
    private const string Doubly = "pred dll(h, p, n, t) := h = t & h -> (p, n) | exists z. h -> (p, z) * dll(z, h, n, t)\n";

    private const string Sorted =
        "pred sorted(x, y, lo, hi) := x = y & lo <= hi | exists z k. lo <= k & x -> (z, k) * sorted(z, y, k, hi)\n";

    private const string Trees = """
        pred tree(x) := x = nil | exists l r. x -> (l, r) * tree(l) * tree(r)
        pred tseg(x, y) := x = y
            | exists l r. x -> (l, r) * tseg(l, y) * tree(r)
            | exists l r. x -> (l, r) * tree(l) * tseg(r, y)

        """;

    private static readonly int[] Atoms = [10, 100, 300, 3000];

    public static IReadOnlyList<Family> All { get; } =
    [
        new("lists", Atoms, n => $"{List}check {Chain("ls", n)} |- ls(x0, x{n}) expect valid\n"),
        new("empty-segments", Atoms, n => $"{Segment}check x{n} = nil & {Chain("lseg", n)} |- lseg(x0, nil) expect valid\n"),
        new("doubly-linked", Atoms, n =>
            $"{Doubly}check {Star(n, i => $"dll(h{i}, t{i}, h{i + 1}, t{i + 1})")} |- dll(h0, t0, h{n}, t{n}) expect valid\n"),
        new("tree-segments", Atoms, n => $"{Trees}check {Chain("tseg", n)} * tree(x{n}) |- tree(x0) expect valid\n"),

        // The last segment may end inside an earlier one.
        new("invalid-chain", Atoms, n => $"{Segment}check {Chain("lseg", n)} |- lseg(x0, x{n}) expect invalid\n"),
        new("last-cell", Atoms, n =>
            $"{List}check {Chain("ls", n)} * x{n} -> (nil) |- exists u. ls(x0, u) * u -> (nil) expect valid\n"),
        new("components", Atoms, n =>
            $"{List}check {Star((n + 1) / 2, i => $"ls(x{i}, y{i}) * ls(y{i}, nil)")} "
            + $"|- {Star((n + 1) / 2, i => $"ls(x{i}, nil)")} expect valid\n"),
        new("predicates", Atoms, n =>
            string.Concat(Enumerable.Range(0, n).Select(i => $"pred p{i}(x, y) := exists z. x -> (z) * p{i + 1}(z, y)\n"))
            + $"pred p{n}(x, y) := x -> (y)\n{List}check p0(x, y) |- ls(x, y) expect valid\n"),
        new("sorted-chain", Atoms, n =>
            $"{Sorted}check {string.Concat(Enumerable.Range(0, n).Select(i => $"k{i} <= k{i + 1} & "))}"
            + $"{Star(n, i => $"x{i} -> (x{i + 1}, k{i})")} |- sorted(x0, x{n}, k0, k{n}) expect valid\n"),
        new("frame", Atoms, n => $"{List}frame {Chain("ls", n)} |- ls(x0, x{(n + 1) / 2}) expect valid\n"),
        new("counter", [4, 8, 12, 14], Counter),
        new("small-queries", [1000], n => List + Segment + Trees + string.Concat(Enumerable.Range(0, n).Select(SmallQuery))),
    ];

    private static string Chain(string predicate, int n) => Star(n, i => $"{predicate}(x{i}, x{i + 1})");

    private static string Star(int n, Func<int, string> atom) => string.Join(" * ", Enumerable.Range(0, n).Select(atom));

    /// <summary>A bit is nil or not. The only derivation of the query counts from 0 to 2ⁿ − 1.</summary>
    private static string Counter(int n)
    {
        string Bits(char name) => string.Join(", ", Enumerable.Range(0, n).Select(i => $"{name}{i}"));
        string Each(Func<int, string> bit) => string.Join(" & ", Enumerable.Range(0, n).Select(bit));
        string Same(int from) => string.Concat(Enumerable.Range(from, n - from).Select(i => $" * same(a{i}, b{i})"));
        string Carry(int to) => string.Concat(Enumerable.Range(0, to).Select(i => $"a{i} != nil & b{i} = nil & "));
        var increments = Enumerable.Range(0, n).Select(i => $"{Carry(i)}a{i} = nil & b{i} != nil & emp{Same(i + 1)}");
        return $"""
            pred same(a, b) := a = nil & b = nil | a != nil & b != nil
            pred next({Bits('a')}, {Bits('b')}) := {string.Join("\n    | ", increments)}
            pred count({Bits('b')}) := {Each(i => $"b{i} = nil")}
                | exists {Bits('a').Replace(",", "")}. next({Bits('a')}, {Bits('b')}) * count({Bits('a')})
            sat {Each(i => $"b{i} != nil")} & count({Bits('b')}) expect sat

            """;
    }

    private static string SmallQuery(int i)
    {
        var n = 2 + (i / 5 % 3);
        return (i % 5) switch
        {
            0 => $"check {Chain("ls", n)} |- ls(x0, x{n}) expect valid\n",
            1 => $"check {Chain("lseg", n)} * x{n} -> (nil) |- lseg(x0, nil) expect valid\n",
            2 => $"check {Chain("lseg", n)} |- lseg(x0, x{n}) expect invalid\n",
            3 => $"check {Chain("tseg", n - 1)} * tree(x{n - 1}) |- tree(x0) expect valid\n",
            _ => $"sat {Chain("ls", n)} * ls(x0, nil) expect unsat\n",
        };
    }
}
