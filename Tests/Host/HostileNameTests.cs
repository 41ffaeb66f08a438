namespace Cslid.Tests;

/// <summary>Control and direction characters in names reach no output as they are.</summary>
public sealed class HostileNameTests : IDisposable
{
    private const string Raw = "\a\e\u009B\u061C\u200F\u2028\u202E\u2067";

    private readonly Workspace space = new()
    {
        [$"a{Raw}.sl"] = $"""
            pred `p{Raw}`(`x{Raw}`) := `x{Raw}` -> `t{Raw}`(nil)
            check `q{Raw}`: `p{Raw}`(`y{Raw}`) |- emp
            check `p{Raw}`(`y{Raw}`) |- `y{Raw}` -> `t{Raw}`(nil)
            """,
        [$"b{Raw}.sl"] = $"sat `none{Raw}`(x) {Raw}",
        ["c.smt2"] = $"""
            (declare-sort |L{Raw}| 0) (declare-datatype N ((|n{Raw}| (f |L{Raw}|)))) (declare-heap (|L{Raw}| N))
            (declare-const |x{Raw}| |L{Raw}|) (check-sat) (get-model)
            (assert (pto |x{Raw}| (|n{Raw}| |x{Raw}|))) (check-sat) (get-model) (get-value (|x{Raw}|)) (get-value (|y{Raw}|))
            """,
    };

    public void Dispose() => space.Dispose();

    [Theory]
    [InlineData("check --proof ~/")]
    [InlineData("check --proof --json ~/")]
    [InlineData("classify ~/")]
    [InlineData("smt ~/c.smt2")]
    [InlineData("convert --to sl ~/c.smt2")]
    [InlineData($"convert --to smt2 ~/a{Raw}.sl")]
    public void OnTheTerminal(string commandLine)
    {
        var result = space.Run(commandLine);
        Assert.Contains("202E", result.Out, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain(result.Out + result.Error, Raw.Contains);
    }

    [Theory]
    [InlineData("html")]
    [InlineData("dot")]
    [InlineData("latex")]
    [InlineData("certificate")]
    public void InAFile(string option)
    {
        space.Run($"check ~/ --{option} ~/out");
        Assert.Contains("202E", space["out"], StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain(space["out"], Raw.Contains);
    }
}
