using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class SlBagTests
{
    private const string List = "pred list(x, S) := x = nil & S = {} | exists y d T. S = {d} + T & x -> node(y, d) * list(y, T)\n";

    [Theory]
    [InlineData("S = {} & T != {a, b + 1, 2c}", "S = {} & T != {a, b + 1, 2c}")]
    [InlineData("S - (T - U) + {a} - V = A + (B + C)", "S - (T - U) + {a} - V = A + (B + C)")]
    [InlineData("union(S, T) subset inter(S + T, {1})", "union(S, T) subset inter(S + T, {1})")]
    [InlineData("a + 1 ∈ S & b ∉ S & (S - T) ⊆ U", "a + 1 in S & b notin S & S - T subset U")]
    [InlineData("0 in S + T & a < S & S >= b + 1 & S > T & {a} <= T", "0 in S + T & a < S & b + 1 <= S & T < S & a <= T")]
    [InlineData("not a in S & not {a} < S & not (S is set)", "a notin S & not (a < S) & not (S is set)")]
    [InlineData("not (S subset T) & (a in S => S = T xor S is set)", "not (S subset T) & (a in S => (S = T xor S is set))")]
    [InlineData("ite(a in S, S, T) - U = {ite(S = T, a, 0)}", "ite(a in S, S, T) - U = {ite(S = T, a, 0)}")]
    [InlineData(
        "in in notin & is is set & union(union, inter) subset subset", "in in notin & is is set & union(union, inter) subset subset")]
    [InlineData("`not` in S & `frame` notin S", "`not` in S & `frame` notin S")]
    public void Facts(string written, string meaning) => Assert.Equal($"{meaning} & emp", Read($"sat {written}").QueriesAsWritten());

    [Fact]
    public void TheSortOfAParameterDecidesWhatASignMeans()
    {
        var heap = Formula(Read($"sat S = A - B & n = a - b & k < A & k < a & list(x, S)\n{List}"));
        Assert.Equal<Constraint>(
            [
                BagConstraint.Equal("S", Term.BagDifference("A", "B")), new Equal("n", Term.Variable("a").Minus("b")),
                BagConstraint.Less(Term.Bag("k"), "A"), new Less("k", "a"),
            ],
            heap.Constraints);
    }

    [Fact]
    public void AQueryGivesItsSortToADefinitionThatShowsNoBag()
    {
        var read = Read("pred sum(A, B, C) := A = B + C\nsat sum(S, {1}, T)");
        Assert.IsType<BagConstraint>(read.Accepted().Definitions[0].Clauses[0].Constraints[0]);
        Assert.StartsWith("pred sum(A, B, C) := A = B + (C + {}) & emp", read.Printed(), StringComparison.Ordinal);
    }

    [Fact]
    public void ABoundVariableHasItsOwnSort() =>
        Assert.IsType<Equal>(Formula(Read("sat S = {} & exists S. S = T + U")).Constraints[1]);

    [Theory]
    [InlineData("in = notin & subset -> is * set -> union(inter, in) * union(in, is) pred union(in, subset) := emp")]
    [InlineData("not(in) * ite(in, subset, is) * inter(in) pred not(a) := emp pred ite(a, b, c) := emp pred inter(a) := emp")]
    [InlineData("exists a in subset. union + inter < in & a -> a")]
    public void TheWordsOfBagsAreStillNames(string text) =>
        Assert.False(Cslid.Core.Syntax.Traversal.HasBags(Formula(Read($"sat {text}"))));

    [Fact]
    public void WhatNothingShowsToBeABagIsMarked()
    {
        Constraint[] facts = [BagConstraint.Equal("S", Term.BagSum("A", "B")), BagConstraint.Less("A", "C")];
        Assert.Equal("S = A + (B + {}) & A < C + {} & emp", $"{new SymbolicHeap([], facts, [])}");
        Assert.Equal("S = A + B & A < C & p(S, C)", $"{new SymbolicHeap([], facts, [new Call("p", ["S", "C"])])}");

        // The definition shows no bag, so a whole file cannot rely on the call.
        var read = Read("pred p(S) := emp\nsat a: S = A - B & p(S) & A = A + {}");
        var query = new Satisfiable([new([], Formula(read).Constraints.Take(1), Formula(read).Atoms)]);
        var document = read.Accepted() with { Statements = new([read.Accepted().Statements[0] with { Query = query }]) };
        Assert.EndsWith("sat a: S = A - (B + {}) & p(S)\n", Writer.ToSl(document), StringComparison.Ordinal);
    }

    [Fact]
    public void ALoneFormulaKnowsTheBagsOfItsDefinitions()
    {
        var definitions = Read(List + "pred same(x, S) := list(x, S)").Accepted().Definitions;
        var heap =
            Reader.ParseFormula("k < A & same(x, A - B)", definitions).IfLeft(error => throw new FormatException($"{error}"))[0];
        Assert.Equal(BagConstraint.Less(Term.Bag("k"), "A"), heap.Constraints[0]);
        Assert.Equal(Term.BagDifference("A", "B"), ((Call)heap.Atoms[0]).Arguments[1]);
        Assert.True(Reader.ParseFormula("same(x, 1)", definitions).IsLeft);
    }

    [Fact]
    public void ALoneTermMayBeABag() =>
        Assert.Equal(Term.BagDifference("S", Term.BagSum("T", Term.Bag("k"))), Reader.ParseTerm("S - (T + {k})").Case);

    [Fact]
    public void SubstitutionReachesIntoBagsAndCapturesNothing()
    {
        var heap = Formula(Read("sat exists k. k notin S - {d} & (d in S | S is set)"));
        var images = new Dictionary<string, Term> { ["S"] = Term.BagSum("T", Term.Bag("k")), ["d"] = Term.Number(1) };
        Assert.Equal("exists k1. k1 notin T + {k} - {1} & (1 in T + {k} | T + {k} is set) & emp", $"{heap.Substitute(images)}");
    }

    [Fact]
    public void AModelGetsTheBagsOfTheWholeFile()
    {
        var statement = Read("pred p(S, T) := emp sat p(S, T) sat p({1}, {nil})").Accepted().Statements[0];
        var store =
            statement.WithSorts(new(new([new("S", 1), new("T", 2) { Bag = new BagValue([2, 0], false) }]), Arr<Cell>.Empty)).Store;
        Assert.Equal(new BagValue([], true), store[0].Bag.Case);
        Assert.Equal(new BagValue([0, 2], false), store[1].Bag.Case);
    }

    [Fact]
    public void ALongFileReadsAsAShortOneDoes()
    {
        var text = Reading.Repeat("check k < S & p(S - T) |- p(T)\n", 2000) + "pred p(S) := emp sat p({})";
        var inStretches = Read(text + new string(' ', Limits.KeptWhole));
        Assert.Equal(Read(text).Printed(), inStretches.Printed());
        Assert.IsType<BagConstraint>(((Entailment)inStretches.Accepted().Statements[0].Query).Antecedent[0].Constraints[0]);
    }

    [Fact]
    public void ADeepBagIsReadInPieces()
    {
        Assert.Equal(3, Formula(Read($"sat S = T{Reading.Repeat(" - {a} + U", 160)}")).Exists.Count);
        Assert.Equal(Limits.TooDeep, Read($"sat S = T{Reading.Repeat(" - {a}", 20_000)}").Refused().Cause);
        Assert.Equal(Limits.TooDeep, Read($"sat S = {new string('{', 20_000)}").Refused().Cause);
    }

    [Fact]
    public Task Errors() => Verify(Reading.Errors(Language.Sl,
    [
        List + "sat list(x, n) & n = 1",
        List + "sat list(x, S) * y -> node(x, S)",
        List + "sat list(x, {x}) * 0 < S * list(y, S)",
        "sat x -> {a}",
        "sat S -> nil & a in S",
        "sat {S} = T & S = {}",
        "sat S in S",
        "sat S = 2T & T = {}",
        "sat S = {a} + -T",
        "sat S = {a} + 1",
        "sat S = {nil, 1}",
        "sat {nil} < S",
        "sat S = {a b}",
        "sat S = {a",
        "sat S = a}",
        "sat S is empty",
        "sat S = union(T)",
        "sat a in S in T",
        "sat x -> {next: y}",
    ]));

    private static Either<InputError, Document> Read(string text) => Reader.Parse(text, Language.Sl);

    private static SymbolicHeap Formula(Either<InputError, Document> read) =>
        ((Satisfiable)read.Accepted().Statements[0].Query.AsWritten).Formula[0];
}
