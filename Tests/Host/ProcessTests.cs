namespace Cslid.Tests;

/// <summary>What only a process of its own can show: signals, pipes and the size of the heap.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Workspace space = new() { ["endless.sl"] = File.ReadAllText(Workspace.Fixture("endless.sl")) };

    public void Dispose() => space.Dispose();

    [Fact]
    public async Task CtrlCReportsWhatIsDecided()
    {
        using var host = new HostProcess(space, "check ~/endless.sl --jobs 1 --timeout 600 --no-times --certificate ~/partial.json");
        Assert.EndsWith("before: valid", await host.ReadLine());
        host.Interrupt();
        var result = await host.Finish();
        Assert.Equal((130, ""), (result.Status, result.Error));
        Assert.EndsWith("; interrupted\n", result.Out);
        Assert.Contains("before: verified valid", space.Run("verify ~/endless.sl ~/partial.json").Out);
    }

    [Fact]
    public async Task AClosedPipeEndsTheRunQuietly()
    {
        using var host = new HostProcess(space, "check - ~/endless.sl --timeout 600");
        host.CloseOutput();
        await host.Input.WriteAsync("sat x -> y");
        Assert.Equal(new(141, "", ""), await host.Finish(readsOutput: false));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task MemoryRunsOutForOneQueryAlone(int jobs)
    {
        using var host = new HostProcess(space, $"check ~/endless.sl --json --memory 16 --timeout 600 --jobs {jobs}");
        var result = await host.Finish();
        Assert.Equal(["valid", "unknown", "valid"], result.Each("verdict"));
        Assert.Contains("out of memory", result.Json[1].GetProperty("reason").GetString());
    }

    /// <summary>Their first use searches every assembly by reflection, which takes 390 ms under the JIT.</summary>
    [Fact]
    public async Task NothingUsesLanguageExtsDefaultInstances()
    {
        space["lists.sl"] = Workspace.Lists;
        File.Copy(Workspace.Fixture("awkward-names.smt2"), space.PathOf("names.smt2"));
        using var host = new HostProcess(
            space,
            "check ~/lists.sl ~/names.smt2 --proof --certificate ~/c.json --html ~/r.html",
            ("DOTNET_JitDisasmSummary", "1"),
            ("DOTNET_JitStdOutFile", space.PathOf("compiled.txt")));
        Assert.Equal(0, (await host.Finish()).Status);
        Assert.Contains("Cslid.Prover:Decide", space["compiled.txt"]);
        Assert.DoesNotMatch(@"LanguageExt\.ClassInstances\.(Eq|Ord|Hashable)(Default|Class)`1\[[^\]]*\]:", space["compiled.txt"]);
    }
}
