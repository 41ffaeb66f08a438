using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Layout;
using Cslid.Core.Matchers;
using static Cslid.Tests.Bench;

namespace Cslid.Tests;

/// <summary>A proof of a query with integers may have fresh variables in its steps on shapes, and nowhere else.</summary>
public sealed class MixedProofTests
{
    private const string Known = "x != nil & y != z & z != x & z != nil & up(z)";
    private const string Plain = "z != x & x -> y";
    private const string WithFresh = "fresh w. w != x & x -> y";
    private const string Query = $"check {Known} & u > 0 & x -> y |- {Plain}";

    [Fact]
    public void AProofOfShapesServesTheQueryWithAComparison()
    {
        var problem = new Case(Definitions, Query);
        var valid = Assert.IsType<Verdict.Valid>(Check(problem, Naming(Known), Axiom("x -> y", WithFresh)));
        Assert.NotEmpty(valid.Evidence.Proof.Steps.AsEnumerable());
        var json = Evidence.Write(valid).IfNone("");
        Assert.Contains("\"normal\"", json, StringComparison.Ordinal);
        Assert.IsType<Verdict.Valid>(Evidence.Verify(problem.Theory, problem.Query, json, Budget.Unlimited).Case);
    }

    [Fact]
    public void NoStepHasBothAComparisonAndAFreshVariable()
    {
        var problem = new Case(Definitions, Query);
        var (fresh, plain) = (Axiom("x -> y", WithFresh), Axiom("x -> y", Plain));
        var positive = Goal("u > 0 & emp |- emp").Left.Comparisons;
        var both = fresh with { Goal = fresh.Goal.WithRight([fresh.Goal.Right[0].And(positive)]) };
        var naming = Naming(Known) with { Premises = [new(2, Identity)] };
        Node Splitting(Inference inference) => new(plain.Goal, inference, [new(1, Identity), new(1, Identity)]);

        Assert.Equal("node 1: the goal is ill-formed", Check(problem, plain, both));
        Assert.Equal("node 0: the witness is ill-formed", Check(problem, Naming($"{Known} & u > 0"), fresh));
        Assert.Equal("node 0: the witness is ill-formed", Check(problem, naming, fresh, Axiom("u > 0 & x -> y", Plain)));
        Assert.Equal("node 0: an edge is ill-formed", Check(problem, Splitting(new Inference.Compare(positive[0])), fresh));
        Assert.Equal("an edge from the problem is ill-formed", Check(problem, fresh));
    }

    [Fact]
    public void NoStepHasBothAFreshVariableAndAPredicateThatLeadsToAComparison()
    {
        var problem = new Case(Definitions, Query).Whole;
        var first = problem.Analysis.Normal(Lab.Meter).Signature.Predicates.Length;
        var positive = new Core.Kernel.Definitions.Predicate("positive", 1, [new(Goal("x > 0 & emp |- emp").Left)]);
        var (inner, outer) = (Symbol.Predicate(first), Symbol.Predicate(first + 1));
        var wrapper = new Core.Kernel.Definitions.Predicate("wrapper", 1, [new(new([new(inner, [TermId.Free(1)])], []))]);
        object Admitted(Node fresh)
        {
            var graph = Graph(problem, Naming(Known), fresh);
            PairRow[] table = [.. graph.Table, new(inner, []), new(outer, [])];
            return Gate.Admit(problem.Problem, graph with { Added = [positive, wrapper], Table = table }, Lab.Meter).Case;
        }

        var plain = Axiom("x -> y", WithFresh);
        Assert.IsType<Gate>(Admitted(plain));
        Assert.Equal(
            "node 0: the witness is ill-formed",
            Admitted(plain with { Goal = plain.Goal.WithLeft(plain.Goal.Left.Star(new Atom(outer, [Z]))) }));
    }

    /// <summary>(⇑Elim): z stands in for the fresh variable of node 1.</summary>
    private static Node Naming(string known) =>
        new(
            Goal($"{known} & x -> y |- {Plain}"),
            new Inference.Refine([new(Disjunct(WithFresh), [new Move.Name(TermId.Fresh(0), Z)])]),
            [new(1, Identity)]);

    private static Node Axiom(string left, string right) => new(Goal($"{left} |- {right}"), new Inference.Axiom(), []);

    private static object Check(Case problem, params Node[] nodes)
    {
        var prepared = problem.Whole;
        return Matchings.AddTo(new Finding.Proof(Graph(prepared, nodes)), prepared.Problem, Lab.Meter)
            .Check(prepared.Problem, ProofLayout.For(prepared), Lab.Meter).Case;
    }
}
