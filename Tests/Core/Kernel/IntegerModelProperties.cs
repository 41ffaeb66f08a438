using System.Numerics;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Models;

namespace Cslid.Tests;

public sealed class IntegerModelProperties
{
    [Fact]
    public void TheRecognizerAgreesWithBruteForce() => Agrees(60, advisor => advisor);

    [Fact]
    public void TheOrderOfTheAgendaChangesNoAnswer() => Agrees(25, advisor => new Erratic(advisor));

    [Fact]
    public void TheSearchFindsACountermodelWheneverBruteForceDoes()
    {
        var invalid = Seeded.Count(IntegerGenerators.Entailments, 150, problem =>
        {
            var oracle = new IntegerOracle(problem.Document.Definitions);
            if (ModelSearchTests.Search(problem, 60_000) is not Verdict.Invalid(var evidence))
            {
                Assert.Null(oracle.Countermodel(problem.Entailment));
                return false;
            }

            var model = SmallModel.Of(evidence.Model);
            if (model.Heap.Count <= 8)
            {
                Assert.True(problem.Entailment.Antecedent.Exists(formula => oracle.Holds(formula, model)), $"{model}");
                Assert.False(problem.Entailment.Succedent.Exists(formula => oracle.Holds(formula, model)), $"{model}");
            }

            return true;
        });
        Assert.InRange(invalid, 50, 140);
    }

    internal static IntegerMemory Interned(Core.Kernel.Definitions.Problem problem, SmallModel model) =>
        new(
            [.. problem.Names.Select(name => model.Store.GetValueOrDefault(name))],
            [.. model.Heap.OrderBy(cell => cell.Values[0])
                .Select(cell => new IntegerCell(Symbol.Tag(0), cell.Values.Convert(value => (BigInteger)value)))]);

    private static void Agrees(int count, Func<IModelAdvisor, IModelAdvisor> advise)
    {
        var (holding, failing) = (0, 0);
        Seeded.ForAll(IntegerGenerators.Entailments, count, problem =>
        {
            var (prepared, meter, oracle) =
                (problem.Whole, new Meter(new() { Steps = 50_000_000 }), new IntegerOracle(problem.Document.Definitions));
            var recognizer = new Recognizer(prepared.Problem.Signature, advise(new ModelAdvisor(prepared, meter)), meter);
            foreach (var model in oracle.Models(problem.Entailment).Where((_, i) => i % 17 == 0))
            {
                var memory = Interned(prepared.Problem, model);
                var holds = problem.Entailment.Succedent.Exists(disjunct => oracle.Holds(disjunct, model));
                var answers = prepared.Problem.Goals[0].Right.Convert(disjunct => recognizer.Decide(disjunct, memory).Answer);
                Assert.DoesNotContain(Recognition.GaveUp, answers);
                Assert.True(holds == answers.Contains(Recognition.Holds), $"{model} should give {holds}");
                (holding, failing) = holds ? (holding + 1, failing) : (holding, failing + 1);
            }
        });
        Assert.InRange(Math.Min(holding, failing), count, int.MaxValue);
    }

    /// <summary>Chooses any position, in range or not.</summary>
    private sealed class Erratic(IModelAdvisor advisor) : IModelAdvisor
    {
        private int turn;

        public int Choose(Agenda agenda, Func<int, BigInteger?> known) => (turn++ * 5 % 7) - 1;

        public Refutation? Refute(IReadOnlyList<Comparison> comparisons, Meter meter) => advisor.Refute(comparisons, meter);
    }
}
