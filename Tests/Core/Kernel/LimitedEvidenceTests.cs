namespace Cslid.Tests;

/// <summary>A caller of the library has only the budget. <c>.ci/limits</c> measures time and memory on larger evidence.</summary>
public sealed class LimitedEvidenceTests
{
    private const string Definitions = "pred fork() := fork() * fork() | emp";
    private const string Fork = """["call","fork",[],[],[]]""";
    private const string X = """["variable","x"]""";
    private const string OutOfSteps = "the step budget ran out";

    public static TheoryData<string, string> Frames => new()
    {
        { "downs", "add more than 65536 cases" },
        { "minima", "add more than 65536 cases" },
        { "ups", "marks on its atoms" },
        { "a down beside many atoms", OutOfSteps },
        { "marks", OutOfSteps },
        { "holes", OutOfSteps },
        { "a long numeral", "a numeral of 12000 digits" },
        { "a sum in a sum", "not a proof or a model" },
    };

    [Theory]
    [MemberData(nameof(Frames))]
    public void AFrameIsRefusedBeforeItGrows(string name, string refusal)
    {
        var frame = name switch
        {
            "downs" => Disjunct(Times(20, $"[\"down\",{X}]"), Times(3, Fork)),
            "minima" => Times(20, Disjunct(Times(12, $"[\"less\",{X},[\"min\",{X},{X}]]"), "")),
            "ups" => Disjunct(Times(2100, $"[\"up\",{X}]"), Times(2100, Fork)),
            "a down beside many atoms" => Disjunct($"[\"down\",{X}]", Times(3000, Fork)),
            "marks" => Disjunct("", $"[\"call\",\"fork\",[],[],[{Times(9000, X)}]]"),
            "holes" => Disjunct("", $"[\"wand\",[{Times(50, Fork)}],{Fork},false,[],[]]"),
            "a long numeral" => Disjunct($"[\"less\",{X},[\"sum\",{new string('7', 12_000)}]]", ""),
            _ => Disjunct($"[\"less\",{X},[\"sum\",0,2,[\"sum\",0,2,{X}]]]", ""),
        };
        var evidence = $$$"""{"format":2,"frame":[{{{frame}}}],"follows":{"format":2,"definitions":[0]}}""";
        var (problem, before) = (new Case(Definitions, "frame emp |- emp"), GC.GetAllocatedBytesForCurrentThread());
        var result = Evidence.Verify(problem.Theory, problem.Query, evidence, new() { Steps = 60_000 });
        Assert.Contains(refusal, Assert.IsType<string>(result.Case), StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500 << 20);
    }

    [Fact]
    public void AFootprintIsExpandedWithinTheBudget()
    {
        var footprint = SymbolicHeap.Of([.. Enumerable.Repeat(new Call("fork", []), 4)]).And(Enumerable.Repeat(new Down("x"), 30));
        var options = new ProverOptions { Budget = new() { Steps = 20_000 } };
        var verdict = Prover.InferFrame(new Case(Definitions, "sat emp").Theory, [SymbolicHeap.Of()], footprint, options);
        Assert.Equal(UnknownCause.OutOfSteps, Assert.IsType<Verdict.Unknown>(verdict).Cause);
    }

    [Fact]
    public void TheEvidenceMayHaveNumeralsAsLongAsTheProblemHas()
    {
        var numeral = new string('7', 11_000);
        var problem = new Case("", $"check n > {numeral} & emp |- n >= {numeral} & emp");
        var json = Evidence.Write(problem.Decide()).IfNone("");
        Assert.IsType<Verdict.Valid>(Evidence.Verify(problem.Theory, problem.Query, json, Budget.Unlimited).Case);
    }

    private static string Disjunct(string constraints, string atoms) => $"[[],[{constraints}],[{atoms}]]";

    private static string Times(int count, string item) => string.Join(',', Enumerable.Repeat(item, count));
}
