namespace Cslid.Tests;

public sealed class TacticTests
{
    private static readonly Case Last = new(Case.Lists, "check ls(x, y) |- x -> y | exists z. x -> z * ls(z, y)");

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
