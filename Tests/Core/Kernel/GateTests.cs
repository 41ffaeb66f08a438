using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using static Cslid.Tests.Bench;

namespace Cslid.Tests;

/// <summary>What a forger would try on the data of a proof. Each refused value stands beside an admitted one.</summary>
public sealed class GateTests
{
    private const string Query = "check ls(x, y) * x -> z |- emp";
    private static readonly TermId E = TermId.Existential(0), F = TermId.Fresh(0), Huge = TermId.Free(TermId.Limit - 1);
    private static readonly Sequent Mixed = Goal("ls(x, y) * u -> v |- emp");
    private static readonly PreparedQuery Asked = new Case(Definitions, Query).Whole;

    [Fact]
    public void APairSaysOneThingOfEachParameter() =>
        Contrast<Literal[]>(
            literals => WithTable(rows => [rows[0] with { Pairs = [new(literals, true)] }, .. rows[1..]]),
            [Literal.Down(X), Literal.Distinct(Y, X)],
            [Literal.Down(X), Literal.Down(X)],
            [Literal.Equal(X, TermId.Nil), Literal.Down(X)],
            [Literal.Distinct(Y, X), Literal.Down(X)],
            [Literal.Down(Z)],
            [Literal.Down(E)],
            [Literal.Up(X)]
        );

    [Fact]
    public void EachPredicateInUseHasOneRow() =>
        Contrast<Func<PairRow[], PairRow[]>>(
            WithTable,
            rows => rows[..1],
            rows => rows[1..2],
            rows => [rows[0], rows[0]],
            rows => [rows[0], rows[0] with { Symbol = new(-1) }],
            rows => [rows[0], rows[0] with { Symbol = new(rows.Length) }]
        );

    [Fact]
    public void ARowNeedsThoseOfItsCallees()
    {
        var passed = Disjunct("passed(x)").Atoms[0].Symbol;
        var prepared = new Case(Definitions, "check emp |- emp").Whole;
        Contrast<Symbol[]>(
            kept =>
                Gate.Admit(prepared.Problem,
                    Graph(prepared,
                        Leaf(Goal("emp |- emp"))) with
                    { Table = [.. Rows(Lab.Table).Where(row => kept.Contains(row.Symbol))] },
                        Lab.Meter).IsRight,
            [passed, new(0)],
            [passed]
        );
    }

    [Fact]
    public void TheNormalFormIsThatOfTheProblem() =>
        Contrast(
            prepared => Admits(Graph(prepared, Leaf(Mixed))),
            Asked,
            new Case(Definitions.Replace("x -> y |", "x -> nil |"), Query).Whole
        );

    [Fact]
    public void AnAtomHasItsArityAndItsTermsAreInRange() =>
        Contrast<Atom>(
            atom => Admits(Leaf(Mixed.WithRight([new([atom], [])]))),
            new(new(0), [X, E]),
            new(new(0), [X]),
            new(new(99), [X, E]),
            new(new(0), [X, Huge]),
            new(new(0), [X, TermId.Fresh(TermId.Limit - 1)]),
            new(Symbol.Tag(0), []),
            new(Symbol.Tag(0), [X], [Atom("ls(x, y)")], []),
            new(new(0), [X, Y], [Atom("x -> y")], []),
            new(new(0), [X, Y], [Atom("(ls(y, z) -*? ls(x, z))")], [])
        );

    [Fact]
    public void AnEdgeHasATargetAndUsesEachAtomOnce() =>
        Contrast<Edge>(
            edge => Admits(Leaf(Mixed) with { Premises = [edge] }),
            new(0, Identity) { Atoms = [1, 0] },
            new(0, Identity) { Atoms = [0, 0] },
            new(0, Identity) { Atoms = [1, 2] },
            new(1, Identity),
            new(-1, Identity),
            new(0, new([null, E])),
            new(0, new([null, Huge]))
        );

    [Fact]
    public void AMatchingGivesEachBoundVariableOneTermOfItsKind() =>
        Contrast<(TermId, TermId)[]>(
            images => Admits(Leaf(Mixed) with { Matchings = [new(0, images)] }),
            [(E, X), (F, F), (TermId.Fresh(1), TermId.Fresh(2))],
            [(X, Y)],
            [(E, X), (E, Y)],
            [(F, X)],
            [(F, E)],
            [(F, F), (TermId.Fresh(1), F)]
        );

    [Fact]
    public void AWitnessOnTheLeftNamesAnAtomOfTheRightKind() =>
        Contrast<Inference>(
            inference => Admits(new Node(Mixed, inference, [new(0, Identity)])),
            new Inference.Unfold(0, Unused),
            new Inference.Unfold(1, Unused),
            new Inference.Unfold(2, Unused),
            new Inference.Unfold(0, int.MaxValue),
            new Inference.Match(0, []),
            new Inference.Unsat([1]),
            new Inference.Unsat([-1]),
            new Inference.Case(0, Literal.Equal(X, Y)),
            new Inference.Case(2, Literal.Down(X)),
            new Inference.Case(null, Literal.Equal(X, E)),
            new Inference.Inside([1, 0], X),
            new Inference.Inside([0, 2], X),
            new Inference.Inside([0, 1], E),
            new Inference.Cut(Mixed, [], Unused),
            new Inference.Cut(Mixed, [X, .. Same[1..]], Unused)
        );

    [Fact]
    public void ASplitListsItsAtomsInOrderAndItsPartsExist()
    {
        var split = new Inference.Split([0, 1], [Disjunct("emp")], [Disjunct("emp")], [new(0, 0, [new(E, F)])], [new(true, [0])]);
        Contrast(
            witness => Admits(new Node(Mixed, witness, [new(0, Identity)])),
            split,
            split with { Atoms = [1, 0] },
            split with { Atoms = [0, 0] },
            split with { Atoms = [2] },
            split with { Pairs = [new(0, 1, [])] },
            split with { Claims = [new(false, [1])] },
            split with { Claims = [] }
        );
    }

    [Fact]
    public void AFoldSendsEachHoleToACallOfItsClause()
    {
        var fold = new Move.Fold(Atom("(ls(u, y) -*? ls(x, y))"), 1, [Z], [1]);
        Contrast<Move>(
            move => Admits(new Node(Mixed, new Inference.Refine([new(Disjunct("emp"), [move])]), [])),
            fold,
            fold with { Homes = [] },
            fold with { Homes = [0] },
            fold with { Homes = [2] },
            fold with { Locals = [] },
            fold with { Clause = 2 },
            fold with { Whole = Atom("x -> y") },
            new Move.EmptyWand(fold.Whole),
            new Move.Name(F, E)
        );
    }

    [Fact]
    public void AChangeToTheDefinitionsNamesWhatExists() =>
        Contrast<Restatement>(
            change => new NormalForm.Restater(Asked.Problem.Signature, Lab.Meter).Apply(change),
            new Restatement.Extract(new(0), 1, [1, 0], "part"),
            new Restatement.Extract(new(0), 1, [0, 0], "part"),
            new Restatement.Extract(new(0), 1, [2], "part"),
            new Restatement.Extract(new(0), 2, [0], "part"),
            new Restatement.Extract(new(-1), 0, [0], "part"),
            new Restatement.Inline([new(new(0), [0])]),
            new Restatement.Inline([new(new(0), [null, 5])]),
            new Restatement.Inline([new(new(99), [])])
        );

    [Fact]
    public void ATermCannotLeaveItsRange()
    {
        Assert.Equal(TermId.Limit - 1, E.Shifted(TermId.Limit - 1).BoundIndex);
        Assert.Throws<OverflowException>(() => E.Shifted(TermId.Limit));
        Assert.Throws<OverflowException>(() => TermId.Existential(1).Shifted(int.MaxValue));
        Assert.Throws<OverflowException>(() => TermId.OfCode(int.MinValue));
    }

    private static void Contrast<T>(Func<T, bool> isAdmitted, T admitted, params T[] refused)
    {
        Assert.True(isAdmitted(admitted));
        Assert.All(refused, value => Assert.False(isAdmitted(value)));
    }

    private static Node Leaf(Sequent goal) => new(goal, new Inference.Axiom(), []);

    private static bool Admits(Node node) => Admits(Graph(Asked, node));

    private static bool Admits(ProofGraph graph) => Gate.Admit(Asked.Problem, graph, Lab.Meter).IsRight;

    private static bool WithTable(Func<PairRow[], PairRow[]> change) =>
        Admits(Graph(Asked, Leaf(Mixed)) with { Table = change(Rows(Lab.Table)) });
}
