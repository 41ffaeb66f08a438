using CsCheck;

namespace Cslid.Tests;

public sealed class LargeGoalTests
{
    private const string Structures = Case.Lists + """
        pred path(x, y) := x = y | exists z. x -> z * path(z, y)
        pred tree(t) := t = nil | exists l r. t -> (l, r) * tree(l) * tree(r)
        pred back(x, y) := x = y | exists z. back(x, z) * z -> y

        """;

    private static readonly Dictionary<string, (string Verdict, Func<int, string> Text)> Families = new()
    {
        ["cells"] = ("valid", n => $"check {Chain("x# -> x+", n)} |- ls(x0, x{n})"),
        ["segments"] = ("valid", n => $"check x{n} = nil & {Chain("seg(x#, x+)", n)} |- seg(x0, nil)"),
        ["lasso"] = ("invalid", n => $"check {Chain("seg(x#, x+)", n)} |- seg(x0, x{n})"),
        ["two segments"] = ("valid", n => $"check x{n} = nil & {Chain("seg(x#, x+)", n)} |- seg(x0, x{n / 3}) * seg(x{n / 3}, nil)"),
        ["tree"] = ("valid", n =>
            $"check {Star(n + 1, i => 2 * i < n ? $"x{i} -> (x{(2 * i) + 1}, x{(2 * i) + 2})" : $"tree(x{i})")} |- tree(x0)"),
        ["components"] = ("valid", n => $"check {Chain("ls(x#, y#) * ls(y#, nil)", n / 2)} |- {Chain("ls(x#, nil)", n / 2)}"),
        ["last cell"] = ("valid", n => $"check {Chain("path(x#, x+)", n)} * x{n} -> nil |- exists u. path(x0, u) * u -> nil"),
        ["some last cell"] = ("valid", n => $"check x0 != x{n} & {Chain("path(x#, x+)", n)} |- exists u. path(x0, u) * u -> x{n}"),
        ["no last cell"] = ("invalid", n => $"check {Chain("path(x#, x+)", n)} |- exists u. path(x0, u) * path(u, nil)"),
        ["all empty"] = ("invalid", n => $"check {Chain("path(x#, x+)", n)} |- exists u. path(x0, u) * u -> x{n}"),
        ["regrouped"] = ("valid", n => $"check {Chain("path(x#, x+)", n)} |- {Star(n / 2, i => $"path(x{2 * i}, x{(2 * i) + 2})")}"),
        ["acyclic pairs"] = ("valid", n =>
            $"check x{n} = nil & {Chain("seg(x#, x+)", n)} |- {Star(n / 2, i => $"seg(x{2 * i}, x{(2 * i) + 2})")}"),
        ["late countermodel"] = ("invalid", n => $"{Links(n)}pred p{n}(x, y) := x -> y | x -> nil\ncheck p0(x, y) |- ls(x, y)"),
        ["existentials"] =
            ("valid", n => $"check {Chain("x# -> x+", n)} |- exists {Names("u", n + 1)}. u0 = x0 & {Chain("u# -> u+", n)}"),
        ["backwards"] = ("valid", n => $"check {Chain("x# -> x+", n)} |- back(x0, x{n})"),
        ["true"] = ("valid", n => $"check {Chain("ls(x#, x+)", n)} |- ls(x{n / 4}, x{n / 2}) * true"),
        ["unsat"] = ("unsat", n => $"sat x0 != x{n} & {Chain("seg(x#, x+)", n)} * x0 -> nil"),
        ["wide clause"] = ("valid", n =>
            $"pred wide(x0, y) := exists {Names("x", n + 1)[3..]}. {Chain("seg(x#, x+)", n)} * x{n} -> y\n"
            + "check wide(a, b) |- path(a, b)"),
        ["aliases"] = ("valid", n =>
            $"{Links(n).Replace("exists z. x -> z * ", "").Replace("(z, y)", "(x, y)")}pred p{n}(x, y) := x -> y\ncheck p0(x, y) |- ls(x, y)"),
        ["tags"] = ("valid", n => $"check {Chain("x# -> t#(x+)", n)} * y -> y |- y -> y * {Chain("x# -> t#(x+)", n)}"),
        ["another tag"] = ("invalid", n => $"check {Chain("x# -> t#(x+)", n)} * y -> t{n - 1}(y) |- y -> t{n - 2}(y) * true"),
        ["predicates on the right"] =
            ("valid", n => $"{Links(n)}pred p{n}(x, y) := x -> y\ncheck {Chain("x# -> x+", n + 1)} |- p0(x0, x{n + 1})"),
        ["predicates"] = ("valid", n => $"{Links(n)}pred p{n}(x, y) := x -> y\ncheck p0(x, y) |- ls(x, y)"),
    };

    public static TheoryData<string> Named => [.. Families.Keys];

    /// <summary>A quadratic cost would grow 64 times. The budget is polled once in so many steps, which counts them.</summary>
    [Theory]
    [MemberData(nameof(Named))]
    public void EightTimesTheSizeCostsAtMostSixteenTimesAsMuch(string family)
    {
        var (small, large) = (Cost(family, 100), Cost(family, 800));
        Assert.InRange(large.Steps, 1, 16 * small.Steps);
        Assert.InRange(large.Evidence, 1, 16 * small.Evidence);
    }

    [Fact]
    public void LikeHalvesAreProvedOnce()
    {
        var problem = new Case(Structures, Families["cells"].Text(1024));
        Assert.InRange(Prover.Decide(problem.Theory, problem.Query, problem.Options).Statistics.ProofSize, 1, 200);
    }

    [Fact]
    public void ExistentialsFollowTheAntecedent()
    {
        const string Doubly = """
            pred fwd(h, p, t, n) := h = t & h -> (p, n) | exists z. h -> (p, z) * fwd(z, h, t, n)
            pred bwd(h, p, t, n) := h = t & h -> (p, n) | exists z. bwd(h, p, z, t) * t -> (z, n)
            """;
        var right = $"exists {Names("u", 13)} {Names("v", 13)}. u0 = x0 & v0 = y0 & {Chain("bwd(u#, v#, v+, u+)", 12)}";
        var problem = new Case(Doubly, $"check {Chain("fwd(x#, y#, y+, x+)", 12)} |- {right}");
        var decision = Prover.Decide(problem.Theory, problem.Query, problem.Options);
        Assert.IsType<Verdict.Valid>(decision.Verdict);
        Assert.InRange(decision.Statistics.Goals, 1, 120);
    }

    [Fact]
    public void AGoalWithManyIdleVariablesMeetsItself() =>
        Assert.IsType<Verdict.Valid>(
            new Case(Structures, $"check x0 != x6 & {Chain("path(x#, x+)", 6)} |- exists u. path(x0, u) * u -> x6").Decide()
        );

    /// <summary>The kernel checks each verdict, so it is enough that there is one.</summary>
    [Fact]
    public void NoLongChainIsUnknown()
    {
        var chains =
            from two in Gen.OneOf("x# -> x+", "ls(x#, x+)", "seg(x#, x+)", "path(x#, x+)").Array[2]
            from links in Gen.Int[0, 1].Select(i => two[i]).Array[26, 40]
            from middle in Gen.Int[1, 25]
            from guard in Gen.OneOf("", "x$ = nil & ", "x0 != x$ & ")
            from right in Gen.OneOf(
                "path(x0, x$)", "seg(x0, x$)", "ls(x0, x$)", "seg(x0, x@) * path(x@, x$)", "exists u. path(x0, u) * path(u, x$)")
            let text = $"check {guard}{Star(links.Length, i => Numbered(links[i], i))} |- {right}"
            select new Case(Structures, text.Replace("$", $"{links.Length}").Replace("@", $"{middle}"));
        var valid = Seeded.Count(chains, 30, problem =>
        {
            var verdict = problem.Decide();
            Assert.IsNotType<Verdict.Unknown>(verdict);
            return verdict is Verdict.Valid;
        });
        Assert.InRange(valid, 5, 27);
    }

    [Fact]
    public void AQueryThatNeedsNoneOfManyLemmasDoesNotReadThem()
    {
        var problem = new Case(Structures, "check back(x, y) * y -> z |- back(x, z)");
        var lemmas = new CountedLemmas(new("step", problem.Entailment), 1000);
        Assert.IsType<Verdict.Valid>(Prover.Decide(problem.Theory, problem.Query, problem.Options with { Lemmas = lemmas }).Verdict);
        Assert.InRange(lemmas.Read, 1, 10);
    }

    [Fact]
    public void ALargeTableIsKeptAndChargedToEachQuery()
    {
        var prepared = new Case(Structures, $"{Links(8000)}pred p8000(x, y) := x -> y\ncheck p0(x, y) |- emp").Whole;
        Meter first = new(Budget.Unlimited), second = new(Budget.Unlimited);
        Assert.Same(prepared.Analysis.Context(prepared.Symbols, first).Table, prepared.Analysis.Context(prepared.Symbols, second).Table);
        Assert.InRange(first.Steps, 8000, long.MaxValue);
        Assert.Equal(first.Steps, second.Steps);
    }

    private static (long Steps, int Evidence) Cost(string family, int size)
    {
        var (problem, polls) = (new Case(Structures, Families[family].Text(size)), 0L);
        var budget = problem.Options.Budget with
        {
            Interrupt = () =>
            {
                polls++;
                return default;
            },
        };
        var verdict = Prover.Decide(problem.Theory, problem.Query, new() { Budget = budget }).Verdict;
        var evidence = Evidence.Write(verdict).IfNone("");
        Assert.Equal(Families[family].Verdict, verdict.ToString());
        Assert.True(Evidence.Verify(problem.Theory, problem.Query, evidence, problem.Options.Budget).IsRight);
        return (1 + polls, evidence.Length);
    }

    private static string Links(int n) =>
        string.Concat(Enumerable.Range(0, n).Select(i => Numbered("pred p#(x, y) := exists z. x -> z * p+(z, y)\n", i)));

    private static string Names(string stem, int n) => string.Join(' ', Enumerable.Range(0, n).Select(i => $"{stem}{i}"));

    private static string Numbered(string text, int i) => text.Replace("#", $"{i}").Replace("+", $"{i + 1}");

    private static string Chain(string atom, int n) => Star(n, i => Numbered(atom, i));

    /// <summary>The atoms in a scrambled order.</summary>
    private static string Star(int n, Func<int, string> atom) =>
        string.Join(" * ", Enumerable.Range(0, n).OrderBy(i => Arrays.Mix(i, n)).Select(atom));

    private sealed class CountedLemmas(Lemma lemma, int count) : IReadOnlyList<Lemma>
    {
        public int Read { get; private set; }

        public int Count => count;

        public Lemma this[int index]
        {
            get
            {
                Read++;
                return lemma;
            }
        }

        public IEnumerator<Lemma> GetEnumerator() => Enumerable.Range(0, count).Select(i => this[i]).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
