using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class HeapsTests
{
    private static readonly Arr<Definition> Definitions = new Case(Case.Lists, "sat emp").Document.Definitions;

    [Theory]
    [InlineData("exists z. x -> z", "ls(z, y) | emp", "exists z1. x -> z1 * ls(z, y) | exists z. x -> z")]
    [InlineData("exists z. x -> z", "exists z. y -> z", "exists z z1. x -> z * y -> z1")]
    [InlineData("x -> y", "up(u) & down(v) & ls(a, b) * ls(b, c)",
        "x -> y * (ls(a, b) & down(v) & up(u)) * (ls(b, c) & up(u)) | x -> y * (ls(a, b) & up(u)) * (ls(b, c) & down(v) & up(u))")]
    [InlineData("x -> y", "down(v) & emp", "false")]
    public void StarCapturesNothingAndKeepsMarksToTheirOperand(string left, string right, string expected) =>
        Assert.Equal(expected, new Satisfiable(Heaps.Star(Parse(left), Parse(right))).ToString());

    [Fact]
    public void SubstitutionIsSimultaneousAndCapturesNothing()
    {
        var images =
            new Dictionary<string, Term> { ["x"] = "y", ["y"] = "z", ["z"] = "x", ["n"] = Term.Variable("k").Plus(Term.Number(1)) };
        Assert.Equal(
            "exists z1 k1. k1 < 2k + 2 & y -> z1 * (ls(z1, z) -* ls(y, z))",
            Parse("exists z k. k < 2n & x -> z * (ls(z, y) -* ls(x, y))")[0].Substitute(images).ToString());
    }

    [Fact]
    public void BindersGiveWay()
    {
        var heap = Parse("exists z. x -> z")[0];
        Assert.Equal("exists z1. z != nil & x -> z1", heap.And(new Equal("z", Term.Nil).Negated()).ToString());
        Assert.Equal("exists x z z1. x -> z1", heap.Hiding("x", "z").ToString());
        Assert.Equal(["x", "n", "y"], Heaps.FreeVariables([heap, .. Parse("n > 0 & ls(y, x)")]).ToArray());
        Assert.Equal("x2", Heaps.FreshName("x", ["x", "x1"]));
    }

    [Theory]
    [InlineData("lss(x, y)", "1:1: error: unknown predicate 'lss'")]
    [InlineData("x -> y |- emp", "1:8: error: expected an operator or the end of the formula")]
    [InlineData("x -> y *", "error: expected a formula")]
    public void ABadFormulaHasAPlace(string text, string error) =>
        Assert.Contains(
            error, Reader.ParseFormula(text, Definitions).Match(_ => "", found => found.ToString()), StringComparison.Ordinal);

    private static SymbolicHeap[] Parse(string text) =>
        [.. Reader.ParseFormula(text, Definitions).IfLeft(error => throw new FormatException(error.ToString()))];
}
