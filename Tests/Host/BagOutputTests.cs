using Cslid.Host;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>How bags are shown, on models that are made by hand.</summary>
public sealed class BagOutputTests
{
    private static readonly Model Keys = new(
        new([new("x", 1), Bag("S", true, 3, -1, 3, 0), Bag("A", false, 1, 0), Bag("E", true)]),
        new([new(1, "node", new([0, 3]), [default, new System.Numerics.BigInteger(3)])]));

    [Fact]
    public Task AModelInEachFormat()
    {
        using var text = new StringWriter { NewLine = "\n" };
        new PlainReport(text, Option<Screen>.None, new(Proofs: false, Statistics: false, Times: false)).Write(Keys);
        text.WriteLine(JsonReport.Of(Keys));
        DotReport.Write(text, Keys, "m");
        LatexReport.Write(text, Keys);
        HtmlModel.Write(text, Keys);
        return Verify(text.ToString());
    }

    [Fact]
    public void TheWordsOfBagsAreTypesetOnlyWhereTheyAreNoNames()
    {
        const string Goal = "exists a in. in in {a} & subset subset S & 1 notin S & S is set";
        Assert.Equal("exists a in. in ∈ {a} ∧ subset ⊆ S ∧ 1 ∉ S ∧ S is set", HtmlText.Formula(Goal));
        Assert.Equal(@"\textit{in}\in \mathrm{union}(\{1\},\{\})\land \{\}\subseteq \{\}",
            LatexText.Formula("in in union({1}, {}) & {} subset {}"));
    }

    [Fact]
    public Task AFormulaAsATree() => Verify(FormulaTree.Of(
        Reader.ParseFormula("a notin S - {1} & a < S + T & S is set & union(S, T) subset inter(S, {}) & S = T & S <= T", [])
            .IfLeft(error => throw new FormatException($"{error}"))));

    [Fact]
    public void ASessionReadsEachStatementWithTheBagsThatAreKnown()
    {
        var session = new SlSession();
        static string KindOfFact(Statement statement) => Conjuncts.Heaps(statement.Query)[0].Constraints[0].GetType().Name;
        string Read(string text) =>
            Source.Of("in", text).Bind(source => session.Read(source, "q")).Fails(out var error, out var accepted)
                ? error.Cause
                : string.Concat(accepted.Statements.Select(KindOfFact));

        Assert.Equal("", Read("pred sum(A, B, C) := A = B + C;") + Read("pred any(A) := emp;"));
        Assert.Equal(
            "sort clash at '{': what is a bag here is read as an integer or a location at in:1:22", Read("sat sum({}, S, T);"));
        Assert.Equal("BagConstraint", Read("sat S = T & any(S) * any({});"));
        Assert.Equal("Equal", Read("sat S = T & any(S);"));
        Assert.Equal("", Read("pred empty(A) := A = {} & any(A);"));
        Assert.Equal("BagConstraint", Read("sat S = T & any(S);"));
    }

    private static Binding Bag(string name, bool hasIntegers, params int[] members) =>
        new(name, 0) { Bag = new BagValue(members.Select(member => new System.Numerics.BigInteger(member)), hasIntegers) };
}
