using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class SlIntegerTests
{
    private const string List = "pred list(x, n) := x = nil & n = 0 | exists y d. x -> node(y, d) * list(y, n - 1)\n";

    [Theory]
    [InlineData("n = 123456789012345678901234567890", "n = 123456789012345678901234567890")]
    [InlineData("1 + a - (b - 2) < -3", "a - b + 3 < -3")]
    [InlineData("a > b & a >= b & a ≤ b & a ≥ −1", "b < a & b <= a & a <= b & -1 <= a")]
    [InlineData("2k + 0x - 3`a b` = 2(a - 1) - -b", "2k + 0x - 3`a b` = 2a + b - 2")]
    [InlineData("(a + b) - 1 < ((c))", "a + b - 1 < c")]
    [InlineData("((a) != 1 & (b < 2))", "a != 1 & b < 2")]
    [InlineData("min(a, b) <= 2max(a + 1, min(0, 1))", "min(a, b) <= 2max(a + 1, min(0, 1))")]
    [InlineData("min + max < min(min, 1max)", "min + max < min(min, max + 0)")]
    [InlineData("a<-1&a>-2&a<>b", "a < -1 & -2 < a & a != b")]
    public void Comparisons(string written, string meaning) => Assert.Equal($"{meaning} & emp", Read($"sat {written}").Queries());

    [Theory]
    [InlineData("x -> 1 * y -> n - 1 * z -> -n * w -> (n + 1) - 2", "x -> (1) * y -> (n - 1) * z -> (-n) * w -> (n - 1)")]
    [InlineData(
        "x -> min(a, b) * y -> (min(a, b)) * z -> max(a, b) + 1", "x -> min(a, b) * y -> (min(a, b)) * z -> (max(a, b) + 1)")]
    [InlineData("list(x, 2k + 1) * y -> node(nil, -1)", "list(x, 2k + 1) * y -> node(nil, -1)")]
    [InlineData("min(min, max) * min -> max pred min(a, b) := a -> b", "min(min, max) * min -> max")]
    [InlineData("n = 2 sat 1: n = 1", "n = 2 & emp; n = 1 & emp")]
    public void ArgumentsAndFields(string written, string meaning) => Assert.Equal(meaning, Read($"sat {written}").Queries());

    [Fact]
    public void ATagNamedMinHoldsAddresses() =>
        Assert.IsType<PointsTo>(((Satisfiable)Read("sat x -> min(x, nil)").Accepted().Statements[0].Query).Formula[0].Atoms[0]);

    [Fact]
    public void EachQueryAndDisjunctHasItsOwnVariables() =>
        Assert.Equal(3, Read("sat x > 0 sat x -> nil sat exists y. y < 0 | exists y. y -> y").Accepted().Statements.Count);

    [Fact]
    public void AModelGetsTheSortsOfTheWholeFile()
    {
        var statement = Read("sat x -> node(y, d) * y -> e sat u -> node(nil, 7)").Accepted().Statements[0];
        var model = statement.WithSorts(new(
            new([new("x", 1), new("y", 2), new("d", 0), new("e", 0)]),
            new([new(1, "node", new([2, 0])), new(2, default, new([0]))])));
        Assert.Equal("None None Some(0) None", string.Join(" ", model.Store.AsEnumerable().Select(binding => binding.Number)));
        Assert.Equal("None Some(0) None", $"{model.Heap[0].Number(0)} {model.Heap[0].Number(1)} {model.Heap[1].Number(0)}");
    }

    [Fact]
    public void SumsMayNestAsDeeplyAsParentheses()
    {
        const int Deep = (Limits.Nesting / 2) - 10;
        var query = Read($"sat n = {Reading.Repeat("a - (", Deep)}a{Reading.Repeat(")", Deep)}").Queries();
        Assert.Equal($"n = a{Reading.Repeat(" - a + a", Deep / 2)} & emp", query);
        Assert.Equal(
            Limits.TooDeepExtremum, Read($"sat n = {Reading.Repeat("min(a, ", 201)}a{Reading.Repeat(")", 201)}").Refused().Cause);
    }

    [Fact]
    public Task Errors() => Verify(Reading.Errors(Language.Sl,
    [
        "sat x -> y & 1 + x > 0",
        "sat x + 1 -> y",
        "sat n = 1 + nil",
        "sat nil < n",
        "sat 0 = nil",
        "sat n > 0 & (x -> y & up(z) & down(n))",
        List + "check list(x, x) |- emp",
        List + "check x -> node(3, d) |- emp",
        List + "sat x -> node(y, 1)\nsat x -> node(y, x)",
        "sat n = a * b",
        "sat n = 2 * k + 1 & emp",
        "sat a * b = n",
        "sat x -> (a * b)",
        "sat n = 2 k",
        "sat n = 1.5",
        "sat 0 < n < 2",
        "sat n = min(a)",
        "sat n = min(a, b, c)",
        "sat n = 1 +",
        "sat n + m(x)",
        "pred P(1) := emp",
    ]));

    private static Either<InputError, Document> Read(string text) => Reader.Parse(List + text, Language.Sl);
}
