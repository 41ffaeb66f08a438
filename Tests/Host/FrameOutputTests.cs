namespace Cslid.Tests;

public sealed class FrameOutputTests : IDisposable
{
    private readonly Workspace space = new()
    {
        ["f.sl"] = """
            pred frame(frame) := frame = nil | exists z. frame -> z * frame(z)
            frame read: frame != nil & frame(frame) |- exists w. frame -> w expect valid
            frame lossy: x -> nil * y -> x |- frame(x)
            frame absent: frame(x) |- exists w. x -> w expect invalid
            """,
    };

    public void Dispose() => space.Dispose();

    [Fact]
    public Task PlainJsonAndVerify() => Verify(string.Concat(
        space.Run("check ~/f.sl --no-times --proof --certificate ~/c.json"),
        space.Run("check ~/f.sl --no-times --json"),
        space.Run("verify ~/f.sl ~/c.json"),
        space.Run("convert --to sl ~/f.sl"),
        space.Run("convert --to smt2 ~/f.sl")));

    [Fact]
    public void ThePageHasTheFrameAndBothProofs()
    {
        Assert.Equal(0, space.Run("check ~/f.sl --html ~/r.html").Status);
        Assert.Contains("exact frame", space["r.html"], StringComparison.Ordinal);
        Assert.Equal(3, space["r.html"].AsSpan().Count("class=\"proof\""));
    }
}
