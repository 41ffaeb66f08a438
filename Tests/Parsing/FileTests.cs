using System.Text;
using Cslid.Parsing;

namespace Cslid.Tests;

/// <summary>Input as people save it, and files that include each other.</summary>
public sealed class FileTests : IDisposable
{
    private readonly Workspace space = new();

    public static TheoryData<string, string> Samples => new()
    {
        { "sl", "# café\npred P(é) := é -> nil\ncheck P(é) |- é -> nil\n" },
        { "cy", "# café\nP(é) |- é -> (Nil)\n---\nP(é) := é -> (Nil)\n" },
        {
            "smt2",
            "; café\n(declare-sort L 0) (declare-heap (L L))\n(define-fun-rec P ((é L)) Bool (pto é sep.nil))\n"
            + "(declare-const é L) (assert (P é)) (assert (not (pto é sep.nil))) (check-sat)\n"
        },
    };

    public void Dispose() => space.Dispose();

    [Theory]
    [MemberData(nameof(Samples))]
    public void EveryWayOfSavingReadsAlike(string extension, string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        string[] layouts =
        [
            text.Replace("\n", "\r\n"), text.Replace('\n', '\r'), text.TrimEnd(),
            text.Replace(' ', '\t'), text.Replace(' ', '\u00A0'),
        ];
        byte[][] files =
        [
            .. encodings.SelectMany(e => new[] { e.GetBytes(text), [.. e.GetPreamble(), .. e.GetBytes(text)] }),
            .. layouts.SelectMany(layout => new[] { Encoding.UTF8.GetBytes(layout), Encoding.Latin1.GetBytes(layout) }),
        ];
        var path = space.PathOf($"my file.{extension.ToUpperInvariant()}");
        Assert.All(files, bytes =>
        {
            File.WriteAllBytes(path, bytes);
            Assert.Equal("pred P(é) := é -> nil\n\ncheck query1: P(é) |- é -> nil\n", Reader.ReadFile(path).Printed());
            Assert.Equal(Reader.ReadFile(path).Printed(), Reader.ReadBytes(bytes, "<stdin>").Printed());
        });
    }

    [Fact]
    public void LegacyBytesBesideUtf8KeepNamesApart() => Assert.Equal(
        "é -> è * Š -> š",
        Reader.ReadBytes([.. "# "u8, 0x93, 0x85, .. "\nsat "u8, 0xE9, .. "↦"u8, 0xE8, .. "∗"u8, 0x8A, .. "->"u8, 0x9A], "f")
            .Queries());

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("\uFEFF \r\n", "the file is empty")]
    [InlineData("\u007FELF\u0002\u0001\0\0", "this is a binary file, not text")]
    public void AFileThatIsNoProblemSaysWhy(string content, string cause) =>
        Assert.Equal($"f.sl:1:1: error: {cause}", Reader.ReadBytes(Encoding.UTF8.GetBytes(content), "f.sl").Refused().ToString());

    [Fact]
    public void AMissingFileAndAFolderSayWhy()
    {
        Assert.Equal("no such file", Reader.ReadFile(space.PathOf("gone.sl")).Refused().Cause);
        Assert.Equal("this is a folder, not a file", Reader.ReadFile(space.PathOf(".")).Refused().Cause);
    }

    [Fact]
    public void AFileIncludedTwiceIsReadOnce()
    {
        space["main.sl"] = "include \"lib/a b.sl\" sat last: A(x) include \"lib/../lib/base.sl\" include \"link/base.sl\"";
        space["lib/a b.sl"] = "include \"base.sl\" pred A(x) := B(x)";
        space["lib/base.sl"] = "pred B(x) := emp lemma first: B(x) |- emp";
        Directory.CreateSymbolicLink(space.PathOf("link"), "lib");
        Assert.Equal(
            "pred B(x) := emp\npred A(x) := B(x)\n\nlemma first: B(x) |- emp expect valid\nsat last: A(x)\n",
            Reader.ReadFile(space.PathOf("main.sl")).Printed());
    }

    [Theory]
    [InlineData("include \"a.sl\"", "b.sl:1:9: error: include cycle: a.sl -> b.sl -> a.sl")]
    [InlineData("include \"c.sl\"", "b.sl:1:9: error: cannot include 'c.sl': no such file")]
    [InlineData("include \"c.smt2\"", "b.sl:1:9: error: only a .sl file can be included")]
    [InlineData("\npred P() := emp", "a.sl:1:21: error: duplicate definition of 'P', already defined at b.sl:2:6")]
    public void AnErrorNamesTheFileThatHoldsIt(string included, string error)
    {
        (space["a.sl"], space["b.sl"]) = ("include \"b.sl\" pred P() := emp", included);
        Assert.Equal(error, space.Relative(Reader.ReadFile(space.PathOf("a.sl")).Refused().ToString()).Split('\n')[0]);
    }

    [Fact]
    public void IncludesNestOnlySoDeep()
    {
        for (var i = 0; i <= Limits.IncludeDepth; i++)
        {
            space[$"{i}.sl"] = $"include \"{i + 1}.sl\"";
        }

        Assert.StartsWith("includes are nested deeper", Reader.ReadFile(space.PathOf("0.sl")).Refused().Cause);
    }
}
