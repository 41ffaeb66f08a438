namespace Cslid.Tests;

public sealed class BenchTests
{
    [Fact]
    public void EveryFamilyHasTheVerdictThatItExpects()
    {
        using var space = new Workspace();
        var result = space.Run("bench --size 5 --timeout 60");
        Assert.True(result.Status == 0, result.ToString());
        Assert.Contains("16 queries: 12 valid, 2 invalid, 1 sat, 1 unsat;", result.Out);
    }

    [Fact]
    public void AFolderIsTimedFileByFile()
    {
        using var space = new Workspace { ["a.sl"] = Workspace.Lists, ["b.sl"] = "sat x -> y expect unsat" };
        var result = space.Run("bench ~/");
        Assert.Matches(@" 4/4  a\.sl\n.* 0/1  b\.sl\n", result.Out);
        Assert.Equal(1, result.Status);
    }
}
