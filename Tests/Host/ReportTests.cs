using System.Numerics;
using System.Text.RegularExpressions;
using Cslid.Host;

namespace Cslid.Tests;

/// <summary>The renderers, mostly on evidence made by hand, so that a change of the search leaves these snapshots alone.</summary>
public sealed class ReportTests
{
    private const string Measured = """
        pred list(x, n) := x = nil & n = 0 | exists y. x -> y * list(y, n - 1)
        pred shape(x) := x = nil | exists y. x -> y * shape(y)

        """;

    private static readonly Model Heap = new(
        new([new("x", 1), new("y", 1), new("end", 0), new("far", 4)]),
        new([new(1, "node", new([2, 3])), new(2, "node", new([0, 1]))]));

    private static readonly Proof Cyclic = new(
        new([
            Step(1, "Pred L", Ls("x", "y"), [2, 3]),
            Step(2, "Emp", new PointsTo("x", default, ["y"]), []) with { Equalities = new([new Equal("y", Term.Nil)]) },
            Step(3, "Invariant", new Wand([Ls("z_1", "y")], Ls("x", "y"), mayBeEmpty: true), [4]) with { Invariants = new([5]) },
            Step(4, "Bud", Ls("z_1", "y"), []) with { Companion = 1, Substitution = new([("x", "z_1"), ("n", Term.Number(2))]) },
            Step(5, "Induction", new AnyHeap(), []),
        ]),
        new([new Definition("cell", ["x"], [SymbolicHeap.Of(new PointsTo("x", [Term.Nil]))])]));

    [Fact]
    public Task Plain() => Verify(Render(text =>
    {
        var report = new PlainReport(text, Option<Screen>.None, new(Proofs: true, Statistics: false, Times: false));
        report.Write(Heap);
        report.Write(Cyclic);
    }));

    [Fact]
    public Task Dot() => Verify(Render(dot => DotReport.Write(dot, Heap, "m")) + Render(dot => DotReport.Write(dot, Cyclic, "p")));

    [Fact]
    public Task Latex() => Verify(Render(tex => LatexReport.Write(tex, Cyclic)));

    [Fact]
    public Task HtmlTree() => Verify(Render(page => HtmlProof.Write(page, Cyclic, "q1")));

    [Fact]
    public void JsonHasWhatStandsBesideAStep()
    {
        using var space = new Workspace { ["a.sl"] = Measured + "check list(x, n) |- n >= 0 & shape(x)" };
        var line = System.Text.Json.JsonElement.Parse(space.Run("check ~/a.sl --json --proof").Out);
        var steps = line.GetProperty("proof").GetProperty("steps").EnumerateArray().ToList();
        string First(string member) => steps.First(step => step.TryGetProperty(member, out _)).GetProperty(member).GetRawText();
        Assert.Equal(("""{"x":"y","n":"n - 1"}""", """["x = nil"]"""), (First("substitution"), First("equalities")));
        Assert.Equal($"[{steps.FindIndex(step => step.GetProperty("rule").GetString() == "Induction") + 1}]", First("invariants"));
    }

    [Theory]
    [InlineData("x -> y |- x -> y", "")]
    [InlineData("down(y) & x -> z |- y -> z", "down(x)")]
    [InlineData("(ls(x, y) & up(z)) |- fresh w. true", "up(x); (P & up(x)); fresh w.; true")]
    [InlineData("emp |- (ls(x, y) -*? ls(y, z) -*? ls(x, z))", "Q -*? P; Q -*? R -*? P")]
    public void TheLegendHasJustTheNotationThatIsUsed(string goal, string expected)
    {
        var step = new ProofStep(1, "Id", new Case(Case.Lists, $"check {goal}").Entailment, Arr<int>.Empty, default);
        Assert.Equal(expected, string.Join("; ", Legend.Of(new(new([step]), Arr<Definition>.Empty)).Select(entry => entry.Notation)));
    }

    [Fact]
    public void ThePageMarksEachVerdictThatIsNotTheExpectedOne()
    {
        using var space = new Workspace
        {
            ["a.sl"] = "check emp |- emp expect valid\ncheck emp |- x -> y expect valid\ncheck emp |- x -> y\nsat emp expect unsat",
        };
        Assert.Equal(1, space.Run("check ~/a.sl --html ~/report.html").Status);
        var page = space["report.html"];
        Assert.Equal(
            ["q2", "q4"], Regex.Matches(page, "<section id=\"(\\w+)\" class=\"differs\"").Select(mark => mark.Groups[1].Value));
        Assert.Equal(2, Regex.Count(page, "<tr class=\"differs\".*>expected (valid|unsat)<"));
    }

    [Fact]
    public void ALayoutThatMeetsALimitLeavesTheVerdict()
    {
        var problem = new Case(Case.Lists, "check ls(x, y) * ls(y, z) |- ls(x, z)");
        var job = Job.Alone(problem.Theory, problem.Document.Statements[0]);
        var answer = QueryRunner.WithProofs(new(job, problem.Decide(), new(0, 0, 0, 0), default, default), new() { Steps = 5 });
        var detail = new Detail(Proofs: true, Statistics: false, Times: false);
        Assert.EndsWith(
            ": valid\n    the proof was checked, but is not shown: the step budget ran out\n",
            Render(text => new PlainReport(text, Option<Screen>.None, detail).Write(answer)));
        Assert.EndsWith(
            "\"verdict\":\"valid\",\"proofOmitted\":\"the step budget ran out\"}\n",
            Render(text => JsonReport.Write(text, answer, detail)));
    }

    [Fact]
    public void ADrawingMarksNamesNilAndDanglingPointers()
    {
        var page = Render(writer => HtmlModel.Write(writer, Heap));
        var boxes = page.Split('\n').Where(line => line.StartsWith("<g ", StringComparison.Ordinal));
        Assert.Equal(
            ["end = nil", "x, y = 1 node 2 3", "2 node nil 1", "3 dangling", "far = 4 not allocated"],
            boxes.Select(box => Regex.Replace(box, "( |<[^>]*>)+", " ").Trim()));
        Assert.Equal(3, Regex.Count(page, "class=\"arrow"));
    }

    [Fact]
    public void AnIntegerIsNeverNilOrAPointer()
    {
        var huge = -BigInteger.Pow(10, 30);
        var model = new Model(
            new([new("x", 1), new("n", 0) { Number = BigInteger.Zero }, new("k", int.MinValue) { Number = huge }]),
            new([new(1, default, new([0, 1, 0, 1]), [BigInteger.Zero, BigInteger.One, default, default])]));
        Assert.Equal(
            $"    store  x = 1, n = 0, k = {huge}\n    heap   1 -> (0, 1, nil, 1)\n",
            Render(text => new PlainReport(text, Option<Screen>.None, new(false, false, false)).Write(model)));
        Assert.Equal(
            $$"""{"store":{"x":1,"n":0,"k":{{huge}}},"heap":[{"at":1,"tag":null,"fields":[0,1,0,1]}]}""", JsonReport.Of(model));

        var node = Assert.Single(HeapGraph.Of(model, 10).Nodes);
        Assert.Equal(("x", (3, 1)), (node.Names, Assert.Single(node.Pointers)));
        Assert.Contains($"n = 0, k = {huge}", Render(dot => DotReport.Write(dot, model, "m")));
        Assert.Equal(2, Regex.Count(Render(page => HtmlModel.Write(page, model)), "class=\"integer\""));
    }

    [Fact]
    public void PlainOutputAbbreviatesALargeHeapAndJsonDoesNot()
    {
        var list = Cells(5000, i => [i + 1]);
        var lines = Render(text => new PlainReport(text, Option<Screen>.None, new(false, false, false)).Write(list)).TrimEnd()
            .Split('\n');
        Assert.Equal((42, "... 4960 more cells; --json gives all 5000", "5000 -> (5001)"),
            (lines.Length, lines[21].Trim(), lines[^1].Trim()));
        Assert.Equal(5000, System.Text.Json.JsonElement.Parse(JsonReport.Of(list)).GetProperty("heap").GetArrayLength());
    }

    [Fact]
    public void ArithmeticIsTypeset()
    {
        const string Goal = "-2k + 10 <= max(a1, b) & a < 0";
        Assert.Equal("-2k + 10 ≤ max(a1, b) ∧ a &lt; 0", HtmlText.Formula(Goal));
        Assert.Equal(
            @"-2\textit{k}+10\leq \mathrm{max}(\textit{a1},\textit{b})\land \textit{a}<0", LatexText.Formula(Goal));
    }

    [Fact]
    public void BoxesDoNotOverlap()
    {
        var tree = Cells(15, i => [2 * i, (2 * i) + 1, i]);
        var boxes = HeapLayout.Of(HeapGraph.Of(tree, 100), _ => (60, 40)).Nodes;
        Assert.Equal(31, boxes.Count);
        Assert.All(boxes, a => Assert.Single(boxes, b => Math.Abs(a.X - b.X) < 60 && Math.Abs(a.Y - b.Y) < 40));
    }

    [Fact]
    public void AHugeModelIsDrawnInPartAndWrittenInFull()
    {
        var list = Cells(20_000, i => [i + 1]);
        var page = Render(writer => HtmlModel.Write(writer, list));
        Assert.Contains("leaves out 19880 of 20000 cells", page);
        Assert.Contains("20000 ↦ (20001)", page);
    }

    [Fact]
    public void ADeepProofNeedsNoDeepStack()
    {
        const int Depth = 30_000;
        var steps = Enumerable.Range(1, Depth).Select(n => Step(n, "∗↦", Ls("x", "y"), n < Depth ? [n + 1] : []));
        var proof = new Proof(new(steps), Arr<Definition>.Empty);
        var html = Render(page => HtmlProof.Write(page, proof, "q"));
        Assert.Equal(Depth, Regex.Count(html, $"data-end=\"{Depth}\" style=\"--indent:0"));
        Assert.Contains($"q_{Depth - 1} -> q_{Depth};", Render(dot => DotReport.Write(dot, proof, "q")));
        Assert.Contains($@"\step{{{Depth}}}", Render(tex => LatexReport.Write(tex, proof)));
    }

    [Fact]
    public void ThePageIsSelfContainedAndKeepsNamesAsText()
    {
        using var space = new Workspace { ["b.sl"] = "<img>" };
        File.Copy(Workspace.Fixture("awkward-names.smt2"), space.PathOf("<img>.smt2"));
        Assert.Equal(2, space.Run("check ~/ --html ~/report.html").Status);
        var page = space["report.html"];
        Assert.Contains("&lt;/script&gt;&lt;script&gt;", page);
        Assert.Equal(1, Regex.Count(page, "<script"));
        Assert.DoesNotMatch("<img|<link|http|href=\"[^#]", page);
        Assert.All(["<table>", "<figure><svg", "class=\"proof\"", "class=\"error\""], part => Assert.Contains(part, page));
    }

    [Theory]
    [InlineData("a_b%c", @"a\_b\%c")]
    [InlineData(@"\end", @"\texttt{\upshape\char92}end")]
    [InlineData("éα終", @"é$\alpha$\textsc{u+7d42}")]
    public void NamesStayTextInLatex(string name, string latex) => Assert.Equal(latex, LatexText.Text(name));

    [Theory]
    [InlineData("plain")]
    [InlineData("\"\\\n\t\e\u2028 é 終 😀")]
    public void JsonStringsReadBack(string text) =>
        Assert.Equal(text, System.Text.Json.JsonElement.Parse(Json.Quote(text)).GetString());

    private static Model Cells(int count, Func<int, int[]> fields) =>
        new(new([new("x", 1)]), new(Enumerable.Range(1, count).Select(i => new Cell(i, default, new(fields(i))))));

    private static Call Ls(Term from, Term to) => new("ls", [from, to]);

    private static ProofStep Step(int number, string rule, SpatialAtom atom, int[] premises) =>
        new(number, rule, new([SymbolicHeap.Of(atom)], [SymbolicHeap.Of(Ls("x", "y"))]), new(premises), default);

    private static string Render(Action<TextWriter> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(text);
        return text.ToString();
    }
}
