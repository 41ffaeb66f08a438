namespace Cslid.Tests;

/// <summary>Each kind of work meets each kind of fault, in a process of its own. No faulty work polls a budget.</summary>
public sealed class BackstopTests : IDisposable
{
    private const string Short = "--timeout 2 --memory 16";
    private const string Long = "--timeout 100 --memory 16";

    private readonly Workspace space = new() { ["lists.sl"] = Workspace.Lists, ["one.sl"] = "check same: x -> y |- x -> y" };

    public void Dispose() => space.Dispose();

    [Theory]
    [InlineData("spin", $"{Short} --jobs 1", "out of time after 2 s")]
    [InlineData("spin", $"{Short} --jobs 3", "out of time after 2 s")]
    [InlineData("allocate", $"{Long} --jobs 1", "out of memory at 16 MB")]
    [InlineData("allocate", $"{Long} --jobs 3", "out of memory at 16 MB")]
    [InlineData("recurse", "--jobs 1", "out of stack")]
    [InlineData("recurse", "--jobs 3", "out of stack")]
    public async Task OneQueryIsUnknownAndTheFilesAreWhole(string fault, string options, string reason)
    {
        var result = await Run(
            $"{fault}=decide 1.1", $"check ~/one.sl ~/lists.sl --json {options} --certificate ~/c.json --dot ~/g.dot");
        Assert.Equal((3, ""), (result.Status, result.Error));
        Assert.Equal(["valid", "valid", "unknown", "sat", "unsat"], result.Each("verdict"));
        Assert.Equal(reason, result.Json[2].GetProperty("reason").GetString());
        Assert.EndsWith("4 verified, 1 refused\n", space.Run("verify ~/ ~/c.json").Out);
        Assert.Contains("Bud of", space["g.dot"]);
    }

    [Fact]
    public async Task StandardInputMessagesAndCountsOutlastSeveralRestarts()
    {
        var result = await Run(
            "allocate=decide 1.1,allocate=decide 1.3,allocate=read 2",
            $"check ~/missing.sl - ~/lists.sl ~/one.sl --no-times --jobs 1 {Long}",
            Workspace.Lists);
        Assert.Equal("missing.sl:1:1: error: no such file\n", result.Error);
        Assert.Contains("lists.sl: unknown\n    out of memory at 16 MB, in reading the file\n", result.Out);
        Assert.Equal(
            [
                "append: valid", "longer: unknown", "cycle: sat", "clash: unknown", "unknown", "same: valid",
                "2 valid, 1 sat, 3 unknown; 1 input error",
            ],
            result.Out.Split('\n').Where(line => line.Contains(": ")).Select(line => line.Split(": ", 2)[1]));
    }

    [Fact]
    public async Task ALayoutCostsOnlyItsProofAndADrawingOnlyItsFile()
    {
        space["g.dot"] = "old";
        var result = await Run(
            "allocate=lay out 0.0,allocate=write 0.2,allocate=draw",
            $"check ~/lists.sl --json --proof --jobs 1 {Long} --certificate ~/c.json --dot ~/g.dot");
        Assert.Equal(["valid", "invalid", "unknown", "unsat"], result.Each("verdict"));
        Assert.Equal("out of memory at 16 MB", result.Json[0].GetProperty("proofOmitted").GetString());
        Assert.Equal((2, "cslid: error: cannot write g.dot: out of memory at 16 MB\n"), (result.Status, result.Error));
        Assert.Equal("old", space["g.dot"]);
        Assert.EndsWith("3 verified, 1 refused\n", space.Run("verify ~/lists.sl ~/c.json").Out);
    }

    [Fact]
    public async Task CtrlCStopsWorkThatDoesNotListen()
    {
        using var host = Start("spin=decide 0.1", "check ~/lists.sl --jobs 1 --timeout 600 --no-times --certificate ~/c.json");
        Assert.EndsWith("append: valid", await host.ReadLine());
        host.Interrupt();
        var result = await host.Finish();
        Assert.Equal(130, result.Status);
        Assert.EndsWith("1 valid, 1 unknown; interrupted\n", result.Out);
        Assert.Contains("append: verified valid", space.Run("verify ~/lists.sl ~/c.json").Out);
    }

    [Theory]
    [InlineData("spin=verify 0.1", Short, "longer: refused: out of time after 2 s", "3 verified, 1 refused")]
    [InlineData("recurse=find 0.3", "", "clash: refused: out of stack", "3 verified, 1 refused")]
    [InlineData("allocate=read certificate", Long, "out of memory at 16 MB, in reading the certificate", "0 verified, 4 refused")]
    public async Task VerifyRefuses(string fault, string options, string refusal, string summary)
    {
        space.Run("check ~/lists.sl --certificate ~/c.json");
        var result = await Run(fault, $"verify ~/lists.sl ~/c.json {options}");
        var lines = result.Out.TrimEnd().Split('\n');
        Assert.Equal((1, 5, summary), (result.Status, lines.Length, lines[^1]));
        Assert.Contains(refusal, result.Out);
    }

    [Fact]
    public async Task ClassifyGoesOn()
    {
        var result = await Run("allocate=classify 1", $"classify ~/one.sl ~/lists.sl ~/one.sl {Long}");
        Assert.Equal(new(3, "one.sl: no predicates\nlists.sl: unknown: out of memory at 16 MB\none.sl: no predicates\n", ""), result);
    }

    [Fact]
    public async Task AnSmtSessionKeepsItsState()
    {
        using var host = Start("allocate=command 7,allocate=command 11", $"smt {Long}");
        Assert.Equal(
            "sat", await host.Ask("(declare-sort L 0)(declare-heap (L L))(declare-const x L)(assert (pto x x))(check-sat)"));
        Assert.Equal("unknown", await host.Ask("(push)(assert (distinct x x))(check-sat)"));
        Assert.Equal("(:reason-unknown \"out of memory at 16 MB\")", await host.Ask("(get-info :reason-unknown)"));
        Assert.Equal("sat", await host.Ask("(pop)(check-sat)"));
        Assert.Contains("out of memory", await host.Ask("(get-model)"));
        Assert.StartsWith("((x ", await host.Ask("(get-value (x))"));
        Assert.Equal(new(2, "", ""), await host.Finish());
    }

    private HostProcess Start(string faults, string commandLine) => new(space, commandLine, (FaultyHost.Variable, faults));

    private async Task<HostResult> Run(string faults, string commandLine, string input = "")
    {
        using var host = Start(faults, commandLine);
        await host.Input.WriteAsync(input);
        return await host.Finish();
    }
}
