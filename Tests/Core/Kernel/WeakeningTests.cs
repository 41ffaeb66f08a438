using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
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
        Assert.Null(Refusal(Goal(premise), Identity, Goal(follows)));
        Assert.NotNull(Refusal(Goal(premise), Identity, Goal(doesNot)));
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
        var (formula, terms) =
            (Disjunct(given), (TermId[])[.. Same, .. Disjunct(given).Occurrences().Where(term => term.IsBound).Distinct()]);
        bool Holds(Formula wanted) =>
            AllMatchings([wanted], terms).Any(matching => Implication.Holds(facts, formula, [wanted], matching));
        Assert.True(Holds(Disjunct(follows)) && Matcher.Gives(facts, formula, Disjunct(follows)));
        Assert.False(Holds(Disjunct(doesNot)) || Matcher.Gives(facts, formula, Disjunct(doesNot)));
    }

    [Fact]
    public void AVariableWithNoImageMayOnlyBeUnequalOrUnallocated()
    {
        var renaming = new Renaming([TermId.Nil, X, Y, null]);
        string? Refusal(string premise) =>
            WeakeningTests.Refusal(Goal(premise), renaming, Goal("ls(x, y) |- ls(x, y) | fresh a. ls(x, a)"));
        Assert.Null(Refusal("z != y & up(z) & ls(x, y) |- ls(x, y)"));
        Assert.NotNull(Refusal("down(z) & ls(x, y) |- ls(x, y)"));
        Assert.NotNull(Refusal("z != z & ls(x, y) |- ls(x, y)"));
        Assert.NotNull(Refusal("ls(x, y) |- ls(x, z)"));
    }

    [Fact]
    public void ARenamingMayNotMoveNilOrCapture()
    {
        Assert.NotNull(Refusal(Goal("nil -> x |- false"), new([Y, X]), Goal("y -> x |- false")));
        Assert.NotNull(
            Refusal(Goal("emp |- x = y"), new([TermId.Nil, TermId.Existential(0), Y]), Goal("emp |- emp"))
        );
    }

    [Fact]
    public void AMarkOnTheRightIsNotIgnored() =>
        Assert.Equal(
            "node 0: the goal is ill-formed",
            Step(Goal("ls(x, y) |- emp").WithRight([Disjunct("exists a. ls(a, y)").Marked(0, Literal.Down(U))]),
                new Inference.Axiom()).Violation
        );

    /// <summary>Nothing if the gate admits the edge, and some choice of positions and matchings gets it past the kernel.</summary>
    private static string? Refusal(Sequent premise, Renaming renaming, Sequent required)
    {
        var prepared = new Case(Definitions, "check emp |- emp").Whole;
        var graph = Graph(prepared, new Node(premise, new Inference.Axiom(), [new(0, renaming)]));
        var inOrder = Arrays.Range(0, premise.Left.Atoms.Length);
        var refusals =
            from atoms in (int[][])[inOrder, [.. inOrder.Reverse()]]
            from matching in AllMatchings(required.Right, Same).DefaultIfEmpty(new(0, []))
            let edge = new Edge(0, renaming) { Atoms = atoms, Matchings = premise.Right.Convert(_ => matching) }
            select Weakening.Refusal(Facts(required), required.Right, edge, premise);
        return Gate.Admit(prepared.Problem, graph, Lab.Meter).Case as string ?? refusals.Order().First();
    }
}
