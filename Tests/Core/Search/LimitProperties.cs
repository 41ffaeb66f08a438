using CsCheck;
using Cslid.Core.Common;

namespace Cslid.Tests;

/// <summary>Under low limits, small goals take the paths that only large ones take by default. That must change no verdict.</summary>
public sealed class LimitProperties
{
    private const int Steps = 200_000;

    private static readonly SearchLimits Low = new()
    {
        WideClause = 2,
        WidePart = 2,
        FewestAlignedAtoms = 1,
        FewOpenAtoms = 0,
        InitialModelSteps = 0,
        MostEnumeratedSize = 1,
        FewGuardParts = 0,
        MostCaseCombinations = 1,
        FewCalls = 0,
        BranchesPerCall = 1,
        SharedTableSteps = 0,
        KeptTableSteps = 0,
        RecentProofs = 1,
        ManyDisjuncts = 1,
        UnfoldingsPerAtom = 1,
        RecheckedCells = 1,
        LargeGoalAtoms = 3,
        LargeQueryVariables = 3,
        LargePartAtoms = 2,
        MostDivisions = 1,
        LargeIntegerGoalAtoms = 2,
    };

    [Theory]
    [InlineData(Family.Decidable)]
    [InlineData(Family.Open)]
    public void LowLimitsKeepTheVerdictsOfSmallGoals(Family family) => Compare(Generators.Entailments(family), 100, leastChanged: 2);

    [Fact]
    public void LowLimitsKeepTheVerdictsOfFormulas() => Compare(Generators.Formulas(Family.Any), 100, leastChanged: 1);

    [Theory]
    [InlineData(Family.Cone)]
    [InlineData(Family.Decidable)]
    public void LowLimitsKeepTheVerdictsOfChains(Family family) => Compare(Generators.Chains(family), 60, leastChanged: 12);

    [Fact]
    public void LowLimitsKeepTheVerdictsWithIntegers() =>
        Compare(Gen.OneOf(IntegerGenerators.Entailments, IntegerGenerators.Chains), 60, leastChanged: 3);

    /// <summary>Some certificates must change, or else the low limits led nowhere new.</summary>
    private static void Compare(Gen<Case> problems, int count, int leastChanged)
    {
        var changed = Seeded.Count(problems, count, problem =>
        {
            // The paths for large goals may be slower on small ones, so they get more steps to reach a verdict that is known.
            var usual = problem.Decide(SearchLimits.Default, Steps);
            var lowered = problem.Decide(Low, usual is Verdict.Unknown ? Steps : 10 * Steps);
            Assert.All([usual, lowered], verdict =>
                Assert.False(verdict is Verdict.Unknown { Cause: UnknownCause.EvidenceRefused }, Case.Show(verdict)));
            if (usual is Verdict.Unknown)
            {
                return false;
            }

            Assert.True($"{usual}" == $"{lowered}", $"It is {usual}, but under low limits {Case.Show(lowered)}");
            return !Evidence.Write(usual).SequenceEqual(Evidence.Write(lowered));
        });
        Assert.InRange(changed, leastChanged, count);
    }
}
