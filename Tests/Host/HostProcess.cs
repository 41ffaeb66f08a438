using System.Diagnostics;

namespace Cslid.Tests;

/// <summary>The host in a process of its own, on a workspace.</summary>
internal sealed class HostProcess : IDisposable
{
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
    private readonly Workspace space;
    private readonly Process process;

    /// <summary>With <see cref="FaultyHost.Variable"/> in the environment, it is the <see cref="FaultyHost"/>.</summary>
    public HostProcess(Workspace space, string commandLine, params (string Name, string Value)[] environment)
    {
        var program = Array.Exists(environment, variable => variable.Name == FaultyHost.Variable) ? "Cslid.Tests.dll" : "cslid.dll";
        string[] host = ["dotnet", Path.Join(AppContext.BaseDirectory, program), .. space.Arguments(commandLine)];

        // A process started in the background inherits "ignore" for SIGINT, which env undoes.
        var start = OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", .. host])
            : new ProcessStartInfo(host[0], host[1..]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        (this.space, process) = (space, Process.Start(start)!);
    }

    public StreamWriter Input => process.StandardInput;

    public async Task<string?> ReadLine() => await process.StandardOutput.ReadLineAsync(patience.Token);

    /// <summary>Sends a line, and waits for one.</summary>
    public async Task<string?> Ask(string line)
    {
        await Input.WriteLineAsync(line);
        return await ReadLine();
    }

    public void CloseOutput() => process.StandardOutput.Close();

    /// <summary>Ctrl-C, a moment from now.</summary>
    public void Interrupt() => Process.Start("sh", ["-c", $"sleep 0.3; kill -INT {process.Id}"]).Dispose();

    /// <summary>Ends the input, and gives the rest of the output.</summary>
    public async Task<HostResult> Finish(bool readsOutput = true)
    {
        Input.Close();
        var error = process.StandardError.ReadToEndAsync(patience.Token);
        var output = readsOutput ? await process.StandardOutput.ReadToEndAsync(patience.Token) : "";
        await process.WaitForExitAsync(patience.Token);
        return new(process.ExitCode, space.Relative(output), space.Relative(await error));
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        patience.Dispose();
    }
}
