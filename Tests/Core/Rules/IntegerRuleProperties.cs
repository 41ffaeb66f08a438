using CsCheck;
using Cslid.Core.Rules;

namespace Cslid.Tests;

/// <summary>Each public rule on random goals with integers, against the <see cref="IntegerOracle"/>.</summary>
public sealed class IntegerRuleProperties
{
    private const string Data = "pred row(x, y) := x = y | exists z d. x -> (z, d) * row(z, y)\n";

    private static readonly Term N = "n";

    private static readonly Dictionary<string, Rule> ByName = new()
    {
        ["Unfold"] = Rules.Unfold,
        ["Match"] = Rules.Match,
        ["Split"] = Rules.Split,
        ["Normalize"] = Rules.Normalize,
        ["CaseEqual"] = Rules.CaseEqual,
        ["Unsat"] = Rules.Unsat,
        ["Substitute"] = Rules.Substitute,
        ["Fold"] = Rules.Fold,
        ["Invariant"] = Rules.Invariant,
        ["InvariantCases"] = Rules.InvariantCases,
        ["Derive"] = goal => new(Rules.Invariant(goal).AsEnumerable().SelectMany(step => step.Premises)
            .SelectMany(known => Rules.Derive(new Less(Term.Number(-2), N))(known).AsEnumerable())),
        ["Case"] = Rules.Case(new AtMost(N, Term.Number(1))),
        ["Slice"] = Rules.Slice,
        ["Cancel"] = Rules.Cancel,
        ["Inline"] = Rules.Inline,
        ["DropTrue"] = Rules.DropTrue,
        ["ConditionalInvariant"] = Rules.ConditionalInvariant,
    };

    private static readonly Gen<Case> OnShapes =
        from left in Pick("n > 0", "n <= m", "n + m = 1", "n != 2")
        from atoms in Pick("row(x, y)", "x -> (z, n) * row(z, y)")
        from right in Pick("n >= 0", "n != 2", "n < m + 2", "n + m > 0", "exists k. k > n & k < m").Select(
            Pick("row(x, y)", "row(x, y)", "x -> (y, n)"), (fact, shape) => $"{fact} & {shape}").Array[1, 2]
        select new Case(Data, $"check {left} & {atoms} |- {string.Join(" | ", right)}");

    public static TheoryData<string> All => [.. ByName.Keys];

    /// <summary>
    /// A small countermodel of the conclusion gives one of some subgoal, in every alternative. Only a goal with such a countermodel
    /// counts, unless the rule leaves no subgoal.
    /// </summary>
    [Theory]
    [MemberData(nameof(All))]
    public void EachRuleIsSoundOnSmallModels(string rule)
    {
        var problems = ProblemsFor(rule);
        var counted = Seeded.Count(problems.Select(Gen.Int[0, 3]), 60, drawn =>
        {
            var goal = Descend(drawn.Item1.Goal, drawn.Item2);
            return ByName[rule](goal).AsEnumerable().Take(1).Any(step => IsSound(drawn.Item1, goal, step));
        });
        Assert.InRange(counted, 2, 60);
    }

    /// <summary>With any entailment as the lemma, which is the first subgoal.</summary>
    [Fact]
    public void CutIsSoundOnSmallModels()
    {
        var lemmas = Pick(
            "one(p, q, i) |- two(p, q, i)", "i > 0 & one(p, q, i) |- p != nil & one(p, q, i)", "one(p, q, i) |- i = 0 | one(p, q, i)");
        var counted = Seeded.Count(IntegerGenerators.OnTwoPredicates.Select(lemmas), 40, drawn =>
        {
            var (problem, goal) = (drawn.Item1, drawn.Item1.Goal);
            var lemma = new Case(string.Join('\n', problem.Document.Definitions.AsEnumerable()), $"check {drawn.Item2}").Entailment;
            return Rules.Cut(lemma)(goal).AsEnumerable().Take(1).Any(step => IsSound(problem, goal, step));
        });
        Assert.InRange(counted, 5, 40);
    }

    [Theory]
    [InlineData("n > 0 & x -> n |- n > 0 & x -> n", "valid")]
    [InlineData("x -> n |- x != nil & n > 0 & x -> n", "invalid")]
    public void NormalizeKeepsTheVerdict(string entailment, string verdict)
    {
        var problem = new Case("", $"check {entailment}");
        var subgoal = Assert.Single(Rules.Normalize(problem.Goal).Head.Subgoals);
        Assert.Equal(verdict, Prover.Decide([], subgoal.Entailment).ToString());
    }

    /// <summary>The kernel accepts the step of each rule, under a proof of its subgoals by the default strategy.</summary>
    [Theory]
    [MemberData(nameof(All))]
    public void TheKernelAcceptsEachRule(string rule)
    {
        var problems = ProblemsFor(rule);
        var first = rule == "Derive" ? Tactic.Apply(Rules.Invariant).Then(Tactic.Apply(Rules.Derive(new Less(Term.Number(-2), N))))
            : Tactic.Commit(Rules.Unfold, Tactic.Skip).Then(Tactic.Commit(ByName[rule], Tactic.Skip));
        var proved = Seeded.Count(problems, 25, problem =>
        {
            var verdict = problem.Decide(first.Then(Strategies.Default), 30_000);
            Assert.False(verdict is Verdict.Unknown { Cause: UnknownCause.EvidenceRefused }, Case.Show(verdict));
            return verdict is Verdict.Valid;
        });
        Assert.InRange(proved, 1, 25);
    }

    private static Gen<Case> ProblemsFor(string rule) =>
        rule switch
        {
            "Slice" => OnShapes,
            "Inline" => IntegerGenerators.OnTwoPredicates.Select(problem => new Case(
                $"{string.Join('\n', problem.Document.Definitions.AsEnumerable())} pred both(x, y, n) := exists z. one(x, z, 1) * two(z, y, n)",
                $"check {problem.Entailment.ToString().Replace("two(", "both(", StringComparison.Ordinal)}")),
            "Cancel" => IntegerGenerators.OnTwoPredicates.Select(problem => new Case(
                string.Join('\n', problem.Document.Definitions.AsEnumerable()), $"check {Beside(problem.Entailment)}")),
            _ => IntegerGenerators.OnTwoPredicates,
        };

    private static Entailment Beside(Entailment entailment)
    {
        SymbolicHeap[] cell = [SymbolicHeap.Of(new PointsTo("y", "end", []))];
        SymbolicHeap Plain(SymbolicHeap heap) => new(heap.Exists, heap.Constraints.Filter(one => one is not (Down or Up)), heap.Atoms);
        return new(Heaps.Star(entailment.Antecedent, cell), Heaps.Star(entailment.Succedent.Map(Plain), cell));
    }

    private static Gen<string> Pick(params string[] options) => Gen.OneOf(options);

    /// <summary>The goal itself, or a subgoal of its first unfolding, which has cells and equalities.</summary>
    private static Goal Descend(Goal goal, int choice) =>
        choice > 0 && Unfold.All(goal).FirstOrDefault() is { } step ? step.Premises[choice % step.Premises.Length] : goal;

    /// <summary>Asserts soundness, and tells whether that said anything.</summary>
    private static bool IsSound(Case problem, Goal goal, Alternative step)
    {
        var oracle = new IntegerOracle(problem.Document.Definitions);
        if (oracle.Countermodel(goal.Entailment) is not { } model)
        {
            return step.Subgoals.IsEmpty;
        }

        // The oracle samples, so where it misses the countermodel of a subgoal, the prover's checked one will do.
        bool IsRefuted(Goal subgoal) =>
            oracle.Countermodel(subgoal.Entailment) is not null
            || Prover.Decide(problem.Theory, subgoal.Entailment, problem.Options).Verdict is Verdict.Invalid;
        Assert.True(
            step.Subgoals.Exists(IsRefuted), $"{goal} fails on {model}, but not {string.Join(" or ", step.Premises.AsEnumerable())}");
        return true;
    }
}
