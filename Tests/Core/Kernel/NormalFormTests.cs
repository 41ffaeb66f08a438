using CsCheck;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Tests;

public sealed class NormalFormTests
{
    [Fact]
    public void EachPredicateKeepsItsSmallModels() =>
        Seeded.ForAll(Gen.Int[1, 2].SelectMany(width => Generators.Definitions(Family.Any, width)), 60, text =>
        {
            var problem = new Case(text, "check p(x, y) | q(x, y) |- emp");
            var normal = RuleProperties.DefinitionsOf(problem.Goal);
            Assert.All(normal, definition =>
                Assert.All(definition.Clauses, clause =>
                    Assert.InRange(clause.Atoms.AsEnumerable().OfType<PointsTo>().Count(), 0, 1)
                )
            );
            AssertSameModels(problem, normal);
        });

    /// <summary>A certificate chooses the changes, so any that the kernel makes must be exact.</summary>
    [Fact]
    public void AnyChangesKeepTheSmallModels()
    {
        var change =
            from owner in Gen.Int[0, 1].Select(Symbol.Predicate)
            from clause in Gen.Int[0, 2]
            from choices in Gen.Int[-2, 1].Select(at => at < 0 ? (int?)null : at).Array[1, 4]
            from isInline in Gen.Bool
            select isInline
                ? (Restatement)new Restatement.Inline([new(owner, choices)])
                : new Restatement.Extract(owner, clause, [.. choices.OfType<int>().Distinct()], "part");
        var changed = Seeded.Count(Generators.Definitions(Family.Any, 1).Select(change.Array[3]), 40, drawn =>
        {
            var problem = new Case(drawn.Item1, "check p(x, y) | q(x, y) |- emp");
            var restater = new NormalForm.Restater(problem.Problem.Signature, new(Budget.Unlimited));
            var applied = drawn.Item2.Count(restater.Apply);
            var signature = restater.Finish().Signature;
            AssertSameModels(problem, signature.Symbols.Convert(problem.Whole.Externalizer(signature).Definition));
            return applied > 0;
        });
        Assert.InRange(changed, 25, 40);
    }

    /// <summary>Certificates of format 1 refer to these clauses by number, so this snapshot never changes.</summary>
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

    private static void AssertSameModels(Case problem, Definition[] normal)
    {
        Definition[] written = [.. problem.Document.Definitions];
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
    }
}
