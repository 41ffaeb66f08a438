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
        using var solver = Process.Start(start)!;
        using var cleanup = patience.Token.Register(solver.Kill);
        async Task<string?> Ask(string command)
        {
            await solver.StandardInput.WriteAsync(command);
            await solver.StandardInput.FlushAsync(patience.Token);
            return await solver.StandardOutput.ReadLineAsync(patience.Token);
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
            await solver.WaitForExitAsync(patience.Token);
            Assert.Equal(0, solver.ExitCode);
        }
        finally
        {
            solver.Kill();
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
        (declare-sort L 0) (declare-const x L) (assert sep.emp) (assert sep.emp)
        (check-sat) (get-info :reason-unknown) (get-proof)
        (set-option :print-success true) (reset) (get-option :print-success)
        (declare-const x L)
        stray ) (echo "still here")
        (assert
        """).ToString());

    [Theory]
    [InlineData("(assert (wand sep.emp sep.emp))")]
    [InlineData("( assert false false)")]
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

    [Theory]
    [InlineData("(frobnicate)")]
    [InlineData("(declare-const x Loc)")]
    [InlineData("(check-sat x)")]
    [InlineData("(check-sat-assuming (nothing))")]
    [InlineData("(get-value ({))")]
    [InlineData("(set-option :global-declarations 1)")]
    [InlineData("(pop 1)")]
    public void ACommandThatFailsGetsOneReplyAndChangesNothing(string command) => Assert.Matches(
        "^sat\n\\(error [^\n]*\n\\(\\(x [^\n]*\nsat\n$",
        Run($"{Reading.SmtPrelude} (assert (ls x y)) (check-sat) {command} (get-value (x)) (check-sat)").Out);

    [Fact]
    public void AssertionsThatAreNoQueryGetOneReply()
    {
        var result = Run($"{Reading.SmtPrelude}(assert (ls x y)) (assert (ls y z)) (check-sat)");
        Assert.Equal((2, "unknown\n"), (result.Status, result.Out));
        Assert.StartsWith("<stdin>:7:28: error: the conjunction of two spatial formulas", result.Error);
    }

    [Theory]
    [InlineData(":diagnostic-output-channel", "\"stdout\"", "success\n\"stdout\"")]
    [InlineData(":regular-output-channel", "\"log\"", "unsupported\n\"stdout\"")]
    [InlineData(":produce-unsat-cores", "false", "success\nfalse")]
    [InlineData(":produce-proofs", "true", "unsupported\nfalse")]
    [InlineData(":random-seed", "42", "success\n42")]
    [InlineData(":global-declarations", "true", "success\ntrue")]
    public void StandardOptions(string option, string value, string replies) => Assert.Equal(
        new(0, $"success\n{replies}\n", ""),
        Run($"(set-option :print-success true) (set-option {option} {value}) (get-option {option})"));

    [Fact]
    public Task ValuesOfTerms() => Verify(Run("""
        (declare-sort L 0) (declare-datatype N ((n (next L) (key Int)))) (declare-heap (L N))
        (declare-const p L) (declare-const k Int) (declare-const unused Int) (declare-const on Bool) (declare-const off Bool)
        (define-fun twice ((a Int)) Int (* 2 a))
        (assert (pto p (n sep.nil k))) (assert (! (distinct p sep.nil) :named there))
        (check-sat-assuming (on))
        (get-value (on off there (= p sep.nil) (as nil L) (n p unused) (ite on p sep.nil)))
        (get-value ((- k k 3)  (twice (+ unused 4)) (div (- 7) 2) (mod (- 7) 2) (abs (- 1)) (< 1 2 2)))
        (get-value ((pto p (n p k))))
        (get-model)
        """).ToString());

    [Fact]
    public void AnIntegerIsANumeralInAModel() => Assert.Matches(
        @"^sat\n\(\(a (\d+)\) \(b \d+\)\)\n(.|\n)*L\) \1\)\)\n\)\n$",
        Run("""
            (declare-sort L 0) (declare-heap (L Int)) (declare-const p L) (declare-const a Int) (declare-const b Int)
            (assert (pto p a)) (check-sat) (get-value (a b)) (get-model)
            """).Out);

    [Theory]
    [InlineData("(pto a 7)", "b (- b 2)", @"\(b 0\) \(\(- b 2\) \(- 2\)\)")]
    [InlineData("(and (= b c) (pto a 7))", "b (- b c)", @"\(b \d+\) \(\(- b c\) 0\)")]
    [InlineData("(and (= b sep.nil) (pto 0 a))", "(= b 0) (= (+ b 0) b)", @"\(\(= b 0\) false\) \(\(= \(\+ b 0\) b\) true\)")]
    public void AnIntIsANumberWhereLocationsAreIntsToo(string formula, string terms, string values) => Assert.Matches(
        $"^sat\n\\({values}\\)\n$",
        Run($"""
            (declare-heap (Int Int)) (declare-const a Int) (declare-const b Int) (declare-const c Int)
            (assert {formula}) (check-sat) (get-value ({terms}))
            """).Out);

    [Fact]
    public void ANumeralThatIsAnAddressIsItselfInAModel() => Assert.Equal(
        "sat\n((a 0) (b (- 5)) ((distinct c 0 2 (- 5)) true))\nunsat\n",
        Run("""
            (declare-heap (Int Int)) (declare-const a Int) (declare-const b Int) (declare-const c Int)
            (assert (and (= a 0) (= b (- 5)) (sep (pto a c) (pto c b) (pto 2 a) (pto b b))))
            (check-sat) (get-value (a b (distinct c 0 2 (- 5))))
            (assert (= a 2)) (check-sat)
            """).Out);

    [Theory]
    [InlineData("(assert (< 4 k 6)) (check-sat) (get-value (k))", "sat\n((k 5))\n")]
    [InlineData("(assert (= (* 3 k) 12)) (assert (not (and (< k 4) sep.emp))) (check-sat)", "sat\n")]
    [InlineData("(assert (< 4 k 5)) (check-sat)", "unsat\n")]
    public void ArithmeticNeedsNoHeap(string commands, string replies) =>
        Assert.Equal(new(0, replies, ""), Run($"(declare-const k Int) {commands}"));

    [Fact]
    public void AScriptMayDefineAndAskInTurn()
    {
        var rounds = Enumerable.Range(0, 150).Select(i =>
            $"(define-fun-rec p{i} ((a Loc)) Bool (ls a a)) "
            + $"(push) (assert (sep (p{i} x) (p{i / 2} {(i % 2 == 0 ? "x" : "y")}))) (check-sat) (pop)");
        Assert.Equal(new(0, Reading.Repeat("unsat\nsat\n", 75), ""), Run(Reading.SmtPrelude + string.Concat(rounds)));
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
