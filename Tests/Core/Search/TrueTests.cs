using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class TrueTests
{
    [Theory]
    [InlineData("check ls(x, y) * ls(y, z) * u -> v |- ls(x, z) * true", "valid")]
    [InlineData("check ls(x, y) * ls(y, z) * true |- ls(x, z) * true", "valid")]
    [InlineData("check ls(x, y) * ls(u, v) |- x != u & true", "valid")]
    [InlineData("check ls(x, y) |- exists w. w -> y * true", "valid")]
    [InlineData("check ls(x, y) * true |- ls(x, y)", "invalid")]
    [InlineData("check seg(x, y) |- exists w. x -> w * true", "invalid")]
    [InlineData("check true |- x = y & true | x != y & true", "valid")]
    [InlineData("check true |- down(x) & true | up(x) & true", "valid")]
    [InlineData("check true |- exists w. down(w) & true", "invalid")]
    [InlineData("check down(x) & true |- exists w. down(w) & true", "valid")]
    [InlineData("check true |- emp | exists a b. a -> b * true", "invalid")]
    [InlineData("sat down(z) & x -> y * true", "sat")]
    [InlineData("sat x != z & down(z) & x -> y * (true & up(z))", "unsat")]
    [InlineData("sat x != z & down(z) & ls(x, y) * (true & up(z))", "sat")]
    public void BothStrategiesDecideIt(string statement, string verdict)
    {
        var problem = new Case(Case.Lists, statement);
        Assert.Equal(verdict, problem.Decide().ToString());
        Assert.Contains(problem.Decide(Strategies.Paper).ToString(), (string[])[verdict, verdict == "valid" ? verdict : "unknown"]);
    }

    [Fact]
    public void NoDefinitionHasIt() =>
        Assert.Equal("the definition of p uses true", Theory.Prepare([new("p", [], [SymbolicHeap.Of(new AnyHeap())])])
            .Match(_ => "", error => error));

    [Fact]
    public void OnTheRightItCarriesNoMark()
    {
        var marked = SymbolicHeap.Of(new AnyHeap().Marked(["x"], []));
        Assert.Equal(UnknownCause.IllFormed, Assert.IsType<Verdict.Unknown>(Prover.Decide([],
            new Entailment([marked], [marked]))).Cause);
    }

    [Theory]
    [InlineData("sep.emp", "invalid")]
    [InlineData("(or sep.emp (exists ((a Loc) (b Loc)) (sep (pto a (node b)) true)))", "unknown")]
    public void InSmtLibItHasOnlyDeclaredCells(string negated, string expected)
    {
        var document = Reader.Parse($"{Reading.SmtPrelude} (assert (not {negated})) (check-sat)", Language.Smt2)
            .IfLeft(error => throw new ArgumentException($"{error}"));
        var verdict = Prover.Decide(document.Definitions, document.Statements[0].Query);
        Assert.Equal(expected, verdict.ToString());
        Assert.All((verdict as Verdict.Invalid)?.Evidence.Model.Heap.ToArray()
            ?? [], cell => Assert.Equal("node", cell.Tag.IfNone("")));
    }
}
