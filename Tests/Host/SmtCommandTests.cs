using System.Diagnostics;

namespace Cslid.Tests;

public sealed class SmtCommandTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public async Task EachCommandIsAnsweredBeforeTheNextIsSent()
    {
        var start = new ProcessStartInfo("dotnet", [Path.Join(AppContext.BaseDirectory, "cslid.dll"), "smt"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var runner = Process.Start(start)!;
        using var cleanup = patience.Token.Register(runner.Kill);
        async Task<string?> Ask(string command)
        {
            await runner.StandardInput.WriteAsync(command);
            await runner.StandardInput.FlushAsync(patience.Token);
            return await runner.StandardOutput.ReadLineAsync(patience.Token);
        }

        try
        {
            Assert.Equal("sat", await Ask(Reading.SmtPrelude + "(check-sat)"));
            Assert.Equal("success", await Ask("(set-option :print-success true)"));
            Assert.Equal("success", await Ask("(assert (sep (ls x y) ; a comment with )\n (ls y z)))"));
            Assert.Equal("success", await Ask("(push 1)"));
            Assert.Equal("success", await Ask("(assert (not (ls x z)))"));
            Assert.Equal("unsat", await Ask("(check-sat)"));
            Assert.Equal("success", await Ask("(pop 1)"));
            Assert.Equal("sat", await Ask("(check-sat)"));
            Assert.Equal("\"a \"\")\"\" b\"", await Ask("(echo \"a \"\")\"\" b\")"));
            Assert.Equal("success", await Ask("(exit)"));
            await runner.WaitForExitAsync(patience.Token);
            Assert.Equal(0, runner.ExitCode);
        }
        finally
        {
            runner.Kill();
        }
    }

    [Fact]
    public Task AModelHasTheSortsOfTheScript() => Verify(Run("""
        (declare-sort Outer 0) (declare-sort Inner 0)
        (declare-datatype Row ((row (below Outer) (items Inner) (key Int))))
        (declare-heap (Outer Row) (Inner Inner))
        (declare-const |the row| Outer) (declare-const item Inner) (declare-const k Int) (declare-const unused Inner)
        (assert (sep (pto |the row| (row sep.nil item k)) (pto item item)))
        (check-sat)
        (get-model)
        (get-value (item))
        (reset-assertions)
        (check-sat)
        (get-model)
        """).ToString());

    [Fact]
    public Task OptionsInformationAndErrors() => Verify(Run("""
        (get-info :name) (get-info :error-behavior) (get-info :colour)
        (set-option :produce-models true) (set-option :seed 1) (set-option :print-success maybe)
        (get-model)
        (push 2) (get-info :assertion-stack-levels) (pop 3)
        (declare-sort L 0) (declare-const x L) (assert (= x x))
        (check-sat) (get-info :reason-unknown) (get-proof)
        (set-option :print-success true) (reset) (get-option :print-success)
        (declare-const x L)
        stray ) (echo "still here")
        (assert
        """).ToString());

    [Theory]
    [InlineData("(assert (wand sep.emp sep.emp))")]
    [InlineData("(asert false)")]
    [InlineData("(assert {)")]
    public void ARefusedAssertionRulesOutSatUntilItIsPopped(string command)
    {
        var result = Run($"""
            {Reading.SmtPrelude} (assert (ls x y)) (push) {command} (check-sat)
            (assert (= x sep.nil)) (check-sat) (pop) (check-sat)
            """);
        Assert.Matches("^\\(error \"<stdin>:7:[^\n]*\"\\)\nunknown\nunsat\nsat\n$", result.Out);
        Assert.Equal(2, result.Status);
    }

    [Fact]
    public void AModelEndsWithTheNextAssertion() =>
        Assert.Contains(
            "there is no model", Run($"{Reading.SmtPrelude} (assert (ls x y)) (check-sat) (assert (= x y)) (get-model)").Out);

    [Fact]
    public void TimeRunsOutForOneCheckSatAlone()
    {
        space["endless.sl"] = File.ReadAllText(Workspace.Fixture("endless.sl"));
        space["endless.smt2"] = space.Run("convert --to smt2 ~/endless.sl").Out;
        Assert.Equal(new(3, "unsat\nunknown\nunsat\n", ""), space.Run("smt --timeout 2 ~/endless.smt2"));
    }

    [Fact]
    public void AMissingFileIsAnInputError() =>
        Assert.Equal(new(2, "", "gone.smt2:1:1: error: no such file\n"), space.Run("smt ~/gone.smt2"));

    private HostResult Run(string script)
    {
        space.Input = script;
        return space.Run("smt");
    }
}
