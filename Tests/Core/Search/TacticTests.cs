using Cslid.Core.Search;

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
        var numbers = Searches.Choose(
            Enumerable
                .Range(1, 9)
                .Select(number =>
                {
                    read.Add(number);
                    return $"{number}";
                })
        );
        Search<string> Third(Search<string> search) =>
            from text in search
            from kept in Searches.Require(text == "3" ? text : null)
            select kept;
        var state = new SearchState(new(Budget.Unlimited));

        Assert.Equal("3", Searches.Run(Third(numbers), state));
        Assert.Equal([1, 2, 3], read);
        Assert.Null(Searches.Run(Third(numbers.Once()), state));
    }
}
