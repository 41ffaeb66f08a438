using Cslid.Host;
using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Workspace space = new() { ["lists.sl"] = Workspace.Lists };

    public void Dispose() => space.Dispose();

    [Fact]
    public Task PlainOutput() => Verify(space.Run("check ~/lists.sl --no-times").ToString());

    [Fact]
    public Task JsonOutput() => Verify(space.Run("check ~/lists.sl --no-times --json").ToString());

    [Fact]
    public Task BadFilesDoNotStopTheOthers()
    {
        space["misspelt.sl"] = "pred list(x) := x -> nil\ncheck lits(x) |- list(x)\n";
        space["empty.sl"] = "";
        space["notes/readme.txt"] = "no problems here";
        space["good.sl"] = "check same: x -> y |- x -> y";
        return Verify(space.Run("check --no-times ~/misspelt.sl ~/empty.sl ~/missing.sl ~/notes ~/good.sl").ToString());
    }

    [Theory]
    [InlineData("check x -> y |- emp", "", 0)]
    [InlineData("check x -> y |- emp expect valid", "", 1)]
    [InlineData("lemma wrong: x -> y |- emp", "", 1)]
    [InlineData("check x -> y |- emp expect valid", "~/missing.sl", 2)]
    [InlineData("check x -> y |- emp", "~/endless.sl --timeout 0.2", 3)]
    [InlineData("check x -> y |- emp expect valid", "~/endless.sl --timeout 0.2", 1)]
    public void TheFirstStatusThatAppliesIsReturned(string input, string more, int status)
    {
        space.Input = input;
        File.Copy(Workspace.Fixture("endless.sl"), space.PathOf("endless.sl"));
        Assert.Equal(status, space.Run($"check - {more}").Status);
    }

    [Fact]
    public void AnUnexpectedVerdictIsMarked()
    {
        space.Input = "check q: x -> y |- x -> y expect invalid";
        Assert.Equal(
            "<stdin>:1: q: valid, but invalid was expected\n1 query: 1 valid; 1 not as expected\n",
            space.Run("check - --no-times").Out);
        Assert.Equal(["invalid"], space.Run("check - --json").Each("expected"));
    }

    [Fact]
    public void WarningsGoToStandardErrorAndChangeNoStatus()
    {
        space["in/a.sl"] = "pred cell(x) := x -> nil";
        space["in/b.sl"] = """
            sat null -> x
            check x -> y |- x -> z
            check x -> y |- x -> z expect invalid
            check x -> y * x -> y |- x -> z
            """;
        var result = space.Run("check --json ~/in");
        Assert.Equal(0, result.Status);
        Assert.Equal(["sat", "invalid", "invalid", "valid"], result.Each("verdict"));
        Assert.Equal(
            ["in/a.sl:1:1: warning: the file", "in/b.sl:1:5: warning: 'null' is", "in/b.sl:2:22: warning: 'z' occurs"],
            result.Error.Split('\n').Where(line => line.Contains(".sl:")).Select(line => string.Join(' ', line.Split(' ')[..4])));
    }

    [Fact]
    public void FoldersAreReadInSortedOrder()
    {
        foreach (var name in new[] { "b.sl", "a/z.SL", "with space.sl", "B.sl", ".hidden/x.sl", "c.txt" })
        {
            space[$"in/{name}"] = "sat x -> y";
        }

        Directory.CreateSymbolicLink(space.PathOf("in/loop"), space.PathOf("in"));
        Assert.Equal(["in/B.sl", "in/a/z.SL", "in/b.sl", "in/with space.sl"], space.Run("check --json ~/in").Each("file"));
    }

    [Fact]
    public void OutputDoesNotDependOnJobs()
    {
        space["many.sl"] = Families.All.Single(family => family.Name == "small-queries").Text(60);
        var alone = space.Run("check ~/ --no-times --proof --stats --jobs 1");
        Assert.Equal(0, alone.Status);
        Assert.Equal(alone, space.Run("check ~/ --no-times --proof --stats --jobs 5"));
    }

    [Fact]
    public void EachQueryGetsTheLemmasBeforeIt()
    {
        const string Text = "check emp |- emp\nlemma a: emp |- emp\nlemma b: emp |- emp\ncheck emp |- emp";
        var source = (InputFile)Sources.Load("a.sl", Text);
        var given = source.Jobs().Select(job => string.Concat(job.Lemmas.AsEnumerable().Select(lemma => lemma.Name)));
        Assert.Equal(["", "", "a", "ab"], given);
    }

    [Fact]
    public void ProofsAndStatisticsAddFields()
    {
        var answer = space.Run("check ~/lists.sl --json --proof --stats").Json[0];
        Assert.Equal(["file", "name", "verdict", "ms", "proof", "stats"], answer.EnumerateObject().Select(member => member.Name));
        var steps = answer.GetProperty("proof").GetProperty("steps").EnumerateArray();
        Assert.Contains(steps, step => step.TryGetProperty("companion", out _));
        Assert.True(answer.GetProperty("stats").GetProperty("checkMs").GetDouble() > 0);
        Assert.DoesNotMatch("(?i)ms\"", space.Run("check ~/lists.sl --json --stats --no-times").Out);
    }

    [Theory]
    [InlineData("default")]
    [InlineData("paper")]
    public void PrintedGoalsParseBack(string strategy)
    {
        var definition = Workspace.Lists.Split('\n')[0];
        space.Input = $"{definition}\ncheck ls(x, x) & down(y) |- ls(y, y)";
        var lines = space.Run($"check - --proof --strategy {strategy}").Out.Split('\n')
            .Where(line => line.StartsWith(' ')).TakeWhile(line => !line.StartsWith("    legend", StringComparison.Ordinal)).ToList();
        var statements = lines.Select(line => line.Trim().StartsWith("pred ", StringComparison.Ordinal)
            ? line
            : $"check {line[(line.IndexOf(']') + 1)..]}");
        Assert.Contains(lines, line => line.Contains("Bud of"));
        Reader.Parse($"{definition}\n{string.Join('\n', statements)}", Language.Sl, "goals.sl").IfLeft(e => Assert.Fail($"{e}"));
    }

    [Fact]
    public void ASmallStackCostsNoAnswer()
    {
        space.Input = Families.All.Single(family => family.Name == "lists").Text(20);
        HostResult? result = null;

        // The runtime calls a stack insufficient once less than 128 KB of it is left.
        var thread = new Thread(() => result = space.Run("check - --json"), maxStackSize: 150 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal(["valid"], result!.Each("verdict"));
    }

    [Fact]
    public void TimeRunsOutForOneQueryAlone()
    {
        space.Input = File.ReadAllText(Workspace.Fixture("endless.sl"));
        var result = space.Run("check - --json --timeout 1 --jobs 1");
        Assert.Equal(["valid", "unknown", "valid"], result.Each("verdict"));
        Assert.Contains("out of time", result.Json[1].GetProperty("reason").GetString());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ATerminalGetsColourUnlessItIsTurnedOff(bool colour)
    {
        var piped = space.Run("check ~/lists.sl --no-times --proof").Out;
        space.Screen = output => new Screen(output, colour);
        var shown = space.Run("check ~/lists.sl --no-times --proof").Out;
        Assert.DoesNotContain('\e', piped);
        Assert.Equal(colour, shown.Contains("mvalid\e[0m", StringComparison.Ordinal));
        Assert.DoesNotContain('\e', space.Run("check ~/lists.sl --json").Out);
    }

    [Fact]
    public void ATerminalShowsWhatALongRunIsWaitingFor()
    {
        space.Input = File.ReadAllText(Workspace.Fixture("endless.sl"));
        space.Screen = output => new Screen(output, colour: false);
        Assert.Contains("endless (1 done)", space.Run("check - --timeout 2").Out);
    }
}
