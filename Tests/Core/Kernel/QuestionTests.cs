using Cslid.Core.Kernel;

namespace Cslid.Tests;

/// <summary>Checked evidence answers its own question, and no other.</summary>
public sealed class QuestionTests
{
    private const string Cell = "pred p(x) := x -> nil";

    private static Meter Unlimited => new(Budget.Unlimited);

    public static TheoryData<string> Statements =>
    [
        "check p(x) |- x -> nil", "check p(x) |- emp", "sat p(x)", "sat p(x) * p(x)",
        "frame p(x) * y -> x |- x -> nil",
    ];

    [Theory]
    [MemberData(nameof(Statements))]
    public void AVerdictAnswersOnlyItsOwnQueryOnItsOwnDefinitions(string statement)
    {
        var (own, other) = (new Case(Cell, statement), new Case("pred p(x) := emp", statement.Replace("p(x)", "p(z)")));
        var (query, verdict) = (own.Query, own.Decide());
        Assert.IsNotType<Verdict.Unknown>(verdict);
        Assert.True(Confirms(own.Theory, query, verdict));
        Assert.False(Confirms(other.Theory, query, verdict));
        Assert.False(Confirms(own.Theory, other.Query, verdict));
    }

    [Fact]
    public void EvidenceServesOnlyItsOwnKindOfVerdict()
    {
        var (unsat, sat) = (new Case(Cell, "sat p(x) * p(x)"), new Case(Cell, "sat p(x)"));
        Assert.False(Confirms(unsat.Theory, unsat.Query, new Verdict.Valid(((Verdict.Unsat)unsat.Decide()).Evidence)));
        Assert.False(Confirms(sat.Theory, sat.Query, new Verdict.Invalid(((Verdict.Sat)sat.Decide()).Evidence)));
    }

    [Fact]
    public void AFrameKeepsItsOwnProof()
    {
        var problem = new Case(Cell, "frame p(x) * y -> x |- x -> nil");
        var valid = (Verdict.Valid)problem.Decide();
        var converse = Assert.IsType<CheckedProof>(Assert.IsType<Frame>(valid.Frame.Case).Converse.Case);
        Assert.False(Confirms(problem.Theory, problem.Query, valid with { Evidence = converse }));
        Assert.False(Confirms(problem.Theory, problem.Query, new Verdict.Valid(valid.Evidence)));
    }

    [Fact]
    public void AnInvalidFrameQueryNeedsAModelWithNoFootprintInAnyPart()
    {
        var (valid, invalid) = (new Case(Cell, "frame p(x) * y -> x |- p(x)"), new Case(Cell, "frame p(x) |- p(y)"));
        var query = (FrameQuery)valid.Query;
        var leftOver = Decide(valid.Theory, new Entailment(query.Antecedent, [query.Footprint]));
        Assert.False(Confirms(valid.Theory, query, Assert.IsType<Verdict.Invalid>(leftOver)));

        var question = invalid.Theory.Pose(invalid.Query, Unlimited);
        Assert.True(question.Confirm(Assert.IsType<Verdict.Invalid>(Decide(invalid.Theory, question.Modelled))).IsRight);
    }

    [Fact]
    public void TheProofsOfAFrameAreAboutItsClaimAndItsDefinitions()
    {
        var (own, other) = (new Case("pred p(x) := x -> x", "frame p(x) |- x -> nil"), new Case(Cell, "sat emp").Theory);
        var claim = (FrameClaim)FrameClaim.Admit(own.Theory.Pose(own.Query, Unlimited), new([SymbolicHeap.Of()])).Case;
        Assert.Contains("other definitions", (string)Frame.Check(claim, Proof(other, claim.Follows), null).Case);

        claim = (FrameClaim)FrameClaim.Admit(other.Pose(own.Query, Unlimited), new([SymbolicHeap.Of()])).Case;
        var (follows, converse) = (Proof(other, claim.Follows), Proof(other, claim.Converse));
        Assert.True(Frame.Check(claim, follows, converse).IsRight);
        Assert.True(Frame.Check(claim, converse, null).IsLeft);
        Assert.True(Frame.Check(claim, follows, follows).IsLeft);
    }

    /// <summary>Each frame follows if all values are integers.</summary>
    [Theory]
    [InlineData("emp |- exists u v. u != v & emp", "u < 0 & v = 0 & emp", false)]
    [InlineData("x -> y |- x -> y", "y < 3 & emp | y >= 3 & emp", false)]
    [InlineData("x -> y |- emp", "exists k. k < 3 & x -> k | exists k. k >= 3 & x -> k", false)]
    [InlineData("y > 7 & x -> y |- x -> y", "y < 3 & emp | y >= 3 & emp", true)]
    [InlineData("x -> y |- x -> y", "exists k. k < 3 & emp", true)]
    public void AFrameMayNotTurnALocationIntoAnInteger(string query, string frame, bool isAccepted)
    {
        var problem = new Case("", $"frame {query}");
        var disjuncts = ((Satisfiable)new Case("", $"sat {frame}").Query).Formula;
        var claim = (FrameClaim)FrameClaim.Admit(problem.Theory.Pose(problem.Query, Unlimited), disjuncts).Case;
        Assert.Equal(
            isAccepted ? "valid" : "the frame uses a location as an integer",
            Frame.Check(claim, Proof(problem.Theory, claim.Follows), null).Case.ToString());
    }

    [Fact]
    public void AFrameMayNotComputeWithNil()
    {
        var problem = new Case("", "frame emp |- emp");
        Constraint[] constraints = [new AtMost(Term.Nil, Term.Number(1)), new Equal("k", Term.Max("k", Term.Nil))];
        Assert.All(constraints, constraint => Assert.Equal(
            "the frame uses nil as an integer",
            FrameClaim.Admit(problem.Theory.Pose(problem.Query, Unlimited), new([SymbolicHeap.Of().And(constraint)])).Case));
    }

    /// <summary>Were the sorts not checked, each piece of evidence would be accepted.</summary>
    [Theory]
    [InlineData("""{"format":2,"definitions":[],"store":[0,1],"heap":[[-1,[1,1]]],"unfolding":[]}""", false)]
    [InlineData(
        """
        {"format":2,"definitions":[],"added":[],"table":[],"roots":[[0,[0,1],[0],[[0]]]],
         "nodes":[{"goal":[[[[-1,[1,1]]],[]],[[[-1,[1,1]]],[]]],"rule":"emp","matchings":[[0]],"premises":[]}]}
        """,
        true)]
    public void TheProverAndTheVerifierRefuseAClashOfSortsAlike(string evidence, bool isProof)
    {
        var (theory, cell) = (new Case("", "sat emp").Theory, SymbolicHeap.Of(new PointsTo("x", ["x"])));
        var query = new Entailment([cell.And(new Less(Term.Number(0), "x"))], isProof ? [cell] : []);
        var unknown = Assert.IsType<Verdict.Unknown>(Decide(theory, query));
        Assert.Equal(UnknownCause.IllFormed, unknown.Cause);
        Assert.Equal(unknown.Reason, Evidence.Verify(theory, query, evidence, Budget.Unlimited).Case);
    }

    private static Verdict Decide(Theory theory, Query query) => Prover.Decide(theory, query, ProverOptions.Default).Verdict;

    private static CheckedProof Proof(Theory theory, Entailment claim) => Assert.IsType<Verdict.Valid>(Decide(theory, claim)).Evidence;

    private static bool Confirms(Theory theory, Query query, Verdict verdict) => theory.Pose(query, Unlimited).Confirm(verdict).IsRight;
}
