using Cslid.Host;

namespace Cslid.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly Workspace space = new() { ["out.txt"] = "old" };

    public void Dispose() => space.Dispose();

    [Fact]
    public void AFailedWriteLeavesTheOldFileAndNoDraft()
    {
        var failure = OutputFile.Write(space.PathOf("out.txt"), writer =>
        {
            writer.Write("half");
            writer.Flush();
            throw new IOException("the disk is full");
        });
        Assert.EndsWith("the disk is full", failure.IfNone(""));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(space.PathOf("")))));
    }

    [Fact]
    public void ALinkIsWrittenThrough()
    {
        File.CreateSymbolicLink(space.PathOf("link"), "out.txt");
        Assert.True(OutputFile.Write(space.PathOf("link"), writer => writer.Write("new")).IsNone);
        Assert.Equal("new", space["out.txt"]);
    }
}
