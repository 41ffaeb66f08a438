using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using static Cslid.Tests.Bench;

namespace Cslid.Tests;

/// <summary>The side conditions of the kernel's rules. Each refused step stands beside an accepted one that differs little.</summary>
public sealed class SideConditionTests
{
    private static readonly TermId E = TermId.Existential(0),
        F = TermId.Fresh(0);

    [Theory]
    [InlineData("x != y & ls(x, y) |- exists a. a != x & ls(x, a)", "ls(x, y) |- exists a. a != x & ls(x, a)")]
    [InlineData("emp |- up(x) & emp", "emp |- down(x) & emp")]
    public void AnAxiomRepeatsItsAntecedent(string accepted, string refused) =>
        Contrast(text => Step(Goal(text), new Inference.Axiom()), accepted, refused);

    [Fact]
    public void UnfoldingNeedsFreshNamesAndHasAPremiseForEachClause()
    {
        var goal = Goal("(ls(x, y) & up(u) & down(v)) * opt(z) |- x -> z");
        Contrast(fresh => Step(goal, new Inference.Unfold(0, fresh)), Unused, V.Code);
        Assert.Equal(
            [
                "down(v) & opt(z) * (x -> y & up(u)) |- x -> z",
                "down(v) & opt(z) * (x -> n6 & up(u)) * (ls(n6, y) & up(u)) |- x -> z",
            ],
            Step(goal, new Inference.Unfold(0, Unused)).Obligations.Select(obligation => Show(obligation.Goal))
        );
    }

    [Fact]
    public void UnsatRefutesEveryChoiceOfPairs()
    {
        Demand Unsat((string Goal, int[] Branches) step) =>
            Step(Goal($"{step.Goal} |- false"), new Inference.Unsat(step.Branches));
        const string Clash = "x != y & x != z & seg(x, y) * seg(x, z)";
        Contrast<(string, int[])>(
            Unsat,
            (Clash, [0, 1]),
            (Clash, [0]),
            ("x != y & seg(x, y) * seg(x, z)", [0, 1, 1, 1]),
            ("x != y & seg(x, y)", [0, 0])
        );
    }

    [Fact]
    public void TheTableMustBeClosed()
    {
        string? Closure(Func<BasePair[], BasePair[]> damage)
        {
            var table = new PairTable(Lab.Signature, [.. Lab.Table.Pairs.Select((row, i) => i == 1 ? damage(row ?? []) : row)]);
            return TableCheck.Closure(new(table, Lab.Meter), Rows(table));
        }

        Assert.Null(Closure(row => row));
        Assert.Contains("clause 2 of seg", Closure(row => Array.FindAll(row, pair => !pair.HasCells)), StringComparison.Ordinal);
        Assert.Contains(
            "clause 1 of seg",
            Closure(row => Array.ConvertAll(row, pair => new BasePair(pair.Literals, true))),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void FoldingNeedsTheAtomsAndLiteralsOfTheClause() =>
        Contrast(
            text => Refine("any(u, v) |- seg(x, y)", text, new Move.Fold(Atom("seg(x, y)"), 1, [Z], [])),
            "x != y & x -> z * seg(z, y)",
            "x -> z * seg(z, y)",
            "x != y & x -> u * seg(z, y)",
            "x != y & x -> z * seg(z, y) * seg(z, y)"
        );

    [Fact]
    public void APlugMustFitItsHoleAndKeepsTheOthers()
    {
        Demand Plug((string Inner, string Result) step) =>
            Refine(
                $"any(u, v) |- {step.Result}",
                $"(ls(y, z) -*? ls(x, z)) * {step.Inner}",
                new Move.Plug(Atom("(ls(y, z) -*? ls(x, z))"), Atom(step.Inner))
            );
        Contrast(Plug, ("ls(y, z)", "ls(x, z)"), ("ls(u, z)", "ls(x, z)"), ("seg(y, z)", "ls(x, z)"));
        Contrast(Plug, ("(ls(u, z) -*? ls(y, z))", "(ls(u, z) -*? ls(x, z))"), ("(ls(u, z) -*? ls(y, z))", "ls(x, z)"));
    }

    [Fact]
    public void AnEmptyWandHasItsHeadForAHole() =>
        Contrast(
            result => Refine($"any(u, v) |- {result}", "emp", new Move.EmptyWand(Atom("ls(x, z)"))),
            "(ls(x, z) -*? ls(x, z))",
            "(ls(y, z) -*? ls(x, z))"
        );

    [Fact]
    public void AFreshVariableIsNamedOnlyByAnUnrelatedOne() =>
        Contrast(
            left => Refine($"{left} |- ls(v, u)", "fresh a. ls(v, a)", new Move.Name(F, U)),
            "up(u) & u != nil & u != y & u != v & ls(x, y)",
            "u != x & u != nil & u != y & u != v & ls(x, y)",
            "up(u) & u != y & u != v & ls(x, y)",
            "up(u) & u != nil & u != v & ls(x, y)",
            "up(u) & u != nil & u != y & ls(x, y)",
            "up(u) & u != nil & u != v & ajar(x)"
        );

    [Fact]
    public void OnlyAFreshVariableIsNamed() =>
        Contrast(
            step =>
                Refine(
                    "up(u) & u != nil & u != y & u != v & u != z & ls(x, y) |- ls(v, u)",
                    step.Item1,
                    new Move.Name(step.Item2, U)
                ),
            ("fresh a. ls(v, a)", F),
            ("ls(v, z)", Z),
            ("exists a. ls(v, a)", E)
        );

    [Fact]
    public void ADanglingFieldMattersOnlyToAReader()
    {
        bool HasNamedLeaves(string atom, string reader) => Lab.HasNamedLeaves([Atom(atom)], Disjunct(reader));
        Assert.True(HasNamedLeaves("ajar(x)", "ajar(x) * exists d. y -> d"));
        Assert.False(HasNamedLeaves("ajar(x)", "fresh a. x -> a"));
        Assert.False(HasNamedLeaves("ajar(x)", "opt(x)"));
        Assert.False(HasNamedLeaves("passed(x)", "ls(x, y)"));
    }

    [Fact]
    public void MatchRemovesOneCellFromBothSides()
    {
        Demand Match((string Goal, string Remainder) step) =>
            Step(Goal(step.Goal), new Inference.Match(0, [Disjunct(step.Remainder)]), 1);
        Contrast(
            Match,
            ("x -> y * opt(u) |- x -> y * opt(u)", "opt(u)"),
            ("x -> y * opt(u) |- x -> z * opt(u)", "opt(u)"),
            ("ls(x, y) * opt(u) |- ls(x, y) * opt(u)", "opt(u)")
        );
        Contrast(Match, ("x != v & x -> y |- up(v) & x -> y", "up(v) & emp"), ("x -> y |- up(v) & x -> y", "up(v) & emp"));
    }

    [Fact]
    public void TheClaimsOfASplitCoverEverySubset()
    {
        var goal = Goal("any(x, y) * any(u, v) |- ls(x, y) * any(u, v) | seg(x, y) * ls(u, v) | seg(x, y) * seg(u, v)");
        Formula[] firsts = [Disjunct("ls(x, y)"), Disjunct("seg(x, y)")],
            rests = [Disjunct("any(u, v)"), Disjunct("ls(u, v)"), Disjunct("seg(u, v)")];
        Claim[] all = [new(true, [0, 1]), new(false, [0]), new(false, [1, 2])];
        Pairing[] pairs = [new(0, 0, []), new(1, 1, []), new(1, 2, [])];
        Demand Split((Pairing[] Pairs, Claim[] Claims) step) =>
            SideConditionTests.Split(goal, new([0], firsts, rests, step.Pairs, step.Claims));
        Contrast(
            Split,
            (pairs, all),
            (pairs, all[1..]),
            (pairs, all[..2]),
            (pairs, [all[0], all[2]]),
            (pairs[..2], all),
            ([.. pairs, new(0, 1, [])], all)
        );
    }

    [Fact]
    public void AnUpSurvivesASplitOnlyOnBothSides() =>
        Contrast(
            rest => Split("any(x, y) * any(u, v) |- up(z) & any(x, y) * any(u, v)", "up(z) & any(x, y)", rest),
            "up(z) & any(u, v)",
            "any(u, v)"
        );

    [Fact]
    public void TheExistentialsOfTwoPartsAreNotConfused() =>
        Contrast(
            whole => Split($"ls(x, y) * ls(u, v) |- {whole}", "exists a. ls(x, a)", "exists a. ls(u, a)"),
            "exists a b. ls(x, a) * ls(u, b)",
            "exists a. ls(x, a) * ls(u, a)"
        );

    [Fact]
    public void OnlyAnUnnamedCellLendsItsAddress()
    {
        const string Whole = "exists a. ls(x, a) * any(u, a)",
            Owner = "exists a. down(a) & a != u & a != v & ls(x, a)",
            Other = "fresh a. any(u, a)";
        Demand Amalg((string Left, string First, string Other, TermId InRest) step) =>
            Split($"{step.Left} |- {Whole}", step.First, step.Other, (E, step.InRest));
        Contrast(
            Amalg,
            ("ls(x, y) * any(u, v)", Owner, Other, F),
            ("ls(x, y) * any(u, v)", Owner.Replace("down(a) & ", ""), Other, F),
            ("ls(x, y) * any(u, v)", Owner.Replace("a != v & ", ""), Other, F),
            ("ls(x, y) * any(z, v)", Owner.Replace("a != u", "a != z"), Other, F),
            ("ls(x, y) * ajar(u)", Owner, Other, F),
            ("ls(x, y) * any(u, v)", Owner, "exists a. any(u, a)", E)
        );
    }

    [Fact]
    public void TheRestLendsOnTheSameTerms() =>
        Contrast(
            rest => Split("any(u, v) * ls(x, y) |- exists a. ls(x, a) * any(u, a)", "fresh a. any(u, a)", rest, (F, E)),
            "exists a. down(a) & a != u & a != v & ls(x, a)",
            "exists a. down(a) & a != u & ls(x, a)"
        );

    [Fact]
    public void AFreeVariableIsNotLinked()
    {
        const string Goal = "ls(x, y) * opt(nil) |- exists a. ls(x, a) * opt(a)";
        Contrast(
            step => Split(Goal, step.Item1, "fresh a. opt(a)", (step.Item2, F)),
            ("exists a. down(a) & ls(x, a)", E),
            ("down(z) & ls(x, z)", Z)
        );
    }

    [Fact]
    public void LinksAreOneToOneAndLentCellsDiffer()
    {
        var (e2, f2) = (TermId.Existential(1), TermId.Fresh(1));
        const string Goal = "ls(x, y) * opt(nil) |- exists a b c d. ls(a, b) * any(c, d)";
        Contrast(
            step => Split(Goal, step.Item1, "fresh a b. any(a, b)", step.Item2),
            ("exists a b. down(a) & down(b) & a != b & ls(a, b)", new[] { (E, F), (e2, f2) }),
            ("exists a b. down(a) & down(b) & ls(a, b)", [(E, F), (e2, f2)]),
            ("fresh a. ls(a, a)", [(F, F), (F, f2)]),
            ("fresh a b. ls(a, b)", [(F, F), (f2, F)])
        );
    }

    [Theory]
    [InlineData("any(x, y) * ls(u, v)", true)]
    [InlineData("any(x, y) * any(u, v)", false)]
    public void APartIsSmallerOnlyIfTheOtherHasACell(string left, bool shrinks)
    {
        var (goal, lemma) = (Goal($"{left} |- {left}"), Goal("any(x, y) |- any(x, y)"));
        var parts = Array.ConvertAll(goal.Left.Atoms, atom => new Formula([atom], []));
        Assert.Equal(
            shrinks,
            Split(goal, new([0], [parts[0]], [parts[1]], [new(0, 0, [])], [new(true, [0]), new(false, [0])])).Obligations[0].Shrinks
        );
        Assert.Equal(shrinks, Step(goal, new Inference.Cut(lemma, Same, Unused)).Obligations[0].Shrinks);
        Assert.Equal(shrinks, Refine($"{left} |- {left}", left, new Move.Rewrite(lemma, Same)).Obligations[1].Shrinks);
    }

    [Fact]
    public void ALemmaOnTheLeftNeedsItsAntecedentAndFreshNames()
    {
        var goal = Goal("x != y & up(v) & ls(x, y) * opt(u) |- emp");
        Contrast(
            step => Step(goal, new Inference.Cut(Goal(step.Item1), Same, step.Item2)),
            ("x != y & ls(x, y) |- exists a. seg(x, a)", Unused),
            ("x != y & ls(x, y) |- exists a. seg(x, a)", V.Code),
            ("x != z & ls(x, y) |- exists a. seg(x, a)", Unused),
            ("ls(x, z) |- exists a. seg(x, a)", Unused),
            ("ls(x, y) |- up(u) & ls(x, y)", Unused)
        );
        Contrast(
            term =>
                Step(goal, new Inference.Cut(Goal("ls(x, y) |- exists a. any(a, z)"), [TermId.Nil, X, Y, term], Unused)),
            V,
            TermId.Free(Unused),
            E
        );
    }

    [Fact]
    public void ALemmaOnTheRightNeedsItsAntecedentAndOneDisjunct() =>
        Contrast(
            lemma => Refine("any(u, v) |- any(x, y)", "x != y & ls(x, y)", new Move.Rewrite(Goal(lemma), Same)),
            "x != y & ls(x, y) |- any(x, y)",
            "x != z & ls(x, y) |- any(x, y)",
            "seg(x, y) |- any(x, y)",
            "ls(x, y) |- any(x, y) | emp",
            "ls(x, y) |- exists a. any(x, a)"
        );

    [Fact]
    public void TheExistentialsOfALemmaAreNew() =>
        Contrast(
            goal =>
                Refine(
                    $"emp |- {goal}",
                    "exists a. ls(x, y) * opt(a)",
                    new Move.Rewrite(Goal("ls(x, y) |- exists b. any(x, b)"), Same)
                ),
            "exists a b. any(x, b) * opt(a)",
            "exists a. any(x, a) * opt(a)"
        );

    [Fact]
    public void TrueTakesWhateverIsLeftAndGivesOnlyTrue()
    {
        Demand Axiom(string text) => Step(Goal(text), new Inference.Axiom());
        Contrast(
            Axiom,
            "ls(x, y) * opt(u) * true |- opt(u) * true",
            "ls(x, y) * true |- ls(x, y)",
            "true |- ls(x, y) * true",
            "true |- emp");
        Contrast(Axiom, "any(x, y) |- any(x, y) * true * true", "any(x, y) |- any(x, y) * any(x, y) * true");
    }

    [Fact]
    public void TrueMayAllocateAnyAddressOrNone()
    {
        Demand Axiom(string text) => Step(Goal(text), new Inference.Axiom());
        Contrast(Axiom, "x != z & x -> y * (true & up(z)) |- up(z) & true", "x != z & x -> y * true |- up(z) & true");
        Contrast(Axiom, "(true & down(z)) * x -> y |- x != z & true", "down(z) & true * x -> y |- x != z & true");
        Contrast(text => Step(Goal($"{text} |- false"), new Inference.Unsat([])), "down(x) & emp", "down(x) & true");
        Assert.False(Facts(Goal("any(x, y) * true |- emp")).IsSmaller(Side.Of(0)));
    }

    [Fact]
    public void AnyFieldMayDangleUnderTrue()
    {
        Assert.True(Lab.HasNamedLeaves([Atom("true")], Disjunct("true * ajar(x)")));
        Assert.False(Lab.HasNamedLeaves([Atom("true")], Disjunct("fresh a. x -> a * true")));
    }

    [Fact]
    public void TrueIsNoCallAndNoCell()
    {
        var goal = Goal("true * ls(x, y) |- true");
        Contrast(atom => Step(goal, new Inference.Unfold(atom, Unused)), 1, 0);
        Assert.NotNull(Step(goal, new Inference.Match(0, []), 1).Violation);
        Contrast(
            atom => Step(goal.WithRight([new([atom], [])]), new Inference.Unfold(1, Unused)),
            Atom("true"),
            new(Symbol.True, [X]),
            Atom("true").WithHoles([Atom("opt(x)")]),
            Atom("true").WithMarks([Literal.Down(X)]),
            Atom("opt(x)").WithHoles([Atom("true")]));
    }

    private static void Contrast<T>(Func<T, Demand> step, T accepted, params T[] refused)
    {
        Assert.Null(step(accepted).Violation);
        Assert.All(refused, witness => Assert.NotNull(step(witness).Violation));
    }

    private static Demand Refine(string goal, string disjunct, Move move) =>
        Step(Goal(goal), new Inference.Refine([new(Disjunct(disjunct), [move])]));

    private static Demand Split(string goal, string first, string rest, params (TermId, TermId)[] links) =>
        Split(
            Goal(goal),
            new(
                [0],
                [Disjunct(first)],
                [Disjunct(rest)],
                [new(0, 0, links.Convert(link => new Link(link.Item1, link.Item2)))],
                [new(true, [0]), new(false, [0])]));

    private static Demand Split(Sequent goal, Inference.Split split) =>
        Step(goal, split, split.Claims.Length);
}
