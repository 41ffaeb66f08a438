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
                pred even(x, n) := x = nil & n = 0 | exists y z. x -> y * y -> z * even(z, n - 2)
                pred sorted(x, lo, hi) := x = nil & lo <= hi | exists z k. lo <= k & x -> (z, k) * sorted(z, k, hi)
                pred total(x, s) := x = nil & s = 0 | exists z k. x -> (z, k) * total(z, s - k)
                pred endless(x, n) := exists z. x -> z * endless(z, n + 1)
                """,
        };
        return Verify(space.Run("classify -").ToString());
    }
}
