using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class SlTests
{
    private const string Predicates = "\npred P(x) := x -> nil\npred Q(x) := emp\npred R(x, y) := x -> y";

    [Theory]
    [InlineData("x = y & P(x) * Q(y) | P(y)", "x = y & P(x) * Q(y) | P(y)")]
    [InlineData("x != nil", "x != nil & emp")]
    [InlineData("x = y * P(x) * emp", "x = y & P(x)")]
    [InlineData("(x = y | x = z) & P(x)", "x = y & P(x) | x = z & P(x)")]
    [InlineData("(P(x) | Q(x)) * (P(y) | emp)", "P(x) * P(y) | P(x) | Q(x) * P(y) | Q(x)")]
    [InlineData("false | P(x) * false", "false")]
    [InlineData("x -> (y) * y -> () * z -> node(x, nil) * w -> leaf()", "x -> y * y -> () * z -> node(x, nil) * w -> leaf()")]
    [InlineData("∃z. x ≠ z ∧ x ↦ z ∗ P(z) ∨ emp", "exists z. x != z & x -> z * P(z) | emp")]
    [InlineData(
        "pred -> sat * down -> up(fresh) * fresh -> `nil`",
        "`pred` -> `sat` * `down` -> `up`(`fresh`) * `fresh` -> `nil`")]
    [InlineData("x'3 -> größe_2 * 表 -> α", "x'3 -> größe_2 * 表 -> α")]
    [InlineData("x == y /\\ P(x) ** Q(y) \\/ emp || P(y);; // and a comment", "x = y & P(x) * Q(y) | emp | P(y)")]
    [InlineData("x -> (_, _) * _ -> _1 * R(x, _)", "exists _1'1 _2 _3 _4. x -> (_1'1, _2) * _3 -> _1 * R(x, _4)")]
    [InlineData("(x -> _ & down(y)) * (emp | P(_))", "exists _1. (x -> _1 & down(y)) | exists _1 _2. (x -> _1 & down(y)) * P(_2)")]
    public void Formulas(string written, string meaning) => Assert.Equal(meaning, Read($"sat {written}"));

    [Theory]
    [InlineData("exists z. P(z) | P(z)", "exists z'1. P(z'1) | P(z)")]
    [InlineData("exists z. P(z) | exists z. Q(z)", "exists z. P(z) | exists z. Q(z)")]
    [InlineData("(exists z. P(z)) * (exists z. Q(z))", "exists z z'1. P(z) * Q(z'1)")]
    [InlineData("P(z'1) * P(z) * exists z. Q(z) & z != x", "exists z'2. z'2 != x & P(z'1) * P(z) * Q(z'2)")]
    [InlineData("exists a, b. exists a. R(a, b)", "exists a b a'1. R(a'1, b)")]
    [InlineData("exists z. (P(z) | Q(z))", "exists z. P(z) | exists z. Q(z)")]
    public void BindersCaptureNothing(string written, string meaning) => Assert.Equal(meaning, Read($"sat {written}"));

    [Theory]
    [InlineData("P(x) * Q(y) & down(z)", "down(z) & P(x) * Q(y)")]
    [InlineData("x != y & (P(x) & down(y))", "x != y & (P(x) & down(y))")]
    [InlineData("(P(x) ∧ y↓ ∧ z↑) ∗ Q(y)", "(P(x) & down(y) & up(z)) * Q(y)")]
    [InlineData("(P(x) * Q(y) & down(z)) * P(w)", "(P(x) & down(z)) * Q(y) * P(w) | P(x) * (Q(y) & down(z)) * P(w)")]
    [InlineData("(P(x) * Q(y) & up(z)) * P(w)", "(P(x) & up(z)) * (Q(y) & up(z)) * P(w)")]
    [InlineData("(emp & down(z)) * P(w) | (emp & up(z)) * Q(w)", "Q(w)")]
    [InlineData("(down(y) | up(z)) & P(x)", "down(y) & P(x) | up(z) & P(x)")]
    public void DownAndUpSpeakOfTheirOwnConjunction(string written, string meaning) => Assert.Equal(meaning, Read($"sat {written}"));

    [Theory]
    [InlineData("R(y, z) -* R(x, z) |- P(x), Q(x)", "(R(y, z) -* R(x, z)) |- P(x) | Q(x)")]
    [InlineData("(Q(y) -* P(z) -* P(x)) * P(z) ⊢ (P(x) -*? P(x))", "(Q(y) -* P(z) -* P(x)) * P(z) |- (P(x) -*? P(x))")]
    [InlineData(
        "P(x) |- fresh y. exists z. R(y, z) | ⇑y. P(y) | ∃y⇑. Q(y)",
        "P(x) |- fresh y. exists z. R(y, z) | fresh y. P(y) | fresh y. Q(y)")]
    [InlineData("exists y. P(y) |- Q(y)", "exists y'1. P(y'1) |- Q(y)")]
    public void Entailments(string written, string meaning) => Assert.Equal(meaning, Read($"check {written}"));

    [Fact]
    public void StatementsHaveNamesExpectationsAndPlaces()
    {
        var statements = Reader.Parse("""
            check emp |- emp  sat query1: emp expect unsat
              lemma list-append.2: emp
                |- emp # expect invalid
            check `a b`: emp |- emp expect invalid
            """, Language.Sl, "f").Accepted().Statements;
        Assert.Equal(
            [
                "query1' None False f:1:1",
                "query1 Some(Unsat) False f:1:19",
                "list-append.2 Some(Valid) True f:2:3",
                "a b Some(Invalid) False f:4:1",
            ],
            statements.AsEnumerable().Select(s => $"{s.Name} {s.Expected} {s.IsLemma} {s.Position}"));
    }

    [Fact]
    public void AnExistentialThatHidesAParameterIsRenamed() => Assert.Equal(
        "pred P(x) := exists x'1. x'1 -> nil\npred F() := false\n",
        Reader.Parse("pred P(x) := | exists x. x -> nil pred F() := false", Language.Sl).Printed());

    [Fact]
    public Task Errors() => Verify(Reading.Errors(Language.Sl,
    [
        "pred list(x) := emp\ncheck lsit(x) |- emp",
        "pred P(x) := emp\n\tsat P(x, y)",
        "pred P(x) := emp\npred P(y) := emp",
        "pred P(x, x) := emp",
        "pred P(x) := exists z. x -> z | x -> z",
        "pred P(x) := x -> nil & down(x)",
        "pred P(x) := P(x) -* P(x)",
        "pred up(x) := emp",
        "pred P(x) := emp |\ncheck a: emp |- emp",
        "sat exists z z. emp",
        "sat a: emp sat a: emp",
        "sat x -> y & y -> x",
        "sat x -> y * down(x)",
        "sat down(x, y)",
        "sat exists _. emp",
        "sat x -> {next: y}",
        "sat x -> node(next: y)",
        "sat x.next -> y",
        "sat x -> y; * y -> x",
        "pred p(x) := x -> x * true",
        "frame x -> y |- x -> y | emp",
        "check x -> y |- x -> y * (true & up(z))",
        "sat x -> y expect valid",
        "sat x -> (y, z",
        "sat x -> y)",
        "sat x -> y y -> z",
        "sat x % y",
        "sat x\u200B -> y",
        "sat `x -> y",
        "sat nil(x)",
        "sat exists z x -> z",
        "check x -> y",
        "check x -> y, y -> x |- emp",
        "check x -> y |-",
        "check fresh y. x -> y |- emp",
        "check emp |- exists z. fresh y. z -> y",
        "pred P(x) := emp sat P(x) -* P(y) * P(z)",
        "pred P(x) := emp sat P(x) -* P(y) -*? P(z)",
        "pred P(x) := emp sat x -> y -* P(y)",
        "chek x -> y |- emp",
        "# nothing here",
    ]));

    private static string Read(string statement) => Reader.Parse(statement + Predicates, Language.Sl).Queries();
}
