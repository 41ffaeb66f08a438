using CsCheck;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Tests;

public sealed class RuleProperties
{
    private static readonly Dictionary<string, Func<Goal, IEnumerable<Alternative>>> ByName = new()
    {
        ["Unfold"] = Unfold.All,
        ["Match"] = Match.All,
        ["Factor"] = Factor.All,
        ["Amalg"] = Amalg.All,
        ["Split"] = Split.All,
        ["Normalize"] = goal => [Normalize.Of(goal)],
        ["CaseEqual"] = Cases.Equalities,
        ["CaseAllocated"] = Cases.Allocations,
        ["CaseInside"] = Placing,
        ["Close"] = Close.All,
        ["Unsat"] = Unsat.All,
        ["Forget"] = Forgetting,
        ["Substitute"] = Substitute.All,
        ["Fold"] = Fold.All,
    };

    public static TheoryData<string> All => [.. ByName.Keys];

    /// <summary>
    /// m-soundness for m = 3: a small countermodel of the conclusion gives one of some premise, in every alternative. Only a goal
    /// with such a countermodel counts, unless the rule leaves no subgoal.
    /// </summary>
    [Theory]
    [MemberData(nameof(All))]
    public void EachRuleIsSoundOnSmallModels(string rule) =>
        Check(rule, (definitions, goal, alternative) =>
        {
            var isRefuted = IsRefuted(definitions, goal);
            Assert.True(!isRefuted || alternative.Subgoals.Exists(subgoal => IsRefuted(definitions, subgoal)));
            return isRefuted || alternative.Subgoals.IsEmpty;
        });

    [Theory]
    [InlineData("Unfold")]
    [InlineData("Factor")]
    [InlineData("Amalg")]
    [InlineData("Normalize")]
    [InlineData("CaseEqual")]
    [InlineData("CaseAllocated")]
    [InlineData("CaseInside")]
    [InlineData("Forget")]
    [InlineData("Substitute")]
    public void ALocallyCompleteRuleKeepsCountermodels(string rule) =>
        Check(rule, (definitions, goal, alternative) =>
        {
            Assert.Equal(IsRefuted(definitions, goal), alternative.Subgoals.Exists(subgoal => IsRefuted(definitions, subgoal)));
            return true;
        });

    /// <summary>With any entailment taken as the lemma, a countermodel of the goal gives one of the lemma or of a subgoal.</summary>
    [Fact]
    public void RewritingIsSoundOnSmallModels()
    {
        string[] lemmas =
        [
            "p(a, b) |- q(a, b)",
            "q(a, b) |- p(a, b) | a = b",
            "p(a, b) * p(b, c) |- p(a, c)",
            "a != b & p(a, b) |- exists c. q(a, c)",
        ];
        var applied = Seeded.Count(Generators.Entailments(Family.Any).Select(Gen.OneOf(lemmas)), 300, drawn =>
        {
            var (goal, definitions) = (drawn.Item1.Goal, DefinitionsOf(drawn.Item1.Goal));
            var lemma = new Case(string.Join('\n', drawn.Item1.Document.Definitions.AsEnumerable()), $"check {drawn.Item2}").Goal;
            var known = new ProvedLemma(lemma.Sequent, Proved.All(lemma.Sequent, new Inference.Axiom()));
            var alternatives = Cut.All(goal, known, [], NewAtoms.First)
                .Concat(CutRight.All(goal, known))
                .Where(alternative => Array.TrueForAll([lemma, .. alternative.Premises], IsListable))
                .ToList();
            var applies = alternatives.Count > 0 && IsRefuted(definitions, goal) && !IsRefuted(DefinitionsOf(lemma), lemma);
            Assert.All(applies ? alternatives : [], alternative =>
                Assert.Contains(alternative.Subgoals, subgoal => IsRefuted(definitions, subgoal))
            );
            return applies;
        });
        Assert.InRange(applied, 10, 300);
    }

    [Fact]
    public void SummarizeIsSoundOnSmallModels()
    {
        var goals = Gen.OneOf(["x -> y * ls(y, z)", "seg(x, y) * seg(y, z)", "ls(x, y) * seg(y, z)", "x -> y * y -> z"])
            .Select(Gen.OneOf(["ls(x, z)", "seg(x, z)", "x -> z", "seg(z, x)"]), (left, right) => $"check {left} |- {right}");
        var refuted = Seeded.Count(goals, 20, text =>
        {
            var (goal, definitions) = (new Case(Case.Lists, text).Goal, DefinitionsOf(new Case(Case.Lists, text).Goal));
            var alternatives = IsRefuted(definitions, goal) ? Summarize.Of(goal, new([0, 1], true)).ToList() : [];
            Assert.All(alternatives, step => Assert.Contains(step.Subgoals, subgoal => IsRefuted(definitions, subgoal)));
            return alternatives.Count > 0;
        });
        Assert.InRange(refuted, 5, 20);
    }

    /// <summary>The definitions in normal form, which goals may mention.</summary>
    internal static Definition[] DefinitionsOf(Goal goal) =>
        goal.Context.Signature.Symbols.Convert(goal.Prepared.Externalizer(goal.Context.Signature).Definition);

    private static bool IsRefuted(Definition[] definitions, Goal goal) =>
        BruteForce.Countermodel(definitions, goal.Entailment) is not null;

    /// <summary>The analysis of an address in the first and the last atom together.</summary>
    private static IEnumerable<Alternative> Placing(Goal goal) =>
        from variable in Cases.Variables(goal).Reverse()
        where goal.Left.Atoms.Length >= 2
        select Cases.On(goal, Literal.Down(variable), new Side([0, goal.Left.Atoms.Length - 1], true));

    private static IEnumerable<Alternative> Forgetting(Goal goal) =>
        Forget.Candidates(goal).TakeLast(1).Select(variable => Forget.Of(goal, variable)).OfType<Alternative>();

    /// <summary>Goals are taken some random steps into a search, so that they have wands, marks and fresh variables.</summary>
    private static void Check(string rule, Func<Definition[], Goal, Alternative, bool> assert)
    {
        string[] steps = ["Unfold", "Factor", "Amalg", "Match", "CaseEqual", "CaseAllocated", "Normalize"];
        var applied = Seeded.Count(
            Gen.Frequency((2, Generators.Entailments(Family.Any)), (1, Generators.Entailments(Family.Open)))
                .Select(Gen.Select(Gen.OneOf(steps), Gen.Int[0, 99]).Array[0, 3]),
            130,
            drawn =>
            {
                var goal = drawn.Item2.Aggregate(drawn.Item1.Goal, (current, step) =>
                    ByName[step.Item1](current).SelectMany(alternative => alternative.Premises).Take(6).ToArray()
                        is { Length: > 0 } next
                    && IsSmall(next[step.Item2 % next.Length])
                        ? next[step.Item2 % next.Length]
                        : current
                );
                goal = rule == "Forget" ? ReadyToForget(goal) : goal;
                var alternatives = ByName[rule]
                    (goal)
                    .Take(2)
                    .Where(alternative => Array.TrueForAll([goal, .. alternative.Premises], IsListable))
                    .ToList();
                return alternatives.FindAll(alternative => assert(DefinitionsOf(goal), goal, alternative)).Count > 0;
            }
        );
        Assert.InRange(applied, 4, 130);
    }

    /// <summary>A goal with a variable that only its succedent has, after the cases that the rule asks for.</summary>
    private static Goal ReadyToForget(Goal goal)
    {
        var (last, unused) = (TermId.Free(goal.Sequent.Highest), TermId.Free(goal.FirstFresh));
        goal = goal.With(goal.Sequent.WithRight([.. goal.Right.Select(d => d.Map(term => term == last ? unused : term))]));
        while (Forgetting(goal).FirstOrDefault() is { CaseSplits: > 0 } needed && !needed.Premises[1].Facts.IsContradictory)
        {
            goal = needed.Premises[1];
        }

        return goal;
    }

    private static bool IsListable(Goal goal) => IsSmall(goal) && BruteForce.IsExhaustive(DefinitionsOf(goal), goal.Entailment);

    private static bool IsSmall(Goal goal) =>
        goal.Right.Length <= 8 && goal.Left.Atoms.Length <= 4 && goal.Right.All(d => d.BoundCount <= 3);
}
