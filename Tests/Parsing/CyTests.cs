using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class CyTests
{
    [Theory]
    [InlineData("x <> y & y =/ Nil && P(x) |- x -> (nil, y)", "x != y & y != nil & P(x) |- x -> (nil, y)")]
    [InlineData("P(x) * P(y) & Dn(u, v) * P(z) |- Emp", "P(x) * (P(y) & down(u) & down(v)) * P(z) |- emp")]
    [InlineData("Dn(u) & P(x) * P(y) |- Emp", "(P(x) & down(u)) * P(y) |- emp")]
    [InlineData("Up(u, v) && x = y && P(x) * P(y) |- Emp", "up(u) & up(v) & x = y & P(x) * P(y) |- emp")]
    [InlineData("(Up(u) & x = y) && P(x) * P(y) |- Emp", "up(u) & x = y & P(x) * P(y) |- emp")]
    [InlineData("P(z) |- Ex z, w (z -> (w)) | P(z)", "P(z) |- exists z'1 w. z'1 -> w | P(z)")]
    [InlineData("P(x) |-", "P(x) |- false")]
    public void Entailments(string written, string meaning) =>
        Assert.Equal(meaning, Reader.Parse($"{written}\n---\nP(x) := x -> (Nil)", Language.Cy).Queries());

    [Fact]
    public void AVariableThatIsNoParameterIsExistentialInItsClause() => Assert.Equal(
        "pred T(x) := exists l r. x -> (l, r) * T(l) | exists l r. x -> (l, r)\npred U(x) := T(x)\n\ncheck query1: T(l) |- U(l)\n",
        Reader.Parse("T(l) |- U(l) --- T(x) := x -> (l, r) * T(l) | Ex l (x -> (l, r)) U(x) := T(x)", Language.Cy).Printed());

    [Theory]
    [InlineData("# expect: invalid\r\n# expect: valid\r\n", "Some(Invalid)")]
    [InlineData("# title\n#expect:valid\n", "Some(Valid)")]
    [InlineData("# Valid\n", "None")]
    public void TheFirstExpectCommentIsTheExpectation(string comments, string expected) =>
        Assert.Equal(expected, Reader.Parse(comments + "Emp |- Emp", Language.Cy).Accepted().Statements[0].Expected.ToString());

    [Fact]
    public Task Errors() => Verify(Reading.Errors(Language.Cy,
    [
        "tre(x) |- Emp\n---\ntree(x) := Emp",
        "x -> (y) && y -> (x) |- Emp",
        "x -> (y) & Up(z) * y -> (x) |- Emp",
        "x -> (y) * Dn(x) |- Emp",
        "Emp |- Emp\nP(x) := Emp",
        "Emp |- Emp\n---\nP(x) := x -> (Nil) & Dn(x)",
        "Emp |- Ex z x -> (z)",
    ]));
}
