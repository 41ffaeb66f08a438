using System.Numerics;
using CsCheck;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Tests;

/// <summary>The solver for conditions and the kernel's check of it, against trying every point of a box.</summary>
public sealed class ConditionSolverTests
{
    private static readonly Comparison[] Box = TermId.Range(1, 3).Gather(variable =>
        (Comparison[])[Comparison.AtMost(Linear.Of(-2), Linear.Of(variable)), Comparison.AtMost(Linear.Of(variable), Linear.Of(2))]);

    private static Meter Meter => new(Budget.Unlimited);

    [Fact]
    public void ACircuitHasTheTruthOfItsCondition() =>
        Seeded.ForAll(RandomCondition.Any, 200, condition =>
            Assert.All(RandomCondition.Points, point => Assert.Equal(condition.Holds(point), CallOf(condition).Holds(At(point), Meter))));

    [Fact]
    public void ItFindsAModelOrARefutationThatTheKernelAccepts()
    {
        var refuted = Seeded.Count(RandomCondition.Any.Array[1, 8], 400, conditions =>
        {
            var solver = new ConditionSolver(Of(conditions), Meter);
            if (solver.Satisfy() is not { } model)
            {
                Assert.False(HasModel(conditions));
                Assert.True(solver.Refute()!.Refutes(new(Of(conditions), Meter), Meter));
                return true;
            }

            int[] point = [.. TermId.Range(1, 3).Select(variable => (int)model(variable))];
            Assert.All(conditions, condition => Assert.True(condition.Holds(point)));
            return false;
        });
        Assert.InRange(refuted, 80, 320);
    }

    [Fact]
    public void ExcludingImplicantsCoversExactlyTheModels() =>
        Seeded.ForAll(RandomCondition.Any, 150, condition =>
        {
            var (solver, form, cases) =
                (new ConditionSolver(Of([condition]), Meter), new ClausalForm(Of([condition]), Meter), new List<Comparison[]>());
            while (solver.Satisfy() is { } model)
            {
                cases.Add(Implicant.Of(CallOf(condition), model, Meter));
                solver.Exclude(new(cases[^1], []));
                form.Exclude(new(cases[^1], []));
            }

            Assert.True(solver.Refute()!.Refutes(form, Meter));
            Assert.All(RandomCondition.Points, point =>
                Assert.Equal(condition.Holds(point), cases.Exists(facts => facts.All(fact => fact.Holds(At(point))))));
        });

    /// <summary>Loosening the last condition leaves the numbers of the others' clauses as they are, so most steps still apply.</summary>
    [Fact]
    public void NoRefutationIsAcceptedForConditionsThatHaveAModel()
    {
        var offered = Seeded.Count(RandomCondition.Any.Array[2, 6].Select(RandomCondition.Any), 400, drawn =>
        {
            RandomCondition[] other = [.. drawn.Item1[..^1], drawn.Item2];
            if (new ConditionSolver(Of(drawn.Item1), Meter).Refute() is not { } refutation || !HasModel(other))
            {
                return false;
            }

            var steps = refutation.Steps;
            var shortened = steps.Select((_, at) => new ClausalRefutation([.. steps[..at], steps[at] with { Literals = [] }]));
            Assert.All(shortened.Append(refutation), forged => Assert.False(forged.Refutes(new(Of(other), Meter), Meter)));
            return true;
        });
        Assert.InRange(offered, 20, 400);
    }

    [Theory]
    [InlineData(new[] { 0 }, new[] { 0 })]
    [InlineData(new[] { int.MinValue }, new[] { 0 })]
    [InlineData(new[] { 1_000 }, new[] { 0 })]
    [InlineData(new int[0], new[] { -1 })]
    [InlineData(new int[0], new[] { 1_000 })]
    [InlineData(new int[0], new[] { 0, 1, 2 })]
    [InlineData(new int[0], new int[0])]
    public void AStepOutOfRangeOrWithNoConflictIsRefused(int[] literals, int[] reasons) =>
        Assert.False(new ClausalRefutation([new ClauseStep.Learned(literals, reasons)]).Refutes(new(Of([]), Meter), Meter));

    /// <summary>Seven pigeons take enough conflicts for restarts, and a proof by cases alone would have thousands.</summary>
    [Fact]
    public void ThePigeonholePrincipleIsProved()
    {
        const int Holes = 6;
        var pigeons = TermId.Range(1, Holes + 1).Convert(Linear.Of);
        Comparison[] facts =
        [
            .. pigeons.SelectMany(one => new[] { Comparison.AtMost(Linear.Of(1), one), Comparison.AtMost(one, Linear.Of(Holes)) }),
            .. pigeons.SelectMany((one, at) => pigeons[..at].Select(other => Comparison.Distinct(one, other))),
        ];
        Assert.True(new ConditionSolver(new(facts, []), Meter).Refute()!.Refutes(new(new(facts, []), Meter), Meter));
        Assert.NotNull(new ConditionSolver(new(facts[..^1], []), Meter).Satisfy());
    }

    private static bool HasModel(RandomCondition[] conditions) =>
        RandomCondition.Points.Any(point => conditions.All(one => one.Holds(point)));

    private static Func<TermId, BigInteger> At(int[] point) => variable => point[variable.Code - 1];

    private static Conjunction Of(RandomCondition[] conditions) => new(Box, conditions.Convert(CallOf));

    private static CircuitCall CallOf(RandomCondition condition)
    {
        var circuit = CircuitBuilder.Of(condition.Constraint)!;
        return new(circuit, circuit.Parameters.Convert(name => Linear.Of(TermId.Free(1 + Array.IndexOf(RandomCondition.Variables, name)))));
    }
}
