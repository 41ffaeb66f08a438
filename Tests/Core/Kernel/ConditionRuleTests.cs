using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Tests;

/// <summary>The kernel on conditions. Each refused step stands beside an accepted one that differs little.</summary>
public sealed class ConditionRuleTests
{
    private static readonly string Bits =
        $"pred bits(x, k) := exists {Each("b{0}", " ")}. x -> ({Each("b{0}", ", ")}) & {Each("(b{0} = 0 | b{0} = k)", " & ")}";

    private static Meter Meter => new(Budget.Unlimited);

    /// <summary>Without one of its cases the step may still be accepted, but only if the others cover every model.</summary>
    [Fact]
    public void TheCasesOfAnAcceptedStepCoverEveryModel()
    {
        var refused = Seeded.Count(Gen.Select(RandomCondition.Any, RandomCondition.Any, Gen.Int[0, 9]), 150, drawn =>
        {
            var (known, wanted, dropped) = drawn;
            var goal = GoalOf($"{RandomCondition.Box} & (a = a | a = a) & {known} |- ({wanted} | a != a) & emp");
            var step = ConditionSplit.All(goal).Single();
            var proved = step.Conclude(step.Premises.Convert(premise => Proved.All(premise.Sequent, new Inference.Axiom())));
            var (sequent, whole) = (((Step)proved.Target).Goal, (Inference.Decide)((Step)proved.Target).Inference);
            var fewer = whole with { Cases = [.. whole.Cases.Where((_, at) => at != dropped % whole.Cases.Length)] };
            Demand[] demands = [.. new[] { whole, fewer }.Select(one => ConditionRule.Decide(goal.Context.Signature, sequent, one, Meter))];
            Assert.Null(demands[0].Violation);
            foreach (var point in RandomCondition.Points.Where(known.Holds))
            {
                bool Covers(Obligation premise) =>
                    goal.Context.Signature.PurePart(premise.Goal.Left).Comparisons.All(fact => fact.Holds(term => point[term.Code - 1]))
                    && (premise.Goal.Right.Length == 0 || wanted.Holds(point));
                Assert.All(demands.Where(demand => demand.Violation is null), demand => Assert.Contains(demand.Obligations, Covers));
            }

            return demands[1].Violation is not null;
        });
        Assert.InRange(refused, 50, 150);
    }

    [Fact]
    public void AConditionThatDefinesAVariableHoldsOfSomeValue()
    {
        var defining = Seeded.Count(RandomCondition.Any, 600, condition =>
        {
            var circuit = CircuitBuilder.Of(condition.Constraint)!;
            var defined = circuit.Parameters.Where((_, at) => circuit.Defines(TermId.Free(at + 1)))
                .Select(name => Array.IndexOf(RandomCondition.Variables, name)).ToList();
            defined.ForEach(at => Assert.All(RandomCondition.Points, point =>
                Assert.Contains(Enumerable.Range(-40, 81), value => condition.Holds(point.With(at, value)))));
            return defined.Count > 0;
        });
        Assert.InRange(defining, 5, 600);
    }

    [Theory]
    [InlineData("k = max(a, b)", 3, null)]
    [InlineData("k + a = ite(a < b, 1, 2)", 9, null)]
    [InlineData("k = max(a, b)", 2, "a new variable is not fresh")]
    [InlineData("k = max(k, b) + 1", 3, "a condition does more than define its new variable")]
    [InlineData("2k = max(a, b)", 3, "a condition does more than define its new variable")]
    [InlineData("k = ite(k < a, a, a - 1)", 3, "a condition does more than define its new variable")]
    [InlineData("(k = a xor k = b)", 3, "a condition does more than define its new variable")]
    public void OnlyADefinitionOfANewVariableIsAdded(string condition, int variable, string? refusal)
    {
        var goal = GoalOf($"a < b + 9 & {condition} |- false");
        var call = goal.Left.Atoms.Single().Map(term => term.Code == 3 ? TermId.Free(variable) : term);
        Assert.Equal(
            refusal, ConditionRule.Define(goal.Context.Signature, goal.Sequent.WithLeft(goal.Left.WithAtoms([])), [call], Meter).Violation);
    }

    /// <summary>Its clause is <c>emp</c>, so folding it would prove any condition.</summary>
    [Fact]
    public void AConditionIsNotFolded()
    {
        var problem = new Case("pred idle(a, b) := emp", "check (a = 0 | b = 0) & idle(a, b) |- (a = 1 | b = 1) & idle(a, b)");
        var (prepared, goal) = (problem.Whole, problem.Goal);
        object Folding(Atom call) => Gate.Admit(
            prepared.Problem,
            new(NormalForm.AsWritten(prepared.Problem.Signature), [], Bench.Rows(goal.Context.Table),
                [new(goal.Sequent, new Inference.Refine([new(new([], []), [new Move.Fold(call, 0, [], [])])]), [])], []),
            Meter).Case;
        Assert.IsType<Gate>(Folding(goal.Right[0].Atoms[0]));
        Assert.Equal("node 0: the witness is ill-formed", Folding(goal.Right[0].Atoms[1]));
    }

    [Fact]
    public void AConditionIsNotInlined()
    {
        var written = new Case($"{Bits} pred both(x, k) := bits(x, k)", "sat both(x, 1)").Problem.Signature;
        bool Inlines(int symbol, int atom) =>
            new NormalForm.Restater(written, Meter).Apply(new Restatement.Inline([new(Symbol.Predicate(symbol), [atom])]));
        Assert.True(written.IsCondition(written.Predicates[0].Clauses[0].Body.Atoms[1]));
        Assert.True(Inlines(1, 0));
        Assert.False(Inlines(0, 1));
    }

    [Fact]
    public void NoStepHasBothAConditionAndAFreshVariable()
    {
        var problem = new Case("", "check (x = y | x = z) & x -> y |- x -> y");
        var (prepared, goal) = (problem.Whole, problem.Goal);
        var fresh = goal.Right[0].And(Literal.Distinct(TermId.Fresh(0), TermId.Free(1)));
        var (form, rows) = (NormalForm.AsWritten(prepared.Problem.Signature), Bench.Rows(goal.Context.Table));
        object Admitted(Formula left) => Gate.Admit(
            prepared.Problem,
            new(form, [], rows, [new(new(left, [fresh]), new Inference.Axiom(), [])], []),
            Meter).Case;
        Assert.IsType<Gate>(Admitted(goal.Left.WithAtoms(goal.Antecedent.Spatial)));
        Assert.Equal("node 0: the goal is ill-formed", Admitted(goal.Left));
    }

    [Theory]
    [InlineData("(a = 0 | a = 2) & x -> a |- (a = 0 | a < 0) & x -> a", 1, "does not show that the model satisfies the antecedent")]
    [InlineData("(a = 0 | a = 2) & x -> a |- (a = 0 | a < 0) & x -> a", 0, "satisfies disjunct 1")]
    [InlineData("(a = 0 | a = 2) & x -> a |- exists k. abs(abs(abs(abs(abs(abs(abs(k))))))) + a = 1 & x -> a", 0, "satisfies disjunct 1")]
    public void AModelMustMeetTheConditions(string entailment, int value, string refusal)
    {
        var problem = new Case("", $"check {entailment}");
        var found = (Finding.IntegerModel)Assert.IsType<Verdict.Invalid>(problem.Decide()).Evidence.Finding;
        var at = problem.Problem.Names.ToList().IndexOf("a");
        var cells = found.Memory.Cells.Convert(cell => cell with { Values = cell.Values.With(1, value) });
        var forged = found with { Memory = new(found.Memory.Store.With(at, new BigInteger(value)), cells) };
        Assert.Contains(
            refusal, Assert.IsType<string>(CheckedModel.CheckWithIntegers(problem.Problem, forged, Meter).Case), StringComparison.Ordinal);
    }

    /// <summary>
    /// The two queries have the same atoms and variables and opposite verdicts, so evidence for one nearly fits the other.
    /// </summary>
    [Theory]
    [InlineData("(a = 0 | b = 0) & (a = 0 => b = 0) |- (b = {0} | a < b - 9) & emp")]
    [InlineData("b = ite(a < 0, 0, abs(a) - a) & x -> b |- exists k. x -> k & k = {0}")]
    [InlineData("(x = y | n = 0) & x -> y * y -> z |- (n = {0} | y = nil) & true")]
    [InlineData("(k = 0 | k = 1) & bits(x, k) |- (k <= 1 - {0} | k = 7) & bits(x, k)")]
    [InlineData("x -> a |- exists k. k = abs(abs(abs(abs(abs(abs(abs(a))))))) & {0} <= k & x -> a")]
    public void NoEditOfEvidenceGivesTheOppositeVerdict(string entailment)
    {
        Case With(int value) => new(Bits, $"check {string.Format(null, entailment, value)}");
        var (holding, failing) = (With(0), With(1));
        Assert.Equal(("valid", "invalid"), ($"{holding.Decide()}", $"{failing.Decide()}"));
        foreach (var (source, target) in new[] { (holding, failing), (failing, holding) })
        {
            var (json, forger) = (Evidence.Write(source.Decide()).IfNone(""), new Forger(20));
            Assert.True(Evidence.Verify(source.Theory, source.Query, json, Budget.Unlimited).IsRight);
            var evidence = JsonNode.Parse(json)!.AsObject();
            Assert.All(Enumerable.Range(0, 150).Select(_ => forger.Forge(evidence)).Append(json), forged =>
                Assert.True(Evidence.Verify(target.Theory, target.Query, forged, new() { Steps = 200_000 }).IsLeft));
        }
    }

    private static string Each(string template, string separator) =>
        string.Join(separator, Enumerable.Range(0, 7).Select(i => string.Format(null, template, i)));

    private static Goal GoalOf(string entailment)
    {
        var problem = new Case("", $"check {entailment}");
        return Goal.Of(problem.Theory, (Entailment)problem.Query.AsWritten).IfLeft(error => throw new ArgumentException(error))[0];
    }
}
