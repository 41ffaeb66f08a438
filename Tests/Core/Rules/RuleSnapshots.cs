namespace Cslid.Tests;

public sealed class RuleSnapshots
{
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

    private static Task Show(Rule rule, params string[] goals) =>
        Verify(
            string.Join(
                "\n",
                goals.Select(goal =>
                    $"{goal}\n"
                    + string.Concat(
                        rule(new Case(Case.Lists, $"check {goal}").Goal)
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
