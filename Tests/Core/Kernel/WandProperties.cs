using CsCheck;

namespace Cslid.Tests;

/// <summary>The lemmas of section 5, by brute force and by the prover, on random definitions.</summary>
public sealed class WandProperties
{
    [Theory]
    [InlineData("(q(y, v) -* p(x, u)) * q(y, v) |- p(x, u)")]
    [InlineData("(q(y, u) -* p(x, u)) * (p(v, u) -* q(y, u)) |- (p(v, u) -* p(x, u))")]
    [InlineData("(p(y, u) -* q(v, u) -* p(x, u)) |- (q(v, u) -* p(y, u) -* p(x, u))")]
    [InlineData("(p(y, u) -*? p(x, u)) |- x = y | (p(y, u) -* p(x, u))")]
    [InlineData(
        "x != y & p(x, u) & down(y) |- exists w. (p(y, w) -* p(x, u)) * p(y, w) | exists w. (q(y, w) -* p(x, u)) * q(y, w)"
    )]
    public void TheLemmaHolds(string lemma) =>
        Seeded.ForAll(Gen.Int[1, 2].SelectMany(width => Generators.Definitions(Family.Cone, width)), 15, definitions =>
        {
            var problem = new Case(definitions, $"check {lemma}");
            Assert.IsType<Verdict.Valid>(problem.Decide());

            // The derived clauses list the models of the antecedent, and the oracle reads the wands without them.
            var derived = RuleProperties.DefinitionsOf(problem.Goal);
            Assert.All(BruteForce.Candidates(derived, problem.Goal.Entailment).Take(150), model =>
                Assert.False(new Oracle(problem.Document.Definitions, model).Refutes(problem.Entailment))
            );
        });

    [Fact]
    public Task DerivedClauses() =>
        Verify(
            string.Join(
                '\n',
                RuleProperties
                    .DefinitionsOf(
                        new Case(
                            """
                            pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
                            pred tree(x) := x -> (nil, nil) | exists l r. x -> (l, r) * tree(l) * tree(r)
                            """,
                            "check (ls(y, v) -* ls(x, w)) |- (tree(a) -* tree(b) -* tree(c))"
                        ).Goal
                    )
                    .Skip(2)
            )
        );

    [Theory]
    [InlineData("emp |- (ls(x, y) -* ls(x, y))", "invalid")]
    [InlineData("emp |- (ls(x, y) -*? ls(x, y))", "valid")]
    [InlineData("x -> y |- (ls(y, v) -* ls(x, w))", "invalid")]
    [InlineData("(ls(y, v) -* ls(x, w)) |- v = w & ls(x, y)", "valid")]
    public void AWandMeansItsClauses(string entailment, string verdict) =>
        Assert.Equal(verdict, new Case(Case.Lists, $"check {entailment}").Decide().ToString());
}
