namespace Cslid.Tests;

public sealed class SatisfiabilityTests
{
    [Theory]
    [InlineData(Family.Any)]
    [InlineData(Family.Open)]
    public void ItIsDecidedForAnyDefinitionsAndAgreesWithBruteForce(Family family)
    {
        var unsatisfiable = Seeded.Count(Generators.Formulas(family), 300, problem =>
            VerdictProperties.AgreesWithBruteForce(problem, problem.Decide())
        );
        Assert.InRange(unsatisfiable, 30, 270);
    }

    [Theory]
    [InlineData("ls(x, y) & down(u) & down(v) & u != v & u != x & v != x", "sat")]
    [InlineData("x -> y & down(u) & down(v)", "sat")]
    [InlineData("seg(x, y) & down(y)", "unsat")]
    [InlineData("(ls(x, y) & down(u)) * (ls(y, nil) & down(u))", "unsat")]
    [InlineData("x != y & up(x) & seg(x, y)", "unsat")]
    [InlineData("down(x) & emp", "unsat")]
    [InlineData("false", "unsat")]
    [InlineData("ls(nil, x) | exists y. seg(x, y)", "sat")]
    public void AllocationIsExact(string formula, string verdict) =>
        Assert.Equal(verdict, new Case(Case.Lists, $"sat {formula}").Decide().ToString());

    /// <summary>A counter's table is large enough for the index. With the guard it stops half way.</summary>
    [Theory]
    [InlineData("", "sat")]
    [InlineData("a6 = nil & ", "unsat")]
    public void ACounterReachesItsTopUnlessItIsStopped(string guard, string verdict)
    {
        var bits = Enumerable.Range(0, 7).ToArray();
        string Each(string format, string separator) =>
            string.Join(separator, bits.Select(i => format.Replace("#", $"{i}").Replace("+", $"{i + 1}")));
        var definitions = $"""
            pred half(x, c, y, d) := x = nil & c = nil & y = nil & d = nil | x != nil & c = nil & y != nil & d = nil
                                   | x = nil & c != nil & y != nil & d = nil | x != nil & c != nil & y = nil & d != nil
            pred next({Each("a#", ", ")}, {Each("b#", ", ")}) := exists {Each("c#", " ")} c7. c0 != nil & {Each(
                "half(a#, c#, b#, c+)",
                " * "
            )}
            pred count({Each("b#", ", ")}) := {Each("b# = nil", " & ")}
                | exists {Each("a#", " ")}. {guard}next({Each("a#", ", ")}, {Each("b#", ", ")}) * count({Each("a#", ", ")})
            """;
        Assert.Equal(
            verdict,
            new Case(definitions, $"sat {Each("b# != nil", " & ")} & count({Each("b#", ", ")})").Decide().ToString()
        );
    }
}
