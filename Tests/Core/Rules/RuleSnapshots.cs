using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Tests;

public sealed class RuleSnapshots
{
    private const string Definitions = Case.Lists + Case.Measured
        + "pred both(x, y, n) := exists z. list(x, z, n) * list(z, y, n) "
        + "pred rising(x, n, lo, hi) := x = nil & n = 0 | exists y d. lo <= d & d <= hi & x -> item(y, d) * rising(y, n - 1, d, hi)";

    [Fact]
    public Task Unfold() =>
        Show(Rules.Unfold, "ls(x, y) * (seg(y, z) & up(x)) |- ls(x, z)", "ls(x, y) & down(u) |- emp", "x -> y |- emp");

    [Fact]
    public Task Match() =>
        Show(
            Rules.Match,
            "x -> z * ls(z, y) |- ls(x, y)",
            "x -> z * seg(z, y) |- seg(x, y) | exists u. u -> z * ls(z, y)",
            "x -> y |- x -> (y, y)"
        );

    [Fact]
    public Task Factor() =>
        Show(Rules.Factor, "ls(x, y) * ls(y, z) |- ls(x, z)", "y -> z * ls(x, y) |- ls(x, z)", "x -> y |- ls(x, y)");

    [Fact]
    public Task Amalg() => Show(Rules.Amalg, "ls(x, y) |- exists w. ls(x, w) * ls(w, y)", "ls(x, y) |- exists w. ls(x, w)");

    [Fact]
    public Task Split() =>
        Show(Rules.Split, "ls(x, y) * ls(u, v) |- ls(x, y) * seg(u, v) | x -> y * ls(u, v)", "ls(x, y) |- ls(x, y)");

    [Fact]
    public Task Normalize() =>
        Show(
            Rules.Normalize,
            "x = u & v != w & up(v) & ls(u, y) |- ls(x, y) | x = nil & emp | exists e. e = y & x != nil & ls(u, e)",
            "x -> y * x -> z |- emp"
        );

    [Fact]
    public Task CaseEqual() => Show(Rules.CaseEqual, "ls(x, y) |- emp");

    [Fact]
    public Task CaseAllocated() => Show(Rules.CaseAllocated, "ls(x, y) * u -> v |- emp");

    [Fact]
    public Task Close() =>
        Show(Rules.Close, "ls(x, y) |- exists w. ls(x, w)", "emp |- seg(x, x)", "emp |- x != y & seg(x, x)", "emp |- ls(x, x)");

    [Fact]
    public Task Unsat() => Show(Rules.Unsat, "x != y & x != z & seg(x, y) * seg(x, z) |- emp", "seg(x, y) * seg(x, z) |- emp");

    [Fact]
    public Task NormalizeKeepsComparisons() =>
        Show(
            Rules.Normalize,
            "n > 0 & x -> key(n) |- n > 0 & x -> key(n)",
            "x -> key(n) |- x != nil & n > 0 & x -> key(n)",
            "n > 0 & m = n & x -> key(m) |- n <= 0 & x -> key(n) | exists k. k > m & k != n & x -> key(n)");

    [Fact]
    public Task Substitute() =>
        Show(Rules.Substitute, "x = y & m = n & list(y, z, m) |- exists w. w = y & list(w, z, n)", "m = n & list(x, y, m) |- emp");

    [Fact]
    public Task Fold() =>
        Show(
            Rules.Fold,
            "x -> y * list(y, z, n) |- list(x, z, n + 1)",
            "x -> y * list(y, z, n) |- exists k. k >= 3 & list(x, z, k)",
            "list(x, y, n) |- exists k. list(x, y, 2k)",
            "list(x, y, m) * list(y, z, n) |- list(x, z, m + n)");

    [Fact]
    public Task Invariant() => Show(Rules.Invariant, "list(x, y, m) * even(y, n) |- emp", "m > 0 & list(x, y, m) |- emp");

    [Fact]
    public Task InvariantCases() => Show(Rules.InvariantCases, "list(x, y, m) * y -> z |- emp");

    [Fact]
    public Task ConditionalInvariant() =>
        Show(Rules.ConditionalInvariant, "n > 0 & rising(x, n, lo, hi) |- emp",
            "hi < lo & rising(x, n, lo, hi) |- emp", "list(x, y, 0) |- emp");

    [Fact]
    public Task Cancel() =>
        Show(
            Rules.Cancel,
            "ls(x, y) * y -> z * seg(z, u) |- ls(x, z) * seg(z, u)",
            "m = n + 1 & list(x, y, m) * y -> z |- exists w. y -> w * list(x, y, n + 1)",
            "ls(x, y) |- ls(x, y) | x -> y");

    [Fact]
    public Task Inline() => Show(Rules.Inline, "both(x, y, n) |- both(x, z, n) | list(x, y, n)", "list(x, y, n) |- emp");

    [Fact]
    public Task DropTrue() => Show(Rules.DropTrue, "x -> y |- ls(x, y) * true | emp", "x -> y * true |- ls(x, y) * true");

    [Fact]
    public Task Derive() =>
        Show(
            Rules.Derive(new Less(Term.Number(1), "n")),
            "0 < m & m < n & x -> key(n) |- emp",
            "0 < n & x -> key(n) |- emp",
            "0 < m & x -> key(m) |- emp");

    [Fact]
    public Task CaseComparison() =>
        Show(Rules.Case(new AtMost("n", Term.Number(3))), "list(x, y, n) |- emp", "list(x, n, m) |- emp", "ls(x, n) |- emp");

    [Fact]
    public Task CaseLiteral() => Show(Rules.Case(new Equal("x", "y")), "ls(x, y) |- emp", "list(x, z, y) |- emp", "ls(x, z) |- emp");

    [Fact]
    public Task Slice() =>
        Show(Rules.Slice, "n > 1 & ls(x, y) |- n > 0 & seg(x, y) | n > 2 & ls(x, y)", "list(x, y, n) |- emp", "ls(x, y) |- emp");

    [Fact]
    public Task Cut() =>
        Show(
            Rules.Cut(new Case(Definitions, "check i > 0 & list(a, b, i) |- exists c. list(a, c, i - 1) * c -> b").Entailment),
            "n > 5 & list(x, y, n) * list(y, z, m) |- emp",
            "n > 0 & ls(x, y) |- emp");

    [Fact]
    public Task CutRight()
    {
        var lemma = new Case(Case.Lists, "check ls(a, b) * ls(b, c) |- ls(a, c)").Goal.Sequent;
        var proved = new ProvedLemma(lemma, Proved.All(lemma, new Inference.Axiom()));
        return Show(goal => new(Core.Rules.CutRight.All(goal, proved)), "x -> y |- ls(x, y) * seg(y, z)", "x -> y |- seg(x, y)");
    }

    [Fact]
    public Task Summarize() =>
        Show(
            goal => new(Core.Rules.Summarize.Of(goal, new([0, 1], true))),
            "x -> y * ls(y, z) * seg(z, u) |- ls(x, u)",
            "x -> y * y -> (z, z) * seg(z, u) |- ls(x, u)");

    [Fact]
    public Task Forget() =>
        Show(
            goal => new(Core.Rules.Forget.Candidates(goal).Select(one => Core.Rules.Forget.Of(goal, one)).OfType<Alternative>()),
            "u != nil & u != x & u != y & up(u) & ls(x, y) |- seg(x, u)",
            "ls(x, y) |- seg(x, u)");

    [Fact]
    public Task SplitConditions() =>
        Show(
            Rules.SplitConditions,
            "(x = y | n > 3) & m = max(n, 0) & list(x, y, m) |- list(x, y, n)",
            "list(x, y, n) |- (n = 0 => x = y) & list(x, y, n) | emp",
            "(x = y | x = nil) & x -> z * y -> z * list(z, nil, n) |- emp",
            "list(x, y, n) |- emp");

    [Fact]
    public Task DefineWitnesses() =>
        Show(
            Rules.DefineWitnesses,
            "list(x, y, n) |- exists j k. k = abs(j - 1) + abs(j - 2) + abs(j - 3) & j = abs(n) + abs(m) + abs(i) + abs(h) & list(x, y, k)",
            "list(x, y, n) |- exists k. k < abs(n) + abs(m) + abs(i) + abs(h) + abs(g) + abs(f) + abs(e) & list(x, y, k)");

    /// <summary>A goal has the definitions that it reaches, so that one on shapes has no integers.</summary>
    private static Goal GoalOf(string text)
    {
        var problem = new Case(Definitions, $"check {text}");
        return problem.Theory.ReachedBy([problem.Query]).Any(position => position >= 2)
            ? Goal.Of(problem.Theory, (Entailment)problem.Query.AsWritten).IfLeft(error => throw new ArgumentException(error))[0]
            : new Case(Case.Lists, $"check {text}").Goal;
    }

    private static Task Show(Rule rule, params string[] goals) =>
        Verify(
            string.Join(
                "\n",
                goals.Select(goal =>
                    $"{goal}\n"
                    + string.Concat(
                        rule(GoalOf(goal))
                            .AsEnumerable()
                            .Select(
                                (alternative, i) =>
                                    $"  alternative {i + 1}\n{string.Concat(alternative.Subgoals.Map(subgoal => $"    {subgoal}\n"))}"
                            )
                            .DefaultIfEmpty("  does not apply\n")
                    )
                )
            )
        );
}
