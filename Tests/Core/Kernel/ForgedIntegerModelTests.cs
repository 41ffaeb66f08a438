using System.Numerics;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Arithmetic;
using Cslid.Core.Kernel.Models;

namespace Cslid.Tests;

/// <summary>Models with integers, written to fool or exhaust the kernel.</summary>
public sealed class ForgedIntegerModelTests
{
    private const string Sums = "pred sum(x, s) := x = nil & s = 0 | exists y d r. s = d + r & x -> (y, d) * sum(y, r)";
    private const string Gate = "the model is not a store of the query's variables and a heap of its cells";
    private const string Antecedent = "the unfolding does not show that the model satisfies the antecedent";
    private const string Succedent = "the model satisfies disjunct 1 of the succedent";

    // The list of 5 and -7, at 1 and 2.
    private const string Store = "0,1,-2";
    private const string Heap = "[-1,[1,2,5]],[-1,[2,0,-7]]";
    private const string Steps = "[1,[2,5,-7]],[1,[0,-7,0]],[0,[]]";

    [Theory]
    [InlineData(Store, Heap, Steps, "sat")]
    [InlineData("1,1,-2", Heap, Steps, Gate)]
    [InlineData("0,1", Heap, Steps, Gate)]
    [InlineData("", Heap, Steps, Gate)]
    [InlineData("0,-1,-2", Heap, Steps, Gate)]
    [InlineData(Store, "[-1,[1,2,5]],[-1,[1,2,5]]", Steps, Gate)]
    [InlineData(Store, "[-1,[2,0,-7]],[-1,[1,2,5]]", Steps, Gate)]
    [InlineData("0,0,5", "[-1,[0,0,5]]", "[1,[0,5,0]],[0,[]]", Gate)]
    [InlineData("0,4294967297,5", "[-1,[4294967297,0,5]]", "[1,[0,5,0]],[0,[]]", Gate)]
    [InlineData(Store, "[0,[1,2,5]],[-1,[2,0,-7]]", Steps, Gate)]
    [InlineData(Store, "[-2,[1,2,5]],[-1,[2,0,-7]]", Steps, Gate)]
    [InlineData(Store, "[2147483647,[1,2,5]],[-1,[2,0,-7]]", Steps, Gate)]
    [InlineData(Store, "[-1,[]]", Steps, Gate)]
    [InlineData("0,1,4294967294", Heap, Steps, Antecedent)]
    [InlineData(Store, "[-1,[1,2,5]],[-1,[2,0,-8]]", Steps, Antecedent)]
    [InlineData(Store, "[-1,[1,2,5]],[-1,[2,0,7,0]]", Steps, Antecedent)]
    [InlineData(Store, Heap + ",[-1,[3,0,0]]", Steps, Antecedent)]
    [InlineData(Store, Heap, Steps + ",[0,[]]", Antecedent)]
    [InlineData(Store, Heap, "[1,[2,5,-7]],[1,[0,-7,0]]", Antecedent)]
    [InlineData(Store, Heap, "[1,[2,5,-7]],[1,[0,-7]],[0,[]]", Antecedent)]
    [InlineData(Store, Heap, "[1,[2,5,-7]],[1,[0,-7,0]],[2,[]]", Antecedent)]
    [InlineData(Store, Heap, "[1,[2,5,-7]],[1,[0,-7,0]],[-1,[]]", Antecedent)]
    [InlineData(Store, "[-1,[1,2,5]]", "[1,[2,5,-7]],[0,[]]", Antecedent)]
    [InlineData("0,1,2.5", Heap, Steps, "the evidence is not a proof or a model in a format of cslid")]
    public void OnlyTheTrueModelIsAccepted(string store, string heap, string steps, string outcome) =>
        Assert.Equal(outcome, Outcome(new(Sums, "sat sum(x, s)"), store, heap, steps));

    [Fact]
    public void ACellServesOnce() =>
        Assert.Equal(Antecedent, Outcome(new(Sums, "sat sum(x, s) * sum(x, s)"), Store, Heap, $"{Steps},{Steps}"));

    [Theory]
    [InlineData("sum(x, s)", Succedent)]
    [InlineData("sum(x, s + 1)", "invalid")]
    [InlineData("exists k. sum(x, 2k)", Succedent)]
    [InlineData("exists k. sum(x, 2k + 1)", "invalid")]
    [InlineData("exists j k. 6j + 10k = s & sum(x, s)", Succedent)]
    [InlineData("exists j k. 6j + 9k = s & sum(x, s)", "invalid")]
    [InlineData("exists j k. s < j & j < k & k < 1 & sum(x, s)", Succedent)]
    [InlineData("exists j k. s < j & j < k & k < 0 & sum(x, s)", "invalid")]
    [InlineData("exists y. y -> (nil, -7) * true", Succedent)]
    [InlineData("exists y. y -> (nil, -7)", "invalid")]
    [InlineData("exists y z. y -> (nil, -7) * z -> (nil, -7) * true", "invalid")]
    [InlineData("exists y. y != x & down(y) & sum(x, s)", Succedent)]
    [InlineData("exists y z. y != x & z != x & y != z & down(y) & down(z) & sum(x, s)", "invalid")]
    [InlineData("exists y. y != nil & up(y) & sum(x, s)", Succedent)]
    [InlineData("up(x) & sum(x, s)", "invalid")]
    public void ACountermodelSatisfiesNoDisjunct(string succedent, string outcome) =>
        Assert.Equal(outcome, Outcome(new(Sums, $"check sum(x, s) |- {succedent}"), Store, Heap, Steps));

    [Theory]
    [InlineData("sum(x, s) * true", "sat")]
    [InlineData("down(x) & sum(x, s) * true", "sat")]
    [InlineData("up(x) & sum(x, s) * true", Antecedent)]
    public void TrueTakesTheCellsThatAreLeft(string formula, string outcome) =>
        Assert.Equal(outcome, Outcome(new(Sums, $"sat {formula}"), Store, Heap + ",[-1,[3,0,0]]", Steps));

    [Theory]
    [InlineData("y", "", "", "", true)]
    [InlineData("", "y", "y", "", true)]
    [InlineData("", "x", "", "y", true)]
    [InlineData("x", "", "", "", false)]
    [InlineData("y", "", "y", "", false)]
    [InlineData("", "y", "", "y", false)]
    public void TheMarksOfTrueSpeakOfItsOwnCells(string firstIn, string firstOut, string secondIn, string secondOut, bool holds)
    {
        static SpatialAtom Any(string inside, string outside) =>
            new AnyHeap().Marked(inside.Select(name => Term.Variable($"{name}")), outside.Select(name => Term.Variable($"{name}")));
        SpatialAtom[] atoms = [new PointsTo("x", ["y", "n"]), Any(firstIn, firstOut), Any(secondIn, secondOut)];
        var query = new Satisfiable([new([], [new Less(Term.Number(0), "n")], atoms)]);
        var evidence = """{"format":2,"definitions":[],"store":[0,1,1,2],"heap":[[-1,[1,2,1]],[-1,[2,0,0]]],"unfolding":[]}""";
        Assert.Equal(holds, Evidence.Verify(new Case("", "sat emp").Theory, query, evidence, Budget.Unlimited).IsRight);
    }

    [Theory]
    [InlineData("n = 0 | far(n + 1)", "disjunct 1 of the succedent recurs too deeply without taking a cell")]
    [InlineData("n = 0 | n > 0 & far(n - 1) * far(n - 1)", "the step budget ran out")]
    public void ACheckThatDoesNotEndIsRefused(string clauses, string outcome) =>
        Assert.Equal(outcome, Outcome(new($"pred far(n) := {clauses}", "check n > 0 & emp |- far(n)"), "0,60", "", ""));

    [Theory]
    [InlineData(150_000, "the step budget ran out")]
    [InlineData(500_000, "the evidence has a numeral of 500000 digits, which is too long")]
    public void HugeNumbersCountAgainstTheBudget(int digits, string refusal) =>
        Assert.Equal(refusal, Outcome(new(Sums, "sat sum(x, s)"), $"0,1,{new string('9', digits)}", Heap, Steps));

    [Fact]
    public void TheModelShowsTheValuesThatWereChecked()
    {
        var big = BigInteger.Pow(-10, 31);
        var model = Assert.IsType<Verdict.Sat>(Verify(new(Sums, "sat sum(x, s)"), $"0,7,{big}", $"[-1,[7,0,{big}]]",
            $"[1,[0,{big},0]],[0,[]]").Case).Evidence.Model;
        Assert.Equal([new("x", 7), new("s", int.MinValue) { Number = big }], model.Store.ToArray());
        var cell = Assert.Single(model.Heap.AsEnumerable());
        Assert.Equal((7, 0, true, big), (cell.Address, cell.Fields[0], cell.Number(0).IsNone, cell.Number(1).IfNone(0)));
    }

    [Fact]
    public void AFalseRefutationProvesNothing()
    {
        var problem = new Case("", "check n > 0 & emp |- exists j k. n < j & j < k & emp").Problem;
        var finding = new Finding.IntegerModel(new([0, 1], []), new([]), new Liar());
        Assert.Equal(Succedent, finding.Check(problem, (_, _) => throw new InvalidOperationException(), new(Budget.Unlimited)).Case);
    }

    [Fact]
    public void AModelWithoutIntegersDoesNotServeAQueryWithThem()
    {
        var problem = new Case("", "sat n < n & emp").Problem;
        var finding = new Finding.Model(new([new(0), new(0)], []), null, (_, _) => 0);
        Assert.Equal(Gate, finding.Check(problem, (_, _) => throw new InvalidOperationException(), new(Budget.Unlimited)).Case);
    }

    private static Either<string, Verdict> Verify(Case problem, string store, string heap, string steps) =>
        Evidence.Verify(
            problem.Theory,
            problem.Query,
            $$"""{"format":2,"definitions":[0],"store":[{{store}}],"heap":[{{heap}}],"unfolding":[{{steps}}]}""",
            new() { Steps = 300_000 }
        );

    private static string Outcome(Case problem, string store, string heap, string steps) =>
        Verify(problem, store, heap, steps).Match(verdict => verdict.ToString(), refusal => refusal);

    /// <summary>It puts a false comparison into the list that it is asked about, and refutes that.</summary>
    private sealed class Liar : IModelAdvisor
    {
        public int Choose(Agenda agenda, Func<int, BigInteger?> known) => int.MaxValue;

        public Refutation Refute(IReadOnlyList<Comparison> comparisons, Meter meter)
        {
            ((IList<Comparison>)comparisons)[0] = Comparison.False;
            return new([new Deduction.Sum([(0, 1)])]);
        }
    }
}
