using CsCheck;

namespace Cslid.Tests;

public sealed class FrameProperties
{
    private static readonly string[] Footprints =
    [
        "exists w. x -> @(w)", "exists w. y -> @(w)", "exists w. w -> @(y)", "exists v w. v -> @(w)",
            "exists v w. x -> @(v) * v -> @(w)",
        "p(x, y)", "q(x, y)", "p(x, nil)", "exists w. p(x, w)", "exists w. q(w, y)", "exists w. x -> @(w) * p(w, y)", "x != y & emp",
    ];

    [Theory]
    [InlineData(Family.Decidable)]
    [InlineData(Family.Open)]
    public void AFrameFollowsIsExactWhenItSaysSoAndParsesBack(Family family)
    {
        var (exact, vague) = (0, 0);
        var valid = Seeded.Count(Queries(family), 150, drawn =>
        {
            var (problem, left, right) = (drawn.Problem, drawn.Left, drawn.Right);
            var (definitions, verdict) = (string.Join('\n', problem.Document.Definitions.AsEnumerable()), problem.Decide());
            var contained = new Case(definitions, $"check {left} |- ({right}) * true");
            Assert.Equal(contained.Decide().ToString(), verdict.ToString());
            Assert.Equal(FrameTests.Show(verdict), FrameTests.Verified(problem, Evidence.Write(verdict).IfNone("")));
            if (verdict is not Verdict.Valid { Frame.Case: Frame frame })
            {
                return VerdictProperties.AgreesWithBruteForce(contained, verdict);
            }

            var (binder, body) = (right[..(right.IndexOf('.') + 1)], right[(right.IndexOf('.') + 1)..]);
            var follows = new Case(definitions, $"check {left} |- {binder} ({body}) * ({frame})");
            Assert.Null(BruteForce.Countermodel(problem.Document.Definitions, follows.Entailment));

            // The brute force unfolds no wand, so it is given the goals, in which a predicate stands for each.
            var converse = new Case(definitions, $"check ({body}) * ({frame}) |- {left}");
            Assert.All(frame.IsExact ? Goal.Of(converse.Theory, converse.Entailment)
                .IfLeft(error => throw new ArgumentException(error)) : default, goal =>
                Assert.Null(BruteForce.Countermodel(RuleProperties.DefinitionsOf(goal), goal.Entailment)));
            exact += frame.IsExact ? 1 : 0;
            vague += $"{frame}".Contains("true", StringComparison.Ordinal) && !left.Contains("true", StringComparison.Ordinal) ? 1 : 0;
            return true;
        });
        Assert.InRange(valid, 40, 130);
        Assert.InRange(exact, valid / 2, valid);
        Assert.InRange(vague, 0, valid / 20);
    }

    // On the right true carries no mark, so an antecedent in which it does has no converse.
    private static Gen<(Case Problem, string Left, string Right)> Queries(Family family) =>
        from entailment in Generators.Entailments(family)
        let left = new Satisfiable(entailment.Entailment.Antecedent).ToString()
        where !left.Contains("(true", StringComparison.Ordinal)
        from footprint in Gen.OneOf(Footprints)
        let definitions = string.Join('\n', entailment.Document.Definitions.AsEnumerable())
        let right = footprint.Replace("@(", definitions.Contains("-> (", StringComparison.Ordinal)
            ? "@(" : "(", StringComparison.Ordinal)
        let fields = System.Text.RegularExpressions.Regex.Replace(right, @"@\((\w)\)", "($1, _)")
        select (new Case(definitions, $"frame {left} |- {fields}"), left, fields);
}
