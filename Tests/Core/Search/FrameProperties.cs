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

    [Fact]
    public void EachFactOfTheAntecedentFollowsFromTheFrame()
    {
        var facts = 0;
        Seeded.ForAll(Queries(Family.Decidable), 150, drawn => Assert.All(KeptFacts(drawn.Problem), claim =>
        {
            facts++;
            Assert.All(Goal.Of(drawn.Problem.Theory, claim).IfLeft(error => throw new ArgumentException(error)), goal =>
                Assert.Null(BruteForce.Countermodel(RuleProperties.DefinitionsOf(goal), goal.Entailment)));
        }));
        Assert.InRange(facts, 10, 1000);
    }

    [Fact]
    public void AFrameWithIntegersHasEachFactOfTheAntecedent()
    {
        var (facts, degraded) = (0, 0);
        var valid = Seeded.Count(WithIntegers, 50, problem =>
        {
            var (oracle, query, verdict) = (new IntegerOracle(problem.Document.Definitions), (FrameQuery)problem.Query, Decide(problem));
            Assert.False(verdict is Verdict.Unknown { Cause: UnknownCause.EvidenceRefused });
            if (verdict is not Verdict.Valid { Frame.Case: Frame frame } || $"{frame}".Contains("-*", StringComparison.Ordinal))
            {
                return false;
            }

            // The oracle tries every integer for each existential, so the frame's own disjuncts are only asked for models.
            Entailment[] kept = [.. KeptFacts(query, frame)];
            SmallModel[] models = [.. oracle.Models(new(frame.Disjuncts, kept.SelectMany(claim => claim.Succedent)))];
            Assert.All(kept, claim => Assert.All(models, model => Assert.True(oracle.Holds(claim.Succedent[0], model), $"{model}")));
            (facts, degraded) = (facts + (models.Length > 0 ? kept.Length : 0), degraded + (frame.IsDegraded ? 1 : 0));
            return true;
        });
        Assert.InRange(valid, 15, 45);
        Assert.InRange(facts, 10, 1000);
        Assert.InRange(degraded, 0, valid / 10);
    }

    private static Gen<Case> WithIntegers =>
        from entailment in IntegerGenerators.OnTwoPredicates
        from fact in Gen.OneOf<string>("x != y", "n > 1", "m < n", "x != y & 0 <= m")
        from footprint in Gen.OneOf<string>(
            "exists w d. x -> (w, d)", "exists k. one(x, y, k)", "one(x, y, n)", "exists w k. two(x, w, k)", "exists w. one(x, w, 1)",
            "exists w d. w -> (y, d)")
        let definitions = string.Join('\n', entailment.Document.Definitions.AsEnumerable())
        let right = definitions.Contains("-> (u, v)", StringComparison.Ordinal)
            ? footprint.Replace("d. ", "r. ").Replace(", d)", ", r)") : footprint
        select new Case(definitions, $"frame {fact} & {entailment.Entailment.Antecedent[0]} |- {right}");

    private static Verdict Decide(Case problem) => problem.Decide(Strategies.Default, 200_000);

    private static IEnumerable<Entailment> KeptFacts(Case problem) =>
        problem.Decide() is Verdict.Valid { Frame.Case: Frame frame } ? KeptFacts((FrameQuery)problem.Query, frame) : [];

    /// <summary>That the frame alone gives a fact, for each on free variables that all disjuncts of the antecedent state.</summary>
    private static IEnumerable<Entailment> KeptFacts(FrameQuery query, Frame frame) =>
        from fact in query.Antecedent.AsEnumerable().Take(1).SelectMany(heap => heap.Constraints.AsEnumerable())
        let alone = new SymbolicHeap([], [fact], [new AnyHeap()])
        where fact is not (Down or Up)
            && query.Antecedent.ForAll(heap => heap.Constraints.Contains(fact)
                && !Heaps.FreeVariables([alone]).AsEnumerable().Intersect(heap.Exists).Any())
        select new Entailment(frame.Disjuncts, [alone]);

    // On the right true carries no mark, so an antecedent in which it does has no converse.
    internal static Gen<(Case Problem, string Left, string Right)> Queries(Family family) =>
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
