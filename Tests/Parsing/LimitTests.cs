using Cslid.Parsing;
using static Cslid.Tests.Reading;

namespace Cslid.Tests;

/// <summary>Large input is read, and input past a limit is refused, with no overflow of the stack.</summary>
public sealed class LimitTests
{
    private const int Long = 30_000;
    private const int Deep = Limits.Nesting - 10;

    [Theory]
    [InlineData(Language.Sl, "sat x -> y", " * x -> y", "")]
    [InlineData(Language.Cy, "x -> (y)", " * x -> (y)", " |- Emp")]
    [InlineData(Language.Smt2, SmtPrelude + "(assert (sep (ls x y)", " (ls x y)", ")) (check-sat)")]
    public void AFlatChainMayBeLong(Language language, string start, string link, string end) =>
        Assert.Equal(Long + 1, Left(Reader.Parse(start + Repeat(link, Long) + end, language))[0].Atoms.Count);

    [Fact]
    public void ADisjunctionMayBeLong() =>
        Assert.Equal(Long + 1, Left(Reader.Parse("sat emp" + Repeat(" | x -> y", Long), Language.Sl)).Count);

    [Theory]
    [InlineData(Language.Sl, "sat ", "(", "emp", ")", "")]
    [InlineData(Language.Sl, "sat ", "exists z. ", "emp", "", "")]
    [InlineData(Language.Cy, "", "Ex z (", "Emp", ")", " |- Emp")]
    [InlineData(Language.Smt2, SmtPrelude + "(assert ", "(sep (ls x y) ", "sep.emp", ")", ") (check-sat)")]
    [InlineData(Language.Smt2, SmtPrelude + "(assert ", "(let ((x y)) ", "sep.emp", ")", ") (check-sat)")]
    [InlineData(Language.Smt2, SmtPrelude + "(assert ", "(exists ((u Loc)) ", "sep.emp", ")", ") (check-sat)")]
    [InlineData(Language.Smt2, SmtPrelude + "(assert sep.emp) (assert ", "(not ", "(= x y)", ")", ") (check-sat)")]
    public void NestingIsReadUpToTheLimit(Language language, string start, string open, string core, string close, string end)
    {
        Either<InputError, Document> Nested(int depth) =>
            Reader.Parse(start + Repeat(open, depth) + core + Repeat(close, depth) + end, language);

        Assert.Equal(1, Left(Nested(Deep)).Count);
        Assert.Equal(Limits.TooDeep, Nested(2 * Limits.Nesting).Refused().Cause);
    }

    [Fact]
    public void MacrosCountTowardsNesting()
    {
        var macros = Enumerable.Range(0, Limits.Nesting).Select(i => $"(define-fun m{i + 1} ((a Loc)) Bool (m{i} a))");
        var script = $"(define-fun m0 ((a Loc)) Bool (ls a a)) {string.Concat(macros)}";
        Assert.Equal("ls(x, x)", Smt($"{script} (assert (m{Deep} x))").Queries());
        Assert.Equal(Limits.TooDeep, Smt($"{script} (assert (m{Limits.Nesting} x))").Refused().Cause);
    }

    [Fact]
    public void DisjunctionsMayMultiplyOnlySoFar()
    {
        const string Choice = " * (emp | x -> y)";
        Assert.Equal(1024, Left(Reader.Parse("sat emp" + Repeat(Choice, 10), Language.Sl)).Count);
        Assert.Equal(Limits.TooManyDisjuncts, Reader.Parse("sat emp" + Repeat(Choice, 99), Language.Sl).Refused().Cause);
    }

    [Fact]
    public void AFrameQueryMayExpandAsFarAsAnyOther()
    {
        var document = Reader.Parse($"frame emp{Repeat(" * (x -> x | x -> y)", 14)} |- x -> y", Language.Sl).Accepted();
        Assert.Equal(1 << 14, Assert.IsType<FrameQuery>(document.Statements[0].Query).Antecedent.Count);
    }

    [Fact]
    public void DownMayDistributeOnlySoFar() => Assert.Equal(
        Limits.TooManySymbols,
        Reader.Parse($"sat (x -> y * y -> x{Repeat(" & down(z)", 99)}) * emp", Language.Sl).Refused().Cause);

    [Fact]
    public void LetMayDoubleOnlySoOften() => Assert.Equal(
        Limits.TooManySymbols,
        Smt($"(assert (let ((f (ls x y))) {Repeat("(let ((f (sep f f))) ", 99)}f{Repeat(")", 101)}").Refused().Cause);

    [Fact]
    public void DistinctMayHaveOnlySoManyPairs() =>
        Assert.Equal(Limits.TooManySymbols, Smt($"(assert (distinct{Repeat(" x", Long)}))").Refused().Cause);

    [Fact]
    public void TheFormulasOfAFileShareALimit()
    {
        var wide = $"(define-fun-rec p ({string.Concat(Enumerable.Range(0, 999).Select(i => $"(a{i} Loc)"))}) Bool sep.emp)";
        var script = $"{wide} (assert (let ((f (p{Repeat(" x", 999)}))) (sep{Repeat(" f", 3000)} false)))";
        Assert.Equal("false", Smt(script).Queries());
        Assert.Equal(Limits.TooMuchInAll, Smt(script + Repeat("(check-sat)", 9)).Refused().Cause);
    }

    [Theory]
    [InlineData(Language.Sl, "", "sat emp", " * (x -> y | y -> x)", "\n")]
    [InlineData(Language.Smt2, SmtPrelude, "(push) (assert (sep", " (or (ls x y) (ls y x))", ")) (check-sat) (pop)\n")]
    public void AFilePastTheLimitIsRefusedByCounting(Language language, string prelude, string start, string factor, string end)
    {
        var text = prelude + Repeat(start + Repeat(factor, 15) + end, 20);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Limits.TooMuchInAll, Reader.Parse(text, language).Refused().Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
    }

    [Fact]
    public void WhatIsWrittenOutIsNoExpansion()
    {
        var allowance = new Allowance().Grant(Limits.DocumentSize);
        var at = new Token(TokenKind.End, "", new("in", ""), 0, 0);
        Assert.Null(allowance.Spend(at, 3L * Limits.DocumentSize).Error);
        Assert.Equal(Limits.TooMuchInAll, allowance.Spend(at, 1).Error?.Cause);
    }

    [Theory]
    [InlineData(Language.Sl, "", "check sat -> check * (exists a pred. P(pred, d)) |- sat -> lemma expect invalid sat sat -> x\n",
        "pred P(x, n) := n > 0")]
    [InlineData(Language.Smt2, SmtPrelude, "(push) (assert (ls x y)) (check-sat) (assert (not (ls y x))) (check-sat) (pop)\n",
        "(exit) (assert)")]
    public void ALongFileReadsAsAShortOneDoes(Language language, string start, string queries, string end)
    {
        var text = start + Repeat(queries, 3000) + end;
        var (whole, inStretches) = (Reader.Parse(text, language), Reader.Parse(text + new string(' ', Limits.KeptWhole), language));
        Assert.Equal(whole.Printed(), inStretches.Printed());
        Assert.Equal(whole.Accepted().Statements[5999].Position, inStretches.Accepted().Statements[5999].Position);
        var model = new Model(new([new("d", 0)]), Arr<Cell>.Empty);
        Assert.Equal(language == Language.Sl, inStretches.Accepted().Statements[5998].WithSorts(model).Store[0].Number.IsSome);
    }

    [Theory]
    [InlineData("sat x -> * y")]
    [InlineData("sat unknown(x)")]
    [InlineData("sat x -> y & x > 0")]
    [InlineData("sat first: emp")]
    [InlineData("sat (emp")]
    public void ALongFileHasTheErrorsOfAShortOne(string mistake)
    {
        var queries = Repeat("sat sat -> sat\n", 3000);
        var text = $"sat first: emp\n{queries}{mistake}\n{queries}";
        Assert.Equal(
            Reader.Parse(text, Language.Sl).Refused().ToString(),
            Reader.Parse(text + new string(' ', Limits.KeptWhole), Language.Sl).Refused().ToString());
    }

    [Fact]
    public void PushMayGoOnlySoDeep() => Assert.Equal(Limits.TooDeep, Smt("(push 99999999999)").Refused().Cause);

    [Fact]
    public void AFileMayBeOnlySoLarge() =>
        Assert.Equal(Limits.TooLarge, Reader.ReadBytes(new byte[Limits.FileBytes + 1], "f.sl").Refused().Cause);

    [Fact]
    public void AnErrorShowsOnlyItsPartOfALongLine()
    {
        var lines = Reader.Parse($"sat {Repeat("emp * ", Long)}?{Repeat(" * emp", Long)}", Language.Sl).Refused()
            .ToString().Split('\n');
        Assert.InRange(lines[1].Length, 1, 250);
        Assert.Equal('?', lines[1][lines[2].IndexOf('^')]);
    }

    private static Either<InputError, Document> Smt(string commands) =>
        Reader.Parse($"{SmtPrelude}{commands} (check-sat)", Language.Smt2);

    private static Arr<SymbolicHeap> Left(Either<InputError, Document> result) =>
        result.Accepted().Statements[0].Query is var query && query is Entailment e ? e.Antecedent : ((Satisfiable)query).Formula;
}
