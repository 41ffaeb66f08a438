using System.Text;
using System.Text.Json.Nodes;
using CsCheck;

namespace Cslid.Tests;

public sealed class CertificateTests : IDisposable
{
    private readonly Workspace space = new() { ["in/lists.sl"] = Workspace.Lists };

    public CertificateTests() => Assert.Equal(0, space.Run("check ~/in --certificate ~/c.json").Status);

    public void Dispose() => space.Dispose();

    [Fact]
    public Task EveryKindOfVerdictIsVerified() => Verify(space.Run("verify ~/in ~/c.json").ToString());

    [Theory]
    [InlineData("version-1", 6)]
    [InlineData("version-2", 7)]
    [InlineData("multiplied-out", 5)]
    public void AStoredCertificateStaysValid(string name, int queries)
    {
        space["old.sl"] = File.ReadAllText(Workspace.Fixture($"{name}.sl"));
        space["old.json"] = File.ReadAllText(Workspace.Fixture($"{name}.json"));
        var result = space.Run("verify ~/old.sl ~/old.json");
        Assert.EndsWith($"{queries} verified, 0 refused\n", result.Out);
        Assert.Equal(0, result.Status);
    }

    [Fact]
    public void TheProblemMayBeMovedRenamedAndReformatted()
    {
        space["other.sl"] = $"# A comment.\n{Workspace.Lists.Replace("append", "join").Replace(" * ", "\n  ∗ ")}";
        Assert.Equal(0, space.Run("verify ~/other.sl ~/c.json").Status);
    }

    [Fact]
    public void AnotherPrintersWordsAreUnderstood()
    {
        space["c.json"] = space["c.json"].Replace(" |- ", "  ⊢ ").Replace(":= ", ":=  ");
        Assert.Equal(0, space.Run("verify ~/in ~/c.json").Status);
    }

    [Fact]
    public void NamesThatNeedQuotesAreVerified()
    {
        File.Copy(Workspace.Fixture("awkward-names.smt2"), space.PathOf("a.smt2"));
        Assert.Equal(0, space.Run("check ~/a.smt2 --certificate ~/a.json").Status);
        Assert.Equal(0, space.Run("verify ~/a.smt2 ~/a.json").Status);
    }

    [Theory]
    [InlineData("|- ls(x, z)", "|- ls(x, z) | emp", "append: refused: the query differs")]
    [InlineData("ls(z, y)", "ls(z, y) | x -> (y, y)", "append: refused: the definitions differ from the recorded ones in ls")]
    [InlineData("check append", "pred unused(x) := emp\ncheck append", "differ from the recorded ones in unused")]
    [InlineData("check append", "check new: emp |- emp\ncheck append", "new: refused: the certificate has no evidence")]
    [InlineData("expect unsat", "expect sat", "clash: verified unsat, but sat was expected")]
    public void AChangedProblemFails(string before, string after, string message)
    {
        space["in/lists.sl"] = Workspace.Lists.Replace(before, after);
        AssertFails(message);
    }

    [Fact]
    public void AChangedVerdictIsRefused()
    {
        EditQueries(queries => queries[1]!["verdict"] = "valid");
        AssertFails("longer: refused: the evidence shows invalid, but the certificate says valid");
    }

    [Fact]
    public void ACertificateIncludesNoFile()
    {
        space["ls.sl"] = Workspace.Lists.Split('\n')[0];
        var certificate = JsonNode.Parse(space["c.json"])!;
        certificate["sources"]![0]!["definitions"] = $"include \"{space.PathOf("ls.sl")}\"";
        space["c.json"] = certificate.ToJsonString();
        AssertFails("append: refused: the problem that the certificate records cannot be read");
    }

    [Fact]
    public void ReorderedDefinitionsAreRefused()
    {
        const string Cell = "pred cell(x) := x -> nil\n";
        space["in/lists.sl"] = Cell + Workspace.Lists;
        space.Run("check ~/in --certificate ~/c.json");
        space["in/lists.sl"] = Workspace.Lists + Cell;
        AssertFails("the definitions are in another order");
    }

    [Fact]
    public void TheProofOfAnotherQueryIsRefused()
    {
        EditQueries(queries => (queries[1]!["verdict"], queries[1]!["evidence"]) = ("valid", queries[0]!["evidence"]!.DeepClone()));
        AssertFails("longer: refused");
    }

    [Fact]
    public Task WhatIsNoCertificateIsALocatedError()
    {
        string[] texts =
        [
            "", "check emp |- emp", "[]", "{\"version\":3}", "{\"version\":1,\n \"sources\":[\n  {\"file\":7}]}",
            "{\"version\":1,\"sources\":[{\"file\":\"\\ud800\"}]}", "{\"version\":1,\"sources\":[", new('[', 100_000),
        ];
        var results = texts.Select(text =>
        {
            space["bad.json"] = text;
            return space.Run("verify ~/in ~/bad.json");
        }).Append(space.Run("verify ~/in ~/missing.json")).ToList();
        Assert.All(results, result => Assert.Equal((2, ""), (result.Status, result.Out)));
        return Verify(string.Join("\n", results.Select(result => result.Error)));
    }

    [Fact]
    public void ADamagedCertificateNeverShowsAFalseVerdict()
    {
        var intact = Encoding.UTF8.GetBytes(space["c.json"]);
        var anywhere = Gen.Int[0, intact.Length - 1];
        var digits = Enumerable.Range(0, intact.Length).Where(i => char.IsAsciiDigit((char)intact[i])).ToArray();
        var insertion = Gen.OneOf("", "-1", "99999999999", "null", "[]", "{}", "\"", "\\", ",", "\0", "x", "in");

        // Most changed digits leave the JSON well formed, and so reach the kernel.
        var damage = Gen.OneOf(
            Gen.Select(Gen.OneOf(digits), Gen.Const(1), Gen.Int[0, 12].Select(n => $"{n}")),
            Gen.Select(anywhere, Gen.Int[0, 12], insertion));
        var random = new PCG(1, 2025);
        var statuses = new SortedSet<int>();
        for (var i = 0; i < 400; i++)
        {
            var (at, length, text) = damage.Generate(random, null, out _);
            byte[] damaged = [.. intact[..at], .. Encoding.UTF8.GetBytes(text), .. intact.Skip(at + length)];
            File.WriteAllBytes(space.PathOf("c.json"), damaged);
            var result = space.Run("verify ~/in ~/c.json");
            statuses.Add(result.Status);
            Assert.DoesNotMatch("was expected|internal error", result.ToString());
            Assert.Matches(result.Status == 2 ? @"^c\.json:\d+:\d+: error: " : "^$", result.Error);
        }

        Assert.Equal([0, 1, 2], statuses);
    }

    private void EditQueries(Action<JsonArray> edit)
    {
        var certificate = JsonNode.Parse(space["c.json"])!;
        edit(certificate["sources"]![0]!["queries"]!.AsArray());
        space["c.json"] = certificate.ToJsonString();
    }

    private void AssertFails(string message)
    {
        var result = space.Run("verify ~/in/lists.sl ~/c.json");
        Assert.Contains(message, result.Out);
        Assert.Equal(1, result.Status);
    }
}
