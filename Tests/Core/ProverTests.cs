namespace Cslid.Tests;

public sealed class ProverTests
{
    private static readonly Case Append = new(Case.Lists, "check ls(x, y) * ls(y, z) |- ls(x, z)");

    [Fact]
    public void FormulasBuiltWithCollectionExpressionsKeepTheirParts()
    {
        Definition one = new("one", ["x"], [SymbolicHeap.Of(new PointsTo("x", [Term.Nil]))]);
        Entailment query = new([new SymbolicHeap(["y"], [new Equal("x", "y")], [new Call("one", ["y"])])], [SymbolicHeap.Of()]);
        Assert.Equal("exists y. x = y & one(y) |- emp", query.ToString());
        Assert.IsType<Verdict.Invalid>(Prover.Decide([one], query));
    }

    [Fact]
    public Task WhatIsIllFormedIsNamed()
    {
        var cell = SymbolicHeap.Of(new PointsTo("x", ["y"]));
        var query = new Satisfiable([cell]);
        Verdict[] verdicts =
        [
            Prover.Decide([new("p", ["x"], [cell])], query),
            Prover.Decide([new("p", ["x", "x"], [])], query),
            Prover.Decide([new("p", [], []), new("p", [], [])], query),
            Prover.Decide([new("p", ["x"], [new([], [new Down("x")], [])])], query),
            Prover.Decide([], new Satisfiable([SymbolicHeap.Of(new Call("p", ["x"]))])),
            Prover.Decide([], new Satisfiable([cell.WithFresh(["y"])])),
        ];
        return Verify(string.Concat(verdicts.Select(Case.Show)));
    }

    [Fact]
    public void EachKindOfBudgetGivesItsReason()
    {
        string Reason(Budget budget) =>
            Assert.IsType<Verdict.Unknown>(Prover.Decide(Append.Theory, Append.Query, new() { Budget = budget }).Verdict).Reason;
        Assert.Equal("the step budget ran out", Reason(new() { Steps = 20 }));
        Assert.Equal("cancelled", Reason(new() { Cancellation = new(true) }));
        Assert.Equal("enough", Reason(new() { Interrupt = () => "enough" }));
    }

    /// <summary>Matching many atoms that have existentials is one step of the search, but takes quadratic time.</summary>
    [Fact]
    public void ALongStepCountsAgainstTheBudget()
    {
        Call[] Atoms(string end) => [.. Enumerable.Range(0, 3000).Select(i => new Call("seg", [$"x{i}", $"{end}{i}"]))];
        Entailment query = new([new([], [], Atoms("y"))], [new(Enumerable.Range(0, 3000).Select(i => $"e{i}"), [], Atoms("e"))]);
        var verdict = Prover.Decide(Append.Theory, query, new() { Budget = new() { Steps = 50_000 } }).Verdict;
        Assert.Equal(UnknownCause.OutOfSteps, Assert.IsType<Verdict.Unknown>(verdict).Cause);
    }

    [Fact]
    public void ThreadsShareATheoryAndGetTheSameEvidence()
    {
        const string Query =
            "check seg(x, y) * ls(y, z) * seg(z, nil) |- exists w. seg(x, y) * ls(y, w) * seg(w, nil) | ls(x, nil)";
        var (shared, alone) = (
            new Case(Case.Lists, Query),
            Evidence.Write(new Case(Case.Lists, Query).Decide()).IfNone("unknown")
        );
        Assert.All(
            Enumerable
                .Range(0, 64)
                .AsParallel()
                .WithDegreeOfParallelism(8)
                .Select(_ => Evidence.Write(shared.Decide()).IfNone(""))
                .ToList(),
            json => Assert.Equal(alone, json)
        );
    }
}
