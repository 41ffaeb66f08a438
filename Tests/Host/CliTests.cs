namespace Cslid.Tests;

public sealed class CliTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Theory]
    [InlineData("", "cslid check lists.sl")]
    [InlineData("--help", "cslid verify lists.sl lists.json")]
    [InlineData("check --help", "cslid check --json --timeout 10 problems/")]
    [InlineData("verify -h", "cslid verify lists.sl lists.json")]
    public void HelpHasExamples(string arguments, string example)
    {
        var result = space.Run(arguments);
        Assert.Equal((0, ""), (result.Status, result.Error));
        Assert.Contains($"  {example}\n", result.Out.Split("Examples:")[1]);
    }

    [Fact]
    public Task BadUsage()
    {
        space["a.sl"] = Workspace.Lists;
        string[] mistakes =
        [
            "chek", "check", "check ~/a.sl --prof", "check ~/a.sl --timeout", "check ~/a.sl --timeout soon",
            "check ~/a.sl --timeout 0", "check ~/a.sl --timeout NaN", "check ~/a.sl --jobs 0", "check ~/a.sl --memory 1G",
            "check ~/a.sl --strategy best", "check ~/a.sl --html ~/no/a.html", "check --html ~/a.sl ~/b.sl",
            "check ~/a.sl --dot ~/x --latex ~/x", "verify ~/a.sl", "bench --family none",
        ];
        var results = mistakes.Select(space.Run).ToList();
        Assert.All(results, result => Assert.Equal((2, ""), (result.Status, result.Out)));
        Assert.Equal(Workspace.Lists, space["a.sl"]);
        return Verify(string.Join("\n", mistakes.Zip(results, (mistake, result) => $"$ cslid {mistake}\n{result.Error}")));
    }

    [Fact]
    public void AnUnexpectedExceptionIsOneLine()
    {
        space.Screen = _ => throw new InvalidOperationException("two\nlines");
        Assert.Equal(
            new HostResult(2, "", "cslid: error: internal error: InvalidOperationException: two lines\n"), space.Run("check -"));
    }
}
