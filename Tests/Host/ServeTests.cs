using System.Text;
using System.Text.Json.Nodes;
using Cslid.Host;
using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class ServeTests : IDisposable
{
    private const string List = "pred list(x, n) := x = nil & n = 0 | exists y. x -> node(y) * list(y, n - 1);\n";

    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public Task EachStatementGetsOneLine()
    {
        space["cells.sl"] = "pred cell(x) := x -> nil\nlemma own: cell(x) |- x != nil & true\ncheck never: emp |- false";
        return Verify(Serve($"""
            {List}check list(x, 2)   # A comment; it ends nothing.
                |- x != nil & true; sat `a;b` -> nil; // Nor; does this.
            frame pop: n > 0 & list(x, n) |- exists y. x -> node(y);
            check pop: list(x, n) |- emp expect valid;
            include "{space.PathOf("cells.sl")}";
            sat cell(x) * cell(x);
            # The end.
            """).ToString());
    }

    [Fact]
    public Task ABadStatementChangesNothing() => Verify(Serve($"""
        {List}pred list(x) := emp;
        pred p(x) := x -> box(x) * list(x, x);
        pred p(x, k) := x -> box(k) * list(x, k) * later(x) * later(x, x);
        pred p(x, k) := x -> box(k + 1) * later(x, k);
        pred later(x) := emp;
        check p(x, 1) |- emp;
        pred later(x, k) := k -> nil;
        pred later(x, k) := k > 0;
        sat p(x, 0);
        check lits(x, 1) |- emp;
        check (emp |- emp;
        check `open |- emp;
        ;
        check emp |- emp check emp |- emp;
        include "missing.sl";
        check emp |- emp
        """).ToString());

    [Fact]
    public void TheAnswersAreThoseOfCheck()
    {
        foreach (var path in Directory.GetFiles(ExampleFolder(), "*.sl"))
        {
            var document = (Document)Reader.ReadFile(path);
            var statements = Writer.ToSl(document).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            var served = Serve(string.Concat(statements.Select(line => $"{line};\n"))).Out.Split('\n')[document.Definitions.Count..^1];
            Assert.Equal(space.Run("check - --json --no-times").Out.Split('\n')[..^1].Select(Plain), served.Select(Plain));
        }

        static string Plain(string line)
        {
            var reply = JsonNode.Parse(line)!.AsObject();
            reply.Remove("frameTree");
            reply.Remove("missingTree");
            return reply.ToJsonString();
        }
    }

    [Fact]
    public void PredicatesMayComeBeforeTheirCallees()
    {
        var result = Serve("""
            pred even(x) := x = nil | exists y. x -> y * odd(y);
            pred stuck(x) := never(x);
            pred odd(x) := exists y. x -> y * even(y);
            check x -> y * odd(y) |- even(x);
            """);
        Assert.Equal((0, "valid"), (result.Status, result.Json[^1].GetProperty("verdict").GetString()));
    }

    [Fact]
    public void AQueryGetsTheLemmasThatBearOnItAndKeepsItsTheory()
    {
        var document = (Document)Reader.Parse(
            """
            pred p(x) := x -> a(x)   pred q(x) := x -> a(x)   pred r(x) := x -> a(x)   pred other(x) := x -> b(x)
            lemma second: q(x) |- r(x)   lemma apart: other(x) |- other(x)   lemma first: p(x) |- q(x)
            sat p(x)
            """,
            Language.Sl);
        var (theories, query) = (new SessionTheories(), document.Statements[3].Query);
        theories.Add(document.Definitions[0]);
        var before = theories.For(query).Theory;
        document.Definitions.ToArray()[1..].ToList().ForEach(theories.Add);
        Assert.Same(before, theories.For(query).Theory);
        document.Statements.ToArray()[..3].ToList().ForEach(lemma => theories.Add(new Lemma(lemma.Name, (Entailment)lemma.Query)));
        Assert.Equal(["second", "first"], theories.For(query).Lemmas.Select(lemma => lemma.Name));
        Assert.Equal(["p", "q", "r"], theories.For(query).Theory.Definitions.ToArray().Select(definition => definition.Name));
    }

    [Fact]
    public void AQueryLeavesNoSortsBehind()
    {
        var result = Serve("sat x -> box(v) & v < 0; sat v -> box(x) * x -> box(v); sat x -> box(v) * y -> box(3);");
        Assert.Equal(["sat", "sat", "sat"], result.Each("verdict"));
    }

    [Fact]
    public async Task ASessionOutlastsWorkThatOverruns()
    {
        const string Faults = "allocate=decide 2,allocate=read 4,allocate=decide 7";
        using var host = new HostProcess(space, "serve --memory 16 --no-times", (FaultyHost.Variable, Faults));
        Assert.Equal("""{"defined":"list"}""", await host.Ask(List.Trim()));
        Assert.Equal("""{"defined":"two"}""", await host.Ask("pred two(x) := one(x);"));
        Assert.Contains("""query1","verdict":"unknown","reason":"out of memory""", await host.Ask("sat list(x, 1); sat list(x,"));
        Assert.Contains("""query2","verdict":"unsat""", await host.Ask("-1);"));
        Assert.Equal("""{"error":"5:1: out of memory at 16 MB"}""", await host.Ask("pred one(x) := false;"));
        Assert.Equal("""{"defined":"one"}""", await host.Ask("pred one(x) := list(x, 1);"));
        await host.Input.WriteAsync("sat two(x); sat two(x); sat two(nil);");
        var rest = await host.Finish();
        Assert.Equal(["sat", "unknown", "unsat"], rest.Each("verdict"));
        Assert.Equal(2, rest.Status);
    }

    [Fact]
    public void StatementsAreTheSameHoweverTheBytesArrive()
    {
        var bytes = Encoding.UTF8.GetBytes("\uFEFFsat `é\\`;` ↦ x;\r\nsat `\\\\`;include \"a;b\\\"; // ;\n");
        for (var cut = 0; cut <= bytes.Length; cut++)
        {
            var stream = new StatementStream(new MemoryStream(bytes[cut..]), new(new("in", 1, 1), bytes[..cut]));
            Assert.Equal(
                ["in:1:1 sat `é\\`;` ↦ x;", "in:1:16 \r\nsat `\\\\`;", "in:2:10 include \"a;b\\\";"],
                stream.Statements().Select(read => read.Again()).Select(text => $"{text.PositionOf(0)} {text.Text}"));
        }
    }

    /// <summary>A new kind of atom, constraint or term fails this until it has a tree.</summary>
    [Fact]
    public Task EveryKindOfFormulaHasATree()
    {
        const string Text = """
            pred p(x) := x -> nil
            check emp |- exists y. x != y & x = nil & x -> y * (p(y) -* p(x)) * true
                | a < 2b - 1 & min(a, 3) <= max(a, b) & down(x) & up(y) & x -> node(a)
                | fresh z. (p(x) & down(y)) * p(z)
                | (a in S | abs(a) < ite(a = b, a, b)) & emp
            """;
        var formula = ((Entailment)((Document)Reader.Parse(Text, Language.Sl)).Statements[0].Query.AsWritten).Succedent;
        Type[] families = [typeof(Constraint), typeof(SpatialAtom), typeof(IntegerExpression)];
        var tree = FormulaTree.Of(formula);
        Assert.Equal(
            typeof(Term).Assembly.GetExportedTypes().Count(type => families.Contains(type.BaseType)),
            tree.Split("\"kind\":\"")[1..].Select(rest => rest.Split('"')[0]).Distinct().Count());
        return Verify(string.Join('\n', System.Text.Json.JsonElement.Parse(tree).EnumerateArray()));
    }

    private static string ExampleFolder([System.Runtime.CompilerServices.CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Join(source, "..", "..", "..", "examples"));

    private HostResult Serve(string input)
    {
        space.Input = input;
        return space.Run("serve --no-times");
    }
}
