using System.Runtime.CompilerServices;
using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class LintTests
{
    private const string Tree = "pred tree(t) := t = nil | exists l r. t -> fork(l, r) * tree(l) * tree(r)\n";

    [Fact]
    public Task Warnings() => Verify(string.Join("\n\n", new (Language Language, string Text)[]
    {
        (Language.Sl, "sat x != NULL & x -> NULL\nsat exists Nil. Nil -> null * y -> y"),
        (Language.Sl, "sat n = 0xFF + 1e6 - 1_000"),
        (Language.Sl, Tree + "check t -> frok(nil, nil) |- tree(t)"),
        (Language.Sl, Tree + "check t -> fork(nil) * u -> (nil, nil) |- tree(t)"),
        (Language.Cy, "P(x) |- P(null)\n---\nP(head) := a = b && Emp | haed -> (n) * P(m) | u <> Nil && u <> head && Emp"),
        (Language.Cy, "P(x,y) |- Emp\n---\nP(first,last) := first -> (lats)"),
    }.SelectMany(input => Reader.Parse(input.Text, input.Language, "in").Accepted().Warnings.AsEnumerable())));

    [Theory]
    [InlineData(Language.Sl, "sat `null` -> nil")]
    [InlineData(Language.Sl, "sat n = 2x1 + 0x + 3e")]
    [InlineData(Language.Sl, "sat x -> pair(y, z)")]
    [InlineData(Language.Sl, Tree + "sat x -> y sat y -> x * t -> fork(x, y) pred cell(x) := x -> ()")]
    [InlineData(Language.Cy, "P(x) |- Emp\n---\nP(x) := x -> (next, data) * P(next) | u <> Nil && x -> (u, u)")]
    [InlineData(Language.Smt2, Reading.SmtPrelude + "(declare-const null Loc) (assert (ls null x)) (check-sat)")]
    public void WhatIsMeantGetsNoWarning(Language language, string text) =>
        Assert.Empty(Reader.Parse(text, language).Accepted().Warnings);

    [Fact]
    public Task Hints() => Verify(string.Join("\n\n", Reader.Parse(Tree + """
        check tree(root) |- tree(roto)
        check tree(t) |- t -> fork(left, _) | emp
        check tree(t) |- t != nil | tree(t)
        check x = y |- x != y
        check tree(t) |- t = nil & emp | exists u. tree(u)
        """, Language.Sl, "in").Accepted().Statements.AsEnumerable().SelectMany(statement => statement.Hints.AsEnumerable())));

    [Fact]
    public void TheExamplesGetNoWarning()
    {
        var files = Directory.GetFiles(ExamplesFolder(), "*.sl");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Empty(Reader.ReadFile(file).Accepted().Warnings));
    }

    private static string ExamplesFolder([CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Join(source, "../../../examples"));
}
