using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;

namespace Cslid.Tests;

/// <summary>The kernel on bags. Each refused step stands beside an accepted one that differs little.</summary>
public sealed class BagRuleTests
{
    private static readonly TermId A = TermId.Free(1), S = TermId.Free(2);

    private static Meter Meter => new(Budget.Unlimited);

    /// <summary>The goal has the variables 1 and 2. The new one is to be another with one more member.</summary>
    [Theory]
    [InlineData(3, 2, null)]
    [InlineData(4, 3, null)]
    [InlineData(2, 1, "a new variable is not fresh")]
    [InlineData(3, 3, "a new variable is not fresh")]
    [InlineData(3, 4, "a new variable is not fresh")]
    public void ABagIsNamedOnlyByAVariableAboveAllOthers(int variable, int other, string? refusal)
    {
        var term = BagTerm.Sum([BagTerm.Of(TermId.Free(other)), new BagTerm.Singleton(Linear.Of(A))]);
        Assert.Equal(refusal, Violation(GoalOf("a in S"), [new Calculation.LetBag(TermId.Free(variable), term)], new([], [])));
    }

    /// <summary>A bag is its code, so these are just the comparisons on S that hold of all such codes.</summary>
    [Theory]
    [InlineData("a in S", Sign.NonZero, true)]
    [InlineData("a in S", Sign.Zero, false)]
    [InlineData("a in S", Sign.NonNegative, false)]
    [InlineData("a notin S", Sign.NonZero, false)]
    public void ReadingABagAsAnIntegerGivesNothingFalse(string known, object sign, bool follows) =>
        Assert.Equal(follows, Violation(GoalOf(known), [], new([], [], [Comparison.Of(Linear.Of(S), (Sign)sign)])) is null);

    [Fact]
    public void ARefutationNeedsEachKindOfInstance()
    {
        var goal = GoalOf("a in S & a = b & S subset T & not ({b} + U subset T + U)");
        var whole = BagStep.Justified(goal.Context.Signature, goal.Left, new([], [], new([])), Meter);
        string? Refusal(Func<BagInstance, bool> isKept) =>
            DeductionRule.Deduce(
                goal.Context.Signature,
                goal.Sequent,
                whole with { Refutation = whole.Refutation with { Instances = whole.Refutation.Instances.Keep(isKept) } },
                Meter).Violation;
        Assert.Null(Refusal(_ => true));
        Assert.NotNull(Refusal(instance => instance is not BagInstance.At));
        Assert.NotNull(Refusal(instance => instance is not BagInstance.Witness));
        Assert.NotNull(Refusal(instance => instance is not BagInstance.Congruence));
    }

    /// <summary>A key that is the variable which its own count will get would define that count by itself.</summary>
    [Fact]
    public void AnInstanceNamesOnlyWhatTheFormHas()
    {
        var goal = GoalOf("a in S & S subset T");
        var form = new ClausalForm(goal.Context.Signature.PurePart(goal.Left), Meter);
        var (bags, made, next) = (form.Bags!, Linear.Of(TermId.Fresh(0)), Linear.Of(TermId.Fresh(1)));
        var fact = Assert.Single(bags.Facts.Keys);
        Assert.False(bags.Add(new BagInstance.At(fact, next, next)));
        Assert.False(bags.Add(new BagInstance.Congruence(Linear.Of(S), made, next)));
        Assert.False(bags.Add(new BagInstance.Extensionality(next, made)));
        Assert.False(bags.Add(new BagInstance.At(-fact, made, made)));
        Assert.False(bags.Add(new BagInstance.Witness(ClausalForm.True)));
        Assert.True(bags.Add(new BagInstance.At(fact, made, made)));
    }

    [Fact]
    public void AFactAboutBagsThatHasAVariableKeepsItFromBeingDefined()
    {
        static bool Defines(Term key, Term bag) =>
            CircuitBuilder.Of(
                new Equal("k", Term.IfThenElse(BagConstraint.Member(key, bag), Term.Number(1), Term.Number(0))))!.Defines(A);
        Assert.True(Defines("a", "S"));
        Assert.False(Defines("k", "S"));
        Assert.False(Defines("a", "k"));
        Assert.False(Defines("a", Term.Bag(Term.Number(1).Plus("k"))));
    }

    /// <summary>No reader gives these, but a caller of the library can.</summary>
    [Fact]
    public void ABagThatIsUsedAsAnythingElseGetsNoVerdict()
    {
        var (member, one) = (BagConstraint.Member("a", "S"), Term.Number(1));
        SymbolicHeap[] heaps =
        [
            new([], [member, new Less("S", one)], []),
            new([], [member, new Equal("S", Term.Nil)], []),
            new([], [member, new Equal("S", "a")], []),
            new([], [member, BagConstraint.Member("S", "T")], []),
            new([], [member], [new PointsTo("S", default, [])]),
            new([], [member], [new PointsTo("x", default, ["S"])]),
            new([], [], [new PointsTo("x", default, [Term.Bag("a")])]),
            new([], [new Equal("S", Term.Bag("a"))], []),
            new([], [new Less(Term.Bag("a").Plus(one), one)], []),
            new([], [BagConstraint.Member("a", Term.Nil)], []),
            new([], [BagConstraint.Member("a", one)], []),
            new([], [BagConstraint.Less(Term.Bag(Term.Nil), "S")], []),
            new([], [member, BagConstraint.IsSet(Term.Bag("a", one))], [new PointsTo("a", default, [])]),
        ];
        Assert.IsType<Verdict.Sat>(Prover.Decide([], new Satisfiable([new([], [member], [])])));
        Assert.All(heaps, heap =>
            Assert.Equal(UnknownCause.IllFormed, Assert.IsType<Verdict.Unknown>(Prover.Decide([], new Satisfiable([heap]))).Cause));
    }

    private static Goal GoalOf(string facts) => new Case("", $"check {facts} |- emp").Goal;

    /// <summary>The step gets the best refutation that there is.</summary>
    private static string? Violation(Goal goal, Calculation[] names, Formula option)
    {
        var step = BagStep.Justified(goal.Context.Signature, goal.Left, new(names, [option], new([])), Meter);
        return DeductionRule.Deduce(goal.Context.Signature, goal.Sequent, step, Meter).Violation;
    }
}
