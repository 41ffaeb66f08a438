namespace Cslid.Tests;

public sealed class AbductionOutputTests : IDisposable
{
    private readonly Workspace space = new()
    {
        ["a.sl"] = """
            pred abduce(abduce) := abduce = nil | exists z. abduce -> z * abduce(z)
            abduce rest: x -> abduce |- abduce(x) expect valid
            abduce null: abduce = nil & emp |- exists w. abduce -> w expect invalid
            """,
    };

    public void Dispose() => space.Dispose();

    [Fact]
    public Task PlainJsonAndVerify() => Verify(string.Concat(
        space.Run("check ~/a.sl --no-times"),
        space.Run("check ~/a.sl --no-times --proof --certificate ~/c.json"),
        space.Run("check ~/a.sl --no-times --json"),
        space.Run("verify ~/a.sl ~/c.json"),
        space.Run("convert --to sl ~/a.sl"),
        space.Run("convert --to smt2 ~/a.sl")));

    [Fact]
    public void ThePageHasTheMissingPartAndEveryProof()
    {
        Assert.Equal(0, space.Run("check ~/a.sl --html ~/r.html").Status);
        Assert.All(["missing", "the footprint denies it"], words => Assert.Contains(words, space["r.html"], StringComparison.Ordinal));
        Assert.Equal(3, space["r.html"].AsSpan().Count("class=\"proof\""));
    }
}
