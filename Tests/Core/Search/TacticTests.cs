using Cslid.Core.Search;

namespace Cslid.Tests;

public sealed class TacticTests
{
    private const string Unrooted = """
        pred dll(h, p, n, t) := h = n & p = t | exists z. h -> (p, z) * dll(z, h, n, t)
        pred shell(h, p, t, n) := h = n & p = t | h = t & h -> (p, n) | exists a b. h -> (p, a) * shell(a, h, b, t) * t -> (b, n)
        lemma dll(h, p, n, t) |- shell(h, p, t, n)
        """;

    private static readonly Dictionary<string, Tactic> WithDefault = new()
    {
        ["first"] = Strategies.Default.Or(Tactic.Fail),
        ["last"] = Tactic.Fail.Or(Strategies.Default),
        ["picked"] = Tactic.Pick(_ => Strategies.Default),
        ["after a rule"] = Tactic.Apply(Rules.Normalize).Then(Strategies.Default),
    };

    private static readonly Case Append = new(Case.Measured, "check list(x, y, m) * list(y, z, n) |- list(x, z, m + n)");

    private static readonly Case Last = new(Case.Lists, "check ls(x, y) |- x -> y | exists z. x -> z * ls(z, y)");

    public static TheoryData<string> Compositions => [.. WithDefault.Keys];

    [Theory]
    [MemberData(nameof(Compositions))]
    public void TheDefaultKeepsItsLemmasAndModelsInsideAnotherStrategy(string composition)
    {
        var strategy = WithDefault[composition];
        Assert.IsType<Verdict.Valid>(
            new Case(Unrooted, "check dll(a, b, c, d) * dll(c, d, e, f) * dll(e, f, g, h) |- shell(a, b, h, g)").Decide(strategy));
        Assert.IsType<Verdict.Valid>(Append.Decide(strategy));
        Assert.IsType<Verdict.Invalid>(new Case(Case.Measured, "check list(x, y, n) |- n < 50 & list(x, y, n)").Decide(strategy));
    }

    [Fact]
    public void AStrategyForShapesIsNotRunOnAQueryWithIntegers()
    {
        var options = ProverOptions.Default with { Strategy = Tactic.Pick(_ => throw new InvalidOperationException("It was run.")) };
        Assert.IsType<Verdict.Valid>(Prover.Decide(Append.Theory, Append.Query, options).Verdict);
    }

    [Fact]
    public void RulesComposeIntoAStrategyWithIntegers()
    {
        var close = Tactic.Apply(Rules.Unsat).Or(Tactic.Commit(Rules.Substitute, Tactic.Skip).Then(Tactic.Apply(Rules.Fold)));
        Tactic Unfolding(int times) => times == 0 ? close : close.Or(Tactic.Apply(Rules.Unfold).Then(Unfolding(times - 1)));
        var two = new Case(Case.Measured, "check n >= 2 & list(x, y, n) |- exists a b. x -> a * a -> b * list(b, y, n - 2)");
        Assert.IsType<Verdict.Valid>(two.Decide(Tactic.Deepen(3, Unfolding)));
        Assert.IsType<Verdict.Unknown>(two.Decide(Tactic.Deepen(2, Unfolding)));
    }

    [Fact]
    public void TheCyclicLoopWorksWithIntegers()
    {
        var step = Tactic.Apply(Rules.Close).Or(Tactic.Apply(Rules.Match)).Or(Tactic.Apply(Rules.Unfold));
        const string Positive = "pred pos(x) := x -> (nil, 1) | exists y d. d > 0 & x -> (y, d) * pos(y)\n"
            + "pred any(x) := exists d. x -> (nil, d) | exists y d. x -> (y, d) * any(y)";
        Assert.IsType<Verdict.Valid>(new Case(Positive, "check pos(x) |- any(x)").Decide(Tactic.Cyclic(step)));
        var wrong = Assert.IsType<Verdict.Unknown>(new Case(Positive, "check any(x) |- pos(x)").Decide(Tactic.Cyclic(step)));
        Assert.Equal(UnknownCause.Incomplete, wrong.Cause);
    }

    [Fact]
    public void ALemmaOfTheCallersIsASubgoal()
    {
        var problem = new Case(Case.Measured, "check list(x, y, 2) * list(y, z, n) |- list(x, z, n + 2)");
        Tactic By(Entailment lemma) => Tactic.Apply(Rules.Cut(lemma)).Then(Strategies.Default);
        Assert.IsType<Verdict.Valid>(problem.Decide(By(Append.Entailment)));
        var wrong = new Case(Case.Measured, "check list(x, y, m) * list(y, z, n) |- list(x, z, n + 2)").Entailment;
        Assert.Equal(UnknownCause.Incomplete, Assert.IsType<Verdict.Unknown>(problem.Decide(By(wrong).WithinSteps(50_000))).Cause);
    }

    [Fact]
    public void ATacticThatOverrunsItsStepsGivesWayToTheNext()
    {
        Tactic Endless() => Tactic.Apply(Rules.Normalize).Then(Tactic.Pick(_ => Endless()));
        Assert.IsType<Verdict.Valid>(Last.Decide(Endless().WithinSteps(1_000).Or(Strategies.Default), steps: 100_000));
    }

    [Fact]
    public void AThrowAbandonsTheChoicesUpToItsCatch()
    {
        var tried = new List<int>();
        var body = Search.Choose([1, 2, 3]).Bind(number =>
        {
            tried.Add(number);
            return number == 2 ? Search.Throw<string>("two") : Search.Fail<string>();
        });
        var caught = body.Catch<int[]>(_ => Search.Return("the wrong handler")).Catch<string>(Search.Return);
        Assert.Equal("two", new Core.Search.SearchState(new(Budget.Unlimited)).Run(caught));
        Assert.Equal([1, 2], tried);
    }

    [Fact]
    public void RulesComposeIntoAStrategy()
    {
        var mine = Tactic.Cyclic(
            Tactic.Apply(Rules.Close).Or(Tactic.Apply(Rules.Match)).Or(Tactic.Apply(Rules.Unfold)).Or(Tactic.Refute)
        );
        Assert.IsType<Verdict.Valid>(new Case(Case.Lists, "check x -> y * seg(y, nil) |- seg(x, nil)").Decide(mine));
        Assert.IsType<Verdict.Invalid>(new Case(Case.Lists, "check ls(x, y) |- x -> y").Decide(mine));
    }

    [Fact]
    public void TheSearchBacktracksOverTheAlternativesOfSplit()
    {
        var problem = new Case(Case.Lists, "check ls(x, y) * ls(u, v) |- x -> y * ls(u, v) | ls(x, y) * ls(u, v)");
        Assert.IsType<Verdict.Valid>(problem.Decide(Tactic.Apply(Rules.Split).Then(Tactic.Apply(Rules.Close))));
    }

    [Fact]
    public void AStrategyThatLeavesGoalsGivesUnknown() =>
        Assert.Equal(
            "the strategy found neither a proof nor a countermodel",
            Assert.IsType<Verdict.Unknown>(Last.Decide(Tactic.Apply(Rules.Unfold))).Reason
        );

    [Fact]
    public void ARuleThatAnswersForAnotherGoalIsCaughtByTheKernel()
    {
        var easy = new Case(Case.Lists, "check ls(x, y) |- ls(x, y)").Goal;
        var verdict = new Case(Case.Lists, "check ls(x, y) |- x -> y").Decide(Tactic.Apply(_ => Rules.Close(easy)));
        Assert.Contains("not about this problem", Assert.IsType<Verdict.Unknown>(verdict).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void TheMonadIsLazyAndCommits()
    {
        var read = new List<int>();
        var numbers = Search.Choose(
            Enumerable
                .Range(1, 9)
                .Select(number =>
                {
                    read.Add(number);
                    return number;
                })
        );
        object? Third(Search<int> search) =>
            (from number in search where number == 3 select number).Computation.Run(new(new(Budget.Unlimited)));

        Assert.Equal(3, Third(numbers));
        Assert.Equal([1, 2, 3], read);
        Assert.Null(Third(numbers.Once()));
        Assert.Equal(3, Third(Search.Return(1).Or(() => Search.Return(3))));
    }

    [Fact]
    public void AQueryBacktracksOverRulesAndAlternatives()
    {
        Tactic Step(int mostSubgoals) => Tactic.Of((goal, settle) =>
            from rule in Search.Choose<Rule>([Rules.Close, Rules.Match, Rules.Unfold])
            from alternative in Search.Choose(rule(goal))
            where alternative.Subgoals.Count <= mostSubgoals
            from outcome in Tactic.Solve(alternative, settle)
            select outcome);
        Assert.IsType<Verdict.Valid>(Last.Decide(Tactic.Cyclic(Step(2))));
        Assert.IsType<Verdict.Unknown>(Last.Decide(Tactic.Cyclic(Step(1))));
    }

    [Fact]
    public void TheDefaultStepCanBeBuiltFromPublicParts()
    {
        var rebuilt = Tactic.Cyclic(Tactic.Of((goal, settle) =>
        {
            var probe = Probe.Of(goal);
            return probe.Settled.Match(Search.Return, () =>
                probe.Suggestion.Match(alternative => Tactic.Solve(alternative, settle), () => probe.TakeOff(probe.Focus, settle)));
        }));
        Seeded.ForAll(Generators.Entailments(Family.Cone), 60, problem =>
            Assert.Equal(Case.Show(problem.Decide()), Case.Show(problem.Decide(rebuilt))));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void NoAtomComesOffALoneCall(int atom) =>
        Assert.Equal(
            UnknownCause.Incomplete,
            Assert.IsType<Verdict.Unknown>(Last.Decide(Tactic.Cyclic(Tactic.Of((goal, settle) =>
                Probe.Of(goal).TakeOff(atom, settle))))).Cause
        );
}
