using CsCheck;
using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class StatesTests
{
    private static readonly Theory Lists = new Case(Case.Lists + Case.Measured, "check emp |- emp").Theory;

    [Theory]
    [InlineData("seg(x, y)", 0, "x = y & emp | exists z. x != y & x -> z * seg(z, y)")]
    [InlineData("exists z. u -> z * ls(z, u)", 1, "exists z. u -> z * z -> u | exists z z1. u -> z * z -> z1 * ls(z1, u)")]
    [InlineData("z != nil & ls(x, y)", 0, "z != nil & x -> y | exists z1. z != nil & x -> z1 * ls(z1, y)")]
    [InlineData("list(x, y, 2k)", 0, "x = y & 2k = 0 & emp | exists z. x -> z * list(z, y, 2k - 1)")]
    [InlineData("u -> z * ls(z, u)", 0, "there is no call at position 0")]
    [InlineData("ls(z, u)", 1, "there is no call at position 1")]
    public void UnfoldGivesADisjunctForEachClause(string heap, int atom, string unfolded) =>
        Assert.Equal(unfolded, States.Unfold(Lists, Assert.Single(Parse(heap)), atom).Match(Show, error => error));

    [Theory]
    [InlineData("x = nil & ls(x, y) | seg(x, y)", "seg(x, y)")]
    [InlineData("exists w. w = y & x -> w", "x -> y")]
    [InlineData("x -> y * seg(x, z)", "x = z & x -> y")]
    [InlineData("n > 0 & n > 1 & list(x, y, n)", "2 <= n & list(x, y, n)")]
    [InlineData("n < 0 & list(x, y, n)", "")]
    public void SimplifyDropsWhatSaysNothing(string state, string simplified) =>
        Assert.Equal(simplified, Show(States.Simplify(Lists, Parse(state), ProverOptions.Default)));

    [Fact]
    public void BothKeepTheModels()
    {
        var unfolded = Seeded.Count(Generators.Entailments(Family.Decidable).Select(Gen.Int[0, 2]), 60, drawn =>
        {
            var (problem, state) = (drawn.Item1, drawn.Item1.Entailment.Antecedent);
            void AssertSame(Arr<SymbolicHeap> one, Arr<SymbolicHeap> other) =>
                Assert.All<Entailment>([new(one, other), new(other, one)], entailment =>
                    Assert.Null(BruteForce.Countermodel([.. problem.Document.Definitions], entailment)));
            AssertSame(state, States.Simplify(problem.Theory, state, problem.Options));
            return States.Unfold(problem.Theory, state[0], drawn.Item2).Do(result => AssertSame(new([state[0]]), result)).IsRight;
        });
        Assert.InRange(unfolded, 8, 60);
    }

    [Theory]
    [InlineData("nil", "nil")]
    [InlineData(" x ", "x")]
    [InlineData("max(a, b) + 1", "max(a, b) + 1")]
    [InlineData("ite(a < b, 2a, -3)", "ite(a < b, 2a, -3)")]
    [InlineData("x y", "<input>:1:3")]
    [InlineData("_", "<input>:1:1")]
    [InlineData("", "<input>:1:1")]
    public void ATermIsReadOrRefusedWithItsPlace(string text, string read) =>
        Assert.Equal(read, Reader.ParseTerm(text).Match(term => term.ToString(), error => error.ToString().Split(": ")[0]));

    private static Arr<SymbolicHeap> Parse(string text) =>
        Reader.ParseFormula(text, Lists.Definitions).IfLeft(error => throw new FormatException(error.ToString()));

    private static string Show(Arr<SymbolicHeap> state) => string.Join(" | ", state.AsEnumerable());
}
