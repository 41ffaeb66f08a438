using System.Diagnostics;

namespace Cslid.Tests;

/// <summary>What only a process of its own can show: signals, pipes and the size of the heap.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Workspace space = new() { ["endless.sl"] = File.ReadAllText(Workspace.Fixture("endless.sl")) };
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
    private Process? child;

    public void Dispose()
    {
        child?.Kill();
        child?.Dispose();
        patience.Dispose();
        space.Dispose();
    }

    [Fact]
    public async Task CtrlCReportsWhatIsDecided()
    {
        var process = Start("check ~/endless.sl --jobs 1 --timeout 600 --no-times --certificate ~/partial.json");
        Assert.EndsWith("before: valid", await process.StandardOutput.ReadLineAsync(patience.Token));
        using var kill = Process.Start("sh", ["-c", $"sleep 0.3; kill -INT {process.Id}"]);
        var result = await Finish(process);
        Assert.Equal((130, ""), (result.Status, result.Error));
        Assert.EndsWith("; interrupted\n", result.Out);
        Assert.Contains("before: verified valid", space.Run("verify ~/endless.sl ~/partial.json").Out);
    }

    [Fact]
    public async Task AClosedPipeEndsTheRunQuietly()
    {
        var process = Start("check - ~/endless.sl --timeout 600");
        process.StandardOutput.Close();
        await process.StandardInput.WriteAsync("sat x -> y");
        process.StandardInput.Close();
        Assert.Equal("", await process.StandardError.ReadToEndAsync(patience.Token));
        await process.WaitForExitAsync(patience.Token);
        Assert.Equal(141, process.ExitCode);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task MemoryRunsOutForOneQueryAlone(int jobs)
    {
        var result = await Finish(Start($"check ~/endless.sl --json --memory 16 --timeout 600 --jobs {jobs}"));
        Assert.Equal(["valid", "unknown", "valid"], result.Each("verdict"));
        Assert.Contains("out of memory", result.Json[1].GetProperty("reason").GetString());
    }

    /// <summary>Their first use searches every assembly by reflection, which takes 390 ms under the JIT.</summary>
    [Fact]
    public async Task NothingUsesLanguageExtsDefaultInstances()
    {
        space["lists.sl"] = Workspace.Lists;
        File.Copy(Workspace.Fixture("awkward-names.smt2"), space.PathOf("names.smt2"));
        var process = Start(
            "check ~/lists.sl ~/names.smt2 --proof --certificate ~/c.json --html ~/r.html",
            ("DOTNET_JitDisasmSummary", "1"),
            ("DOTNET_JitStdOutFile", space.PathOf("compiled.txt")));
        Assert.Equal(0, (await Finish(process)).Status);
        Assert.Contains("Cslid.Prover:Decide", space["compiled.txt"]);
        Assert.DoesNotMatch(@"LanguageExt\.ClassInstances\.(Eq|Ord|Hashable)(Default|Class)`1\[[^\]]*\]:", space["compiled.txt"]);
    }

    private Process Start(string commandLine, params (string Name, string Value)[] environment)
    {
        // A process started in the background inherits "ignore" for SIGINT, which env undoes.
        string[] host = ["dotnet", Path.Join(AppContext.BaseDirectory, "cslid.dll"), .. space.Arguments(commandLine)];
        var start = OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", .. host])
            : new ProcessStartInfo(host[0], host[1..]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return child = Process.Start(start)!;
    }

    private async Task<HostResult> Finish(Process process)
    {
        var error = process.StandardError.ReadToEndAsync(patience.Token);
        var output = await process.StandardOutput.ReadToEndAsync(patience.Token);
        await process.WaitForExitAsync(patience.Token);
        return new(process.ExitCode, output, await error);
    }
}
