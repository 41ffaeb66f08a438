using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class SmtTests
{
    [Theory]
    [InlineData("(assert (ls x y)) (assert (not (ls y x))) (assert (not (_ emp Loc Node)))", "ls(x, y) |- ls(y, x) | emp")]
    [InlineData("(assert (= x y z)) (assert sep.emp) (assert (not (= x sep.nil)))", "x = y & y = z & x != nil & emp")]
    [InlineData("(assert (and (distinct x y z) (as emp Node)))", "x != y & x != z & y != z & emp")]
    [InlineData("(assert (and (not (distinct x y z)) sep.emp))", "x = y & emp | x = z & emp | y = z & emp")]
    [InlineData("(assert (= x y))", "x = y & true")]
    [InlineData("(assert (sep (ls x y) (= x y)))", "x = y & ls(x, y) * true")]
    [InlineData("(assert (or (sep (ls x y) true) (= x y)))", "ls(x, y) * true | x = y & true")]
    [InlineData("(assert (ls x y)) (assert (not (or (ls x y) (= x y))))", "ls(x, y) |- ls(x, y) | x = y & true")]
    [InlineData("(assert (not (ls x y)))", "true |- ls(x, y)")]
    [InlineData("(assert (and (not (or (= x y) (not (= y z)))) true (ls x y)))", "x != y & y = z & ls(x, y)")]
    [InlineData("(assert (and (ls x y) (not (ls x z))))", "ls(x, y) |- ls(x, z)")]
    [InlineData("(assert (not (=> (ls x y) (ls x z))))", "ls(x, y) |- ls(x, z)")]
    [InlineData("(assert (ite (= x y) sep.emp (! (ls x y) :named a)))", "x = y & emp | x != y & ls(x, y)")]
    [InlineData("(assert false)", "false")]
    [InlineData("(assert (pto |x| (node (as sep.nil Loc))))", "x -> node(nil)")]
    [InlineData("(declare-fun |a b| () Loc) (assert (ls |a b| (as x Loc)))", "ls(`|a b|`, x)")]
    [InlineData("(declare-const nil Loc) (assert (ls nil (as nil Loc)))", "ls(`nil`, `nil`)")]
    [InlineData("(declare-const nil Loc) (assert (ls nil (as sep.nil Loc)))", "ls(`nil`, nil)")]
    [InlineData("(declare-const nil Int) (assert (ls x (as nil Loc)))", "ls(x, nil)")]
    [InlineData("(define-fun nil () Loc y) (assert (ls x (as nil Loc)))", "ls(x, y)")]
    [InlineData("(assert (and (implies (= x y) (= y z)) (as emp Loc Node)))", "x != y & emp | y = z & emp")]
    [InlineData("(assert (and (= (= x y) (= y z)) sep.emp))", "x = y & y = z & emp | x != y & y != z & emp")]
    [InlineData("(assert (let ((w y)) (! (ls x w) :weight 1 :named a))) (assert (not a))", "ls(x, y) |- ls(x, y)")]
    [InlineData(
        "(set-option :global-declarations true) (push) (declare-const w Loc) (assert (ls x x)) (pop)"
        + "(reset-assertions) (assert (ls w y))",
        "ls(w, y)")]
    public void Assertions(string commands, string meaning) => Assert.Equal(meaning, Read($"{commands} (check-sat)").Queries());

    [Theory]
    [InlineData("(assert (let ((x y) (y x)) (ls x y)))", "ls(y, x)")]
    [InlineData("(assert (let ((w x)) (exists ((x Loc)) (ls w x))))", "exists x'1. ls(x, x'1)")]
    [InlineData(
        "(assert (exists ((u Loc)) (let ((f (ls u x))) (exists ((u Loc)) (sep f (ls u y))))))",
        "exists u u'1. ls(u, x) * ls(u'1, y)")]
    [InlineData(
        "(assert (let ((f (exists ((u Loc)) (ls u u))) (n (node y))) (sep f f (pto x n))))",
        "exists u u'1. ls(u, u) * ls(u'1, u'1) * x -> node(y)")]
    [InlineData("(define-fun same ((a Loc) (b Loc)) Bool (= a b)) (assert (and (same x y) (ls x y)))", "x = y & ls(x, y)")]
    [InlineData("(define-fun f ((a Loc)) Bool (exists ((y Loc)) (ls a y))) (assert (f y))", "exists y'1. ls(y, y'1)")]
    [InlineData("(define-fun g ((a Loc)) Bool (ls a x)) (assert (exists ((x Loc)) (g x)))", "exists x'1. ls(x'1, x)")]
    [InlineData(
        "(define-fun end () Loc sep.nil) (define-fun to ((a Loc)) Node (node a)) (assert (pto x (to end)))",
        "x -> node(nil)")]
    public void LetAndMacrosCaptureNothing(string commands, string meaning) =>
        Assert.Equal(meaning, Read($"{commands} (check-sat)").Queries());

    [Theory]
    [InlineData("(define-fun pick ((c Bool) (a Loc)) Loc (ite c a z)) (assert (ls (pick (= x y) x) y))",
        "x = y & ls(x, y) | x != y & ls(z, y)")]
    [InlineData("(define-fun both ((f Bool) (g Bool)) Bool (sep f g)) (assert (both (ls x y) (both (ls y z) sep.emp)))",
        "ls(x, y) * ls(y, z)")]
    [InlineData("(define-fun fails ((f Bool) (g Bool)) Bool (and f (not g))) (assert (fails (ls x y) (ls y x)))",
        "ls(x, y) |- ls(y, x)")]
    [InlineData("(define-fun f ((b Bool)) Bool (exists ((x Loc)) (sep b (ls x y)))) (assert (let ((y z)) (f (f (ls x y)))))",
        "exists x'1 x'2. ls(x, z) * ls(x'2, y) * ls(x'1, y)")]
    [InlineData("(define-fun f ((b Bool)) Bool (and b emp)) (declare-const emp Loc) (assert (f (= x emp)))", "x = `emp` & emp")]
    [InlineData("(define-fun f ((b Bool)) Bool (! b :named n)) (assert (f (f (ls x y))))", "ls(x, y)")]
    public void AMacroMayTakeFormulas(string commands, string meaning) =>
        Assert.Equal(meaning, Read($"{commands} (check-sat)").Queries());

    [Theory]
    [InlineData("(f# (f# b))", 40, "limit of 4000000 symbols")]
    [InlineData("(f# b)", 1, "'ite' is supported only with a pure condition")]
    public void AMacroOfFormulasIsCheckedAtEachUse(string body, int count, string cause)
    {
        var macros = Enumerable.Range(0, count).Select(i => $"(define-fun f{i + 1} ((b Bool)) Bool {body.Replace("#", $"{i}")})");
        var script = $"(define-fun f0 ((b Bool)) Bool (ite b true b)) {string.Concat(macros)} (assert (f{count} (ls x y)))";
        Assert.Contains(cause, Read(script).Refused().Cause);
    }

    [Theory]
    [InlineData("", "a = nil & b = nil & ls(x, y)")]
    [InlineData("a", "a != nil & b = nil & ls(x, y) |- ls(y, z)")]
    [InlineData("b", "b != nil & a != nil & x = z & ls(x, y) |- ls(y, z)")]
    [InlineData("b (not a)", "false")]
    public void BooleanConstantsSwitchAssertions(string assumed, string meaning) => Assert.Equal(
        Sorted(meaning),
        Sorted(Read($"""
            (declare-const a Bool) (declare-fun b () Bool)
            (assert (ls x y)) (assert (=> a (not (ls y z)))) (assert (=> b (and a (= x z))))
            (check-sat-assuming ({assumed}))
            """).Queries()));

    [Fact]
    public void ABooleanConstantOfBothSignsStaysOpen() => Assert.Equal(
        "a != nil & x -> node(y) | a = nil & x -> node(z)",
        Read("(declare-const a Bool) (assert (pto x (node (ite a y z)))) (check-sat)").Queries());

    [Theory]
    [InlineData("(declare-fun link () (Field Loc Loc))")]
    [InlineData("(define-fun p ((a Loc)) Space emp)")]
    [InlineData("(assert (tobool (ssep emp emp)))")]
    public void TheOldDialectIsRefusedByName(string command) => Assert.Contains("SL-COMP 2014", Read(command).Refused().Cause);

    [Theory]
    [InlineData("(declare-heap (L L))", "(pto x x)", "x -> x")]
    [InlineData(
        "(declare-datatype T ((leaf) (fork (l L) (r L)))) (declare-heap (L T))",
        "(sep (pto x leaf) (pto x (fork x x)))",
        "x -> leaf() * x -> fork(x, x)")]
    [InlineData(
        "(declare-datatypes () ((T (c (d Int))))) (declare-heap (L T)) (declare-const n Int)",
        "(pto x (c n))",
        "x -> c(n)")]
    [InlineData("(define-sort M () L) (declare-heap (M Int)) (declare-const n Int)", "(pto x n)", "x -> n")]
    public void Heaps(string declarations, string formula, string meaning) => Assert.Equal(
        meaning,
        Read($"(reset) (declare-sort L 0) (declare-const x L) {declarations} (assert {formula}) (check-sat)").Queries());

    [Fact]
    public Task EachCheckSatWithAssertionsIsAQuery() => Verify(Read("""
        (set-info :status unsat)
        (check-sat)
        (assert (ls x y))
        (push 1)
          (define-fun-rec p ((a Loc)) Bool (pto a (node a)))
          (assert (not (p x)))
          (check-sat)
        (pop 1)
        (check-sat)
        (define-fun-rec p ((a Loc)) Bool (ls a a))
        (set-info :status sat)
        (check-sat-assuming ((not (p x))))
        (exit)
        (check-sat)
        """).Printed());

    [Fact]
    public Task WhatCannotBeExpressedIsRefusedByName() => Verify(Errors(
        "(assert (ls x y)) (assert (ls y z))",
        "(assert (sep (ls x y) (not (ls y z))))",
        "(assert (and (ls x y) (not (exists ((u Loc)) (= u x)))))",
        "(assert (wand (ls x y) (ls x z)))",
        "(assert (forall ((u Loc)) (ls u u)))",
        "(assert (ls x (next y)))",
        "(assert (= (node x) (node y)))",
        "(assert (exists ((b Bool)) sep.emp))",
        "(declare-fun f (Loc) Loc)",
        "(define-fun-rec p ((a Loc)) Bool (= a a))",
        "(define-fun-rec p ((a Loc)) Bool (sep (ls a a) true))",
        "(define-fun-rec p ((a Loc)) Bool (ls a x))",
        "(reset) (declare-sort A 0) (declare-sort B 0) (declare-heap (A B) (B A))",
        "(reset) (declare-sort A 0) (declare-datatype N ((n))) (declare-heap (A N) (Int N))"));

    [Fact]
    public Task Mistakes() => Verify(Errors(
        "(assert (sl x y))",
        "(assert (ls x))",
        "(assert (ls x w))",
        "(assert (pto x y))",
        "(assert x)",
        "(declare-sort Other 0) (declare-const o Other) (assert (distinct x o))",
        "(declare-sort Other 0) (declare-const o Other) (assert (pto o (node x)))",
        "(declare-const x Loc)",
        "(declare-const w loc)",
        "(define-fun-rec p ((a Loc) (a Loc)) Bool sep.emp)",
        "(define-funs-rec ((p () Bool)) ())",
        "(push) (declare-const w Loc) (pop) (assert (ls w w))",
        "(pop 1)",
        "(assert (exists ((u Loc)) (! (ls u u) :named open))) (assert open)",
        "(asert sep.emp)",
        "(assert)",
        "(assert (ls x y)",
        "(echo \"open)",
        "(assert (ls x y)) (exit)"));

    private static Either<InputError, Document> Read(string commands) => Reader.Parse(Reading.SmtPrelude + commands, Language.Smt2);

    private static string[] Sorted(string query) => [.. query.Split(" & ").Order(StringComparer.Ordinal)];

    private static string Errors(params string[] commands) =>
        Reading.Errors(Language.Smt2, commands.Select(text => $"{Reading.SmtPrelude}{text}\n(check-sat)"));

    [Fact]
    public void ALemmaWithNoStatusIsExpectedToBeValid()
    {
        const string Lemma = "(set-info :cslid-lemma \"same\") (assert (ls x y)) (assert (not (ls x y))) (check-sat)";
        var statement = Reader.Parse(Reading.SmtPrelude + Lemma, Language.Smt2).Accepted().Statements[0];
        Assert.Equal(Expectation.Valid, statement.Expected.IfNone(Expectation.Sat));
    }
}
