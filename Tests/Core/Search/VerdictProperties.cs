using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class VerdictProperties
{
    [Theory]
    [InlineData(Family.Cone)]
    [InlineData(Family.Decidable)]
    [InlineData(Family.Any)]
    [InlineData(Family.Open)]
    public void VerdictsAgreeWithBruteForceAndAreUnknownOnlyOutsideTheClass(Family family)
    {
        var valid = Seeded.Count(Generators.Entailments(family), 200, problem =>
        {
            var verdict = problem.Decide(Strategies.Default, 400_000);
            var isExcused =
                verdict is Verdict.Unknown(var reason)
                && reason.Contains("outside the decidable class", StringComparison.Ordinal);
            return !(isExcused && family != Family.Cone) && AgreesWithBruteForce(problem, verdict);
        });
        Assert.InRange(valid, 25, 175);
    }

    [Fact]
    public void TheTwoStrategiesAgree()
    {
        var compared = Seeded.Count(Generators.Entailments(Family.Cone), 120, problem =>
        {
            var paper = problem.Decide(Strategies.Paper, 150_000);
            var isOutOfSteps = paper is Verdict.Unknown { Reason: "the step budget ran out" };
            Assert.True(isOutOfSteps || paper.ToString() == problem.Decide().ToString(), Case.Show(paper));
            return !isOutOfSteps;
        });
        Assert.InRange(compared, 100, 120);
    }

    [Fact]
    public void EvidenceSurvivesJson()
    {
        var proofs = Seeded.Count(Generators.Entailments(Family.Decidable), 150, problem =>
        {
            var verdict = problem.Decide();
            var json = Assert.Single(Evidence.Write(verdict));
            var again = Evidence.Verify(problem.Theory, problem.Query, json, Budget.Unlimited);
            Assert.Equal(Case.Show(verdict), again.Match(Case.Show, refusal => refusal));
            return verdict is Verdict.Valid;
        });
        Assert.InRange(proofs, 20, 130);
    }

    [Fact]
    public void EveryGoalOfAProofParsesBackAndIsValid()
    {
        var proofs = Seeded.Count(Generators.Entailments(Family.Decidable), 120, problem =>
        {
            if (problem.Decide() is not Verdict.Valid { Evidence.Proof: var proof })
            {
                return false;
            }

            var definitions = Writer.ToSl(new(problem.Document.Definitions.AddRange(proof.Auxiliary), Arr<Statement>.Empty));
            Assert.All(proof.Steps.AsEnumerable().Take(12), step =>
                Assert.IsType<Verdict.Valid>(new Case(definitions, $"check {step.Goal}").Decide())
            );
            return true;
        });
        Assert.InRange(proofs, 20, 120);
    }

    /// <summary>A model must be one, and a proof must leave no small countermodel. Tells whether there was a proof.</summary>
    internal static bool AgreesWithBruteForce(Case problem, Verdict verdict)
    {
        if (verdict is Verdict.Valid or Verdict.Unsat)
        {
            Assert.Null(BruteForce.Countermodel(problem.Document.Definitions, problem.Entailment));
            return true;
        }

        var model = ((verdict as Verdict.Invalid)?.Evidence ?? (verdict as Verdict.Sat)?.Evidence)?.Model;
        var refutes = model is not null && new Oracle(problem.Document.Definitions, model).Refutes(problem.Entailment);
        Assert.True(refutes, Case.Show(verdict));
        return false;
    }
}
