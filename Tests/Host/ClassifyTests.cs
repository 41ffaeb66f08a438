namespace Cslid.Tests;

public sealed class ClassifyTests
{
    [Fact]
    public Task EachClass()
    {
        using var space = new Workspace
        {
            Input = """
                pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
                pred lseg(x, y) := x = y | exists z. x -> z * lseg(z, y)
                pred backwards(x, y) := x -> y | exists z. backwards(x, z) * z -> y
                """,
        };
        return Verify(space.Run("classify -").ToString());
    }
}
