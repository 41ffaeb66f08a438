namespace Cslid.Tests;

public sealed class ClassifierTests
{
    private const string Borders = """
        pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
        pred renamed(x, y) := x -> y | exists z w. w = y & x -> z * renamed(z, w)
        pred backwards(y, x) := x -> y | exists z. x -> z * backwards(y, z)
        pred twice(x, y) := exists z. ls(x, z) * ls(z, y)
        pred tree(x) := x = nil | exists l r. x -> (l, r) * both(l, r)
        pred both(l, r) := tree(l) * tree(r)
        pred leaves(x, f, n) := x = f & x -> n | exists l r m. x -> (l, r) * leaves(l, f, m) * leaves(r, m, n)
        pred data(x) := x = nil | exists d z. x -> (d, z) * data(z)
        pred rev(x, y) := x = y | exists z. rev(x, z) * z -> y
        pred cat(x, y) := x -> y | exists z. cat(x, z) * cat(z, y)
        pred swap(x, y) := x -> y | exists z. y -> z * swap(x, z)
        """;

    [Fact]
    public Task EachSideOfEachBorder() =>
        Verify(
            string.Concat(
                new Case(Borders, "sat emp")
                    .Theory.Classify(Budget.Unlimited)
                    .IfLeft(reason => throw new InvalidOperationException(reason))
                    .Map(report =>
                        $"{report.Name}: {report.Class}, root {report.Root.IfNone("none")}\n{report.Reason.Map(reason => $"  {reason}\n").IfNone("")}"
                    )
            )
        );

    [Fact]
    public void TheGeneratorOfThePapersClassStaysInIt() =>
        Seeded.ForAll(Generators.Definitions(Family.Cone, 2), 50, text =>
            Assert.All(new Case(text, "sat emp").Theory.Classify(Budget.Unlimited).RightToSeq().Single(), r =>
                Assert.Equal(PredicateClass.Cone, r.Class)
            )
        );
}
