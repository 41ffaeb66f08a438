using System.Numerics;
using CsCheck;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Tests;

/// <summary>The kernel's rules on integers. Each refused step stands beside an accepted one that differs little.</summary>
public sealed class IntegerRuleTests
{
    private const string Lengths = "pred ls(x, y, n) := x = y & n = 0 | exists z. x -> z * ls(z, y, n - 1)\n";

    private static readonly TermId A = TermId.Free(1), B = TermId.Free(2), New = TermId.Free(3);

    private static readonly Gen<Linear> Linears =
        Gen.Select(Gen.Int[-3, 3], Gen.Int[-3, 3], Gen.Int[-4, 4], (a, b, constant) => Linear.Of([(A, a), (B, b)], constant));

    private static readonly Gen<Comparison> Comparisons = Gen.Select(Linears, Gen.Enum<Sign>(), Comparison.Of);

    private static Meter Meter => new(Budget.Unlimited);

    private static IEnumerable<BigInteger[]> Points =>
        from a in Enumerable.Range(-5, 11)
        from b in Enumerable.Range(-5, 11)
        select (BigInteger[])[0, a, b];

    [Fact]
    public void ExactlyOneCaseOfAComparisonHolds() =>
        Seeded.ForAll(Comparisons, 200, comparison =>
            Assert.All(Points, point =>
                Assert.Single(IntegerRules.Compare(Goal(), comparison).Obligations, premise => Holds(premise.Goal, point))));

    [Fact]
    public void ANewVariableHasExactlyOneValue() =>
        Seeded.ForAll(Gen.Select(Linears, Gen.Int[1, 4]), 30, drawn =>
        {
            var premise = Calculate(Goal(), new Calculation.Let(New, drawn.Item1, drawn.Item2)).Obligations.Single().Goal;
            Assert.All(Points, point => Assert.Single(Enumerable.Range(-35, 71), value => Holds(premise, [.. point, value])));
        });

    /// <summary>A refutation is made for one claim, and offered for that and for another.</summary>
    [Fact]
    public void ACalculationKeepsEveryModel()
    {
        var accepted = Seeded.Count(Gen.Select(Comparisons.Array[1, 3], Comparisons, Comparisons), 600, drawn =>
        {
            var (goal, claim, other) = (Goal(drawn.Item1), drawn.Item2, drawn.Item3);
            if (Solver.Solve([.. IntegerRules.Hypotheses(goal.Left), claim.Negation], Meter) is not Solution.Refuted(var refutation))
            {
                return false;
            }

            Demand[] demands = [.. new[] { claim, other, claim.Negation }.Select(
                fact => Calculate(goal, new Calculation.Derive(fact, refutation)))];
            Assert.Null(demands[0].Violation);
            Assert.All(demands.Where(demand => demand.Violation is null), demand =>
                Assert.All(Points.Where(point => Holds(goal, point)), point =>
                    Assert.Contains(demand.Obligations, premise => Holds(premise.Goal, point))));
            return true;
        });
        Assert.InRange(accepted, 60, 600);
    }

    [Fact]
    public void ANewVariableIsFresh()
    {
        var goal = Goal(Comparison.Less(Linear.Of(A), Linear.Of(B)));
        Calculation Let(TermId variable, TermId dividend) => new Calculation.Let(variable, Linear.Of(dividend) + 1, 1);
        Assert.Null(Calculate(goal, Let(New, A), Let(TermId.Free(4), New)).Violation);
        Assert.NotNull(Calculate(goal, Let(B, A)).Violation);
        Assert.NotNull(Calculate(goal, Let(New, New)).Violation);
        Assert.NotNull(Calculate(goal, Let(New, A), Let(New, B)).Violation);
        Assert.NotNull(Calculate(goal.WithRight([new([], [Literal.Distinct(New, A)])]), Let(New, A)).Violation);
    }

    [Fact]
    public void TheGateRefusesADivisorThatIsNotPositive()
    {
        var proof = Prove("check ls(x, y, 2n) |- exists k. ls(x, y, k + 1)");
        string Divided(int divisor) =>
            Refusal(proof, Rewritten<Inference.Calculate>(proof, step =>
                new Inference.Calculate(
                    step.Steps.Convert(one => one is Calculation.Let let ? let with { Divisor = divisor } : one))));
        Assert.Equal("accepted", Divided(1));
        Assert.All([0, -1], divisor => Assert.EndsWith("the witness is ill-formed", Divided(divisor), StringComparison.Ordinal));
    }

    [Fact]
    public void AnInvariantIsClosedUnderTheClauses()
    {
        var proof = Prove("check n < 0 & ls(x, y, n) |- false");
        var (invariant, length) = (proof.Graph.Invariants.Single(), Linear.Of(TermId.Free(3)));
        string With(Invariant other) => Refusal(proof, proof.Graph with { Invariants = [other] });
        Clause Case(Comparison fact) => new(new([], [], [fact]));
        string Claiming(params Comparison[] cases) =>
            With(invariant with { Entries = [invariant.Entries[0] with { Cases = cases.Convert(Case) }] });
        Assert.Equal("accepted", Claiming(Comparison.Of(length, Sign.NonNegative)));
        Assert.All(
            [Claiming(Comparison.Of(length - 1, Sign.NonNegative)), Claiming(Comparison.Of(length, Sign.Zero)), Claiming(), With(
                invariant with { Proofs = [] })],
            refusal => Assert.StartsWith("invariant 0 is not closed", refusal, StringComparison.Ordinal));
        Assert.Equal("an invariant is ill-formed", With(invariant with { Entries = [.. invariant.Entries, .. invariant.Entries] }));
        Assert.EndsWith("ill-formed", Refusal(proof, proof.Graph with { Invariants = [] }), StringComparison.Ordinal);
    }

    [Fact]
    public void AnInvariantBringsFreshVariables()
    {
        var proof = Prove("check n < 0 & ls(x, y, n) |- false");
        var refusal = Refusal(proof, Rewritten<Inference.Assume>(proof, step => step with { FirstFresh = 1 }));
        Assert.EndsWith("a new variable is not fresh", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("n > 0 & ls(x, y, n) * z -> y", "n > 0 & ls(x, y, n)", true)]
    [InlineData("n >= 0 & ls(x, y, n) * z -> y", "n > 0 & ls(x, y, n)", false)]
    [InlineData("ls(x, y, n) * z -> y", "up(z) & ls(x, y, n)", true)]
    [InlineData("ls(x, y, n) * z -> y", "up(y) & ls(x, y, n)", false)]
    [InlineData("ls(x, y, n) * z -> y", "down(z) & ls(x, y, n)", false)]
    public void ALemmaNeedsItsComparisonsAndReadsAllocationOnItsOwnPart(string antecedent, string assumed, bool isAccepted)
    {
        // Both goals of one problem number their variables alike.
        var prepared = new Case(Lengths, $"check {antecedent} | {assumed} |- x = y & n = n & z = z & emp").Whole;
        var (goal, lemma) = (prepared.Problem.Goals[0], prepared.Problem.Goals[1]);
        var facts = new Facts(prepared.Analysis.Context(prepared.Symbols, Meter), goal.Left);
        var demand = LeftRules.Cut(facts, goal, new(lemma, TermId.UpTo(prepared.Problem.Highest), prepared.Problem.Highest + 1));
        Assert.Equal(isAccepted, demand.Violation is null);
    }

    private static Sequent Goal(params Comparison[] comparisons) => new(new([], [], comparisons), [new([], [Literal.Equal(A, B)])]);

    private static Demand Calculate(Sequent goal, params Calculation[] steps) => IntegerRules.Calculate(goal, steps, Meter);

    private static bool Holds(Sequent goal, BigInteger[] point) =>
        Array.TrueForAll(goal.Left.Comparisons, comparison =>
        {
            var value = comparison.Linear.Parts.Aggregate(
                comparison.Linear.Constant, (sum, part) => sum + (part.Factor * point[part.Term.Code]));
            return comparison.Sign switch { Sign.Zero => value == 0, Sign.NonZero => value != 0, _ => value >= 0 };
        });

    private static CheckedProof Prove(string statement) =>
        Assert.IsType<Verdict.Valid>(new Case(Lengths, statement).Decide()).Evidence;

    private static ProofGraph Rewritten<TRule>(CheckedProof proof, Func<TRule, Inference> change) =>
        proof.Graph with
        {
            Nodes = proof.Graph.Nodes.Convert(node => node.Inference is TRule rule ? node with { Inference = change(rule) } : node)
        };

    private static string Refusal(CheckedProof proof, ProofGraph graph) =>
        Gate.Admit(proof.Problem, graph, Meter)
            .Match(Left: fault => fault, Right: gate => new ProofChecker(gate).Refusal(proof.Problem) ?? "accepted");
}
