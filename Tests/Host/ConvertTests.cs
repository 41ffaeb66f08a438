namespace Cslid.Tests;

public sealed class ConvertTests : IDisposable
{
    private const string DeclaredKinds = """
        (declare-sort L 0) (declare-datatype C ((none) (one (next L)))) (declare-heap (L C)) (declare-const x L)
        (define-fun-rec cells () Bool (or sep.emp (exists ((a L) (b L)) (sep (or (pto a none) (pto a (one b))) cells))))
        (define-fun-rec from ((a L)) Bool
          (or sep.emp (exists ((b L) (c L)) (sep (or (pto a none) (pto a (one b))) (from c)))))
        (define-fun-rec list ((a L)) Bool (or (pto a none) (exists ((b L)) (sep (pto a (one b)) (list b)))))
        """;

    private readonly Workspace space = new() { ["lists.sl"] = Workspace.Lists };

    public void Dispose() => space.Dispose();

    [Fact]
    public Task ToSmt2() => Verify(space.Run("convert --to smt2 ~/lists.sl").ToString());

    [Fact]
    public void VerdictsAndNamesSurviveTheRoundTrip()
    {
        space["lists.sl"] += """
            check widths: x -> y |- x -> (y, y)
            check tags: x -> cell(y) |- x -> y
            check x -> y * x -> y |- false
            """;
        space["there.smt2"] = space.Run("convert --to smt2 ~/lists.sl").Out;
        space["back.sl"] = space.Run("convert --to sl ~/there.smt2").Out;
        Assert.All(["lists.sl", "there.smt2", "back.sl"], file =>
        {
            var result = space.Run($"check --json ~/{file}");
            Assert.Equal(["append", "longer", "cycle", "clash", "widths", "tags", "query7"], result.Each("name"));
            Assert.Equal(["valid", "invalid", "sat", "unsat", "invalid", "invalid", "valid"], result.Each("verdict"));
        });
    }

    [Theory]
    [InlineData("(or sep.emp (exists ((a L) (b L)) (sep (pto a (one b)) true)) (exists ((a L)) (sep (pto a none) true)))")]
    [InlineData("cells")]
    [InlineData("(exists ((a L)) (from a))")]
    public void WhatHoldsOnlyOfDeclaredCellsIsNotRefutedWithOthers(string succedent) => Assert.All(["sl", "smt2"], language =>
    {
        space.Input = $"{DeclaredKinds} (assert (not {succedent})) (check-sat)";
        space.Input = space.Run($"convert --to {language} -").Out;
        Assert.Contains("cells1", space.Input);
        Assert.Matches("^(valid|unknown)$", space.Run("check --json --timeout 1 -").Each("verdict").Single());
    });

    [Theory]
    [InlineData("(exists ((a L)) (sep (pto a none) cells true))")]
    [InlineData("(or sep.emp (exists ((a L)) (pto a none)))")]
    [InlineData("(list x)")]
    public void TrueIsKeptWhereOtherCellsChangeNothing(string succedent)
    {
        space.Input = $"{DeclaredKinds} (assert (not {succedent})) (check-sat)";
        space.Input = space.Run("convert --to sl -").Out;
        Assert.Contains("query1: true |- ", space.Input);
        Assert.Equal(["invalid"], space.Run("check --json -").Each("verdict"));
    }

    [Fact]
    public void QueriesOfOneNameAreToldApart()
    {
        space.Input = "(set-info :cslid-query query2) (assert sep.emp) (check-sat) (check-sat)";
        Assert.Equal("sat query2: emp\nsat query2_2: emp\n", space.Run("convert --to sl -").Out);
    }

    [Fact]
    public void AScriptWhoseFieldChangesItsSortIsRefused()
    {
        space.Input = """
            (declare-heap (Int Int)) (declare-const a Int)
            (push) (assert (pto a a)) (check-sat) (pop)
            (assert (pto a 1)) (check-sat)
            """;
        Assert.All(["sl", "smt2"], language => Assert.Equal(
            new(2, "",
                "<stdin>:3:20: error: with one sort for each field and parameter, '1' would be both an integer and an address\n"),
            space.Run($"convert --to {language} -")));
    }

    [Fact]
    public void AVariableMayHaveAnotherSortInEachQuery()
    {
        space.Input = "sat a: x -> nil\nsat b: x < max(abs, 2) & emp\n";
        space.Input = space.Run("convert --to smt2 -").Out;
        Assert.Equal(new(0, "sat a: x -> cell(nil)\nsat b: x < max(abs_1, 2) & emp\n", ""), space.Run("convert --to sl -"));
    }

    [Theory]
    [InlineData("ls(x, y) & down(y) |- emp", "'down'")]
    [InlineData("(ls(x, y) & up(y)) |- emp", "'up'")]
    [InlineData("emp |- ls(x, y) -* ls(y, x)", "the strong wand '-*'")]
    [InlineData("emp |- fresh y. emp", "'fresh'")]
    public void WhatSmtLibCannotExpressIsRefusedByName(string entailment, string construct)
    {
        space.Input = $"{Workspace.Lists}check q: {entailment}";
        Assert.Equal(
            new(2, "", $"<stdin>:6:1: error: SMT-LIB cannot express {construct}, which the query 'q' uses\n"),
            space.Run("convert --to smt2 -"));
    }

    [Theory]
    [InlineData("convert --to sl ~/gone.sl", "no such file")]
    [InlineData("convert --to sl ~/", "is a folder")]
    [InlineData("convert --to cy ~/lists.sl", "'cy'")]
    [InlineData("convert ~/lists.sl", "--to")]
    public void BadUsageWritesNothing(string commandLine, string cause)
    {
        var result = space.Run(commandLine);
        Assert.Equal((2, ""), (result.Status, result.Out));
        Assert.Contains(cause, result.Error);
    }
}
