using CsCheck;

namespace Cslid.Tests;

/// <summary>The public rules on random goals with conditions, whose verdicts are known by trying every point of a box.</summary>
public sealed class ConditionRuleProperties
{
    // It has too many cases to be multiplied out, and gives k the value of b.
    private const string Witness =
        "exists k. k = b + max(a, 9) + max(n, 9) + max(b, 9) + min(a, -9) + min(n, -9) + min(b, -9) + max(a, a) - a &";

    private static readonly Dictionary<string, Rule> ByName = new()
    {
        ["SplitConditions"] = Rules.SplitConditions,
        ["DefineWitnesses"] = Rules.DefineWitnesses,
        ["Unsat"] = Rules.Unsat,
        ["Fold"] = Rules.Fold,
    };

    public static TheoryData<string> All => [.. ByName.Keys];

    /// <summary>The goal is valid exactly if its subgoals are, and then the kernel accepts the step.</summary>
    [Theory]
    [MemberData(nameof(All))]
    public void EachRuleKeepsTheVerdict(string rule)
    {
        var applied = Seeded.Count(RandomCondition.Any.Array[1, 3].Select(RandomCondition.Any), 60, drawn =>
        {
            var (known, wanted) = drawn;
            var holds = RandomCondition.Points.Where(point => known.All(one => one.Holds(point))).All(wanted.Holds);
            var problem =
                new Case("", $"check {RandomCondition.Box} & {RandomCondition.AllOf(known)} & x -> b |- {Witness} {wanted} & x -> k");
            var goal = Goal.Of(problem.Theory, (Entailment)problem.Query.AsWritten).IfLeft(error => throw new ArgumentException(error))[0];
            if (ByName[rule](goal).AsEnumerable().FirstOrDefault() is not { } step)
            {
                return false;
            }

            Assert.Equal(holds, step.Subgoals.ForAll(subgoal => Prover.Decide([], subgoal.Entailment) is Verdict.Valid));
            Assert.True(!holds || problem.Decide(Tactic.Apply(ByName[rule]).Then(Strategies.Default)) is Verdict.Valid);
            return true;
        });
        Assert.InRange(applied, 4, 60);
    }
}
