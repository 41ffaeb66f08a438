using CsCheck;

namespace Cslid.Tests;

public sealed class NormalFormTests
{
    [Fact]
    public void EachPredicateKeepsItsSmallModels() =>
        Seeded.ForAll(Gen.Int[1, 2].SelectMany(width => Generators.Definitions(Family.Any, width)), 60, text =>
        {
            var problem = new Case(text, "check p(x, y) | q(x, y) |- emp");
            Definition[] written = [.. problem.Document.Definitions];
            var normal = RuleProperties.DefinitionsOf(problem.Goal);
            Assert.All(normal, definition =>
                Assert.All(definition.Clauses, clause =>
                    Assert.InRange(clause.Atoms.AsEnumerable().OfType<PointsTo>().Count(), 0, 1)
                )
            );
            foreach (
                var model in BruteForce
                    .Candidates(written, problem.Entailment)
                    .Take(60)
                    .Concat(BruteForce.Candidates(normal, problem.Entailment).Take(60))
            )
            {
                var (before, after) = (new Oracle(written, model), new Oracle(normal, model));
                Assert.All(problem.Entailment.Antecedent, call => Assert.Equal(before.Satisfies(call), after.Satisfies(call)));
            }
        });

    /// <summary>Certificates refer to these clauses by number, so this snapshot changes only with the certificate format.</summary>
    [Fact]
    public Task Clauses() =>
        Verify(
            string.Join(
                '\n',
                RuleProperties
                    .DefinitionsOf(
                        new Case(
                            """
                            pred renamed(x, y) := x = y | exists a b. a = y & x -> b * renamed(b, a)
                            pred pairs(x, y) := x = y | exists a b d. a -> (b, d) * x -> (a, nil) * pairs(b, y)
                            pred idle(x) := idle(x) | x -> nil
                            pred tree(x) := x = nil | exists l r. x -> (l, r) * both(l, r)
                            pred both(l, r) := tree(l) * tree(r)
                            """,
                            "check emp |- emp"
                        ).Goal
                    )
                    .AsEnumerable()
            )
        );
}
