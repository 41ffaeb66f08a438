using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Proofs;
using static Cslid.Tests.Bench;

namespace Cslid.Tests;

/// <summary>The side conditions of an edge. Each refused case is unsound, and stands beside a sound one that differs little.</summary>
public sealed class WeakeningTests
{
    [Theory]
    [InlineData("ls(x, y) |- ls(x, y)", "u != v & ls(x, y) |- emp | ls(x, y)", "ls(x, z) |- ls(x, y)")]
    [InlineData("ls(x, y) |- ls(x, y)", "y = z & ls(x, z) |- ls(x, z)", "ls(x, y) * opt(u) |- ls(x, y)")]
    [InlineData("opt(x) * opt(x) |- emp", "x = y & opt(x) * opt(y) |- emp", "opt(x) * opt(y) |- emp")]
    [InlineData("x != nil & opt(x) |- x -> nil", "x != nil & opt(x) |- x -> nil", "opt(x) |- x -> nil")]
    [InlineData("down(x) & ls(x, y) |- ls(x, y)", "ls(x, y) |- ls(x, y)", "ls(x, y) |- x -> y")]
    [InlineData("down(x) & seg(x, y) |- ls(x, y)", "(seg(x, y) & down(x)) |- ls(x, y)", "seg(x, y) |- ls(x, y)")]
    [InlineData(
        "(any(x, y) & up(y)) * opt(u) |- seg(x, y) * opt(u)",
        "up(y) & any(x, y) * opt(u) |- seg(x, y) * opt(u)",
        "any(x, y) * (opt(u) & up(y)) |- seg(x, y) * opt(u)"
    )]
    [InlineData(
        "(any(x, y) & up(y)) * opt(y) |- seg(x, y) * opt(y)",
        "any(x, y) * opt(y) |- seg(x, y) * opt(y)",
        "any(x, y) * opt(u) |- seg(x, y) * opt(y)"
    )]
    [InlineData(
        "(any(x, y) & up(y)) * any(y, z) |- seg(x, y) * any(y, z)",
        "any(x, y) * (any(y, z) & down(y)) |- seg(x, y) * any(y, z)",
        "any(x, y) * any(y, z) |- seg(x, y) * any(y, z)"
    )]
    [InlineData(
        "(any(x, y) & down(x)) * opt(u) |- false",
        "down(x) & any(x, y) * (opt(u) & up(x)) |- false",
        "down(x) & any(x, y) * opt(u) |- false"
    )]
    [InlineData("up(x) & same(x, x) |- false", "up(x) & same(x, x) |- false", "same(x, x) |- false")]
    public void AnEdgeMayOnlyWeaken(string premise, string follows, string doesNot)
    {
        Assert.Null(Weakening.Refusal(Setting, Goal(premise), Identity, Goal(follows)));
        Assert.NotNull(Weakening.Refusal(Setting, Goal(premise), Identity, Goal(doesNot)));
    }

    [Theory]
    [InlineData("x -> y * y -> y", "exists a. x -> a * a -> a", "exists a. a -> a * a -> y")]
    [InlineData("y != z & x -> y", "exists a. a != z & x -> a", "exists a. a != u & x -> a")]
    [InlineData("x -> y", "exists a. a != y & up(a) & x -> y", "exists a. a != x & down(a) & x -> y")]
    [InlineData("x -> y", "exists a. down(a) & x -> y", "exists a. a != a & x -> y")]
    [InlineData("fresh a. any(x, a)", "fresh b. b != y & up(b) & any(x, b)", "any(x, y)")]
    [InlineData("exists a. any(x, a)", "exists b. any(x, b)", "fresh b. any(x, b)")]
    [InlineData("fresh a. any(a, a)", "exists b c. any(b, c)", "fresh b c. any(b, c)")]
    [InlineData("fresh a. exists b. any(a, b)", "exists c d. c != x & any(c, d)", "exists c d. c != d & any(c, d)")]
    [InlineData("ls(x, y)", "down(x) & ls(x, y)", "down(y) & ls(x, y)")]
    [InlineData("down(x) & up(y) & any(x, y)", "x != y & any(x, y)", "x != z & any(x, y)")]
    [InlineData("(ls(y, z) -*? ls(x, z))", "exists a. (ls(a, z) -*? ls(x, z))", "down(x) & (ls(y, z) -*? ls(x, z))")]
    [InlineData(
        "(ls(y, z) -*? ls(u, z) -*? ls(x, z))",
        "(ls(u, z) -*? ls(y, z) -*? ls(x, z))",
        "(ls(y, z) -*? ls(y, z) -*? ls(x, z))"
    )]
    [InlineData("fresh a. any(a, a)", "exists b. b != nil & any(b, b)", "exists b c. b != c & any(b, c)")]
    [InlineData("opt(x) * opt(y)", "opt(y) * opt(x)", "opt(x) * opt(x)")]
    [InlineData("opt(x) * ls(y, z)", "down(y) & opt(x) * ls(y, z)", "down(x) & opt(x) * ls(y, z)")]
    public void ADisjunctGivesOnlyWhatFollowsAtomByAtom(string given, string follows, string doesNot)
    {
        var facts = Facts(Goal("any(u, v) |- emp"));
        Assert.True(Implication.Holds(facts, Disjunct(given), Disjunct(follows)));
        Assert.False(Implication.Holds(facts, Disjunct(given), Disjunct(doesNot)));
    }

    [Fact]
    public void AVariableWithNoImageMayOnlyBeUnequalOrUnallocated()
    {
        int[] renaming = [Terms.Nil, X, Y, Terms.Unset];
        string? Refusal(string premise) =>
            Weakening.Refusal(Setting, Goal(premise), renaming, Goal("ls(x, y) |- ls(x, y) | fresh a. ls(x, a)"));
        Assert.Null(Refusal("z != y & up(z) & ls(x, y) |- ls(x, y)"));
        Assert.NotNull(Refusal("down(z) & ls(x, y) |- ls(x, y)"));
        Assert.NotNull(Refusal("z != z & ls(x, y) |- ls(x, y)"));
        Assert.NotNull(Refusal("ls(x, y) |- ls(x, z)"));
    }

    [Fact]
    public void ARenamingMayNotMoveNilOrCapture()
    {
        Assert.NotNull(Weakening.Refusal(Setting, Goal("nil -> x |- false"), [Y, X], Goal("y -> x |- false")));
        Assert.NotNull(
            Weakening.Refusal(Setting, Goal("emp |- x = y"), [Terms.Nil, Terms.Existential(0), Y], Goal("emp |- emp"))
        );
    }

    [Fact]
    public void AMarkOnTheRightIsNotIgnored() =>
        Assert.NotNull(
            Weakening.Refusal(
                Setting,
                Goal("ls(x, y) |- ls(x, y)"),
                Identity,
                Goal("ls(x, y) |- emp").WithRight([Disjunct("exists a. ls(a, y)").Marked(0, Literal.Down(U))])
            )
        );
}
