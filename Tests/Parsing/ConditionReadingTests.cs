using CsCheck;
using Cslid.Core.Syntax;
using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class ConditionReadingTests
{
    private const string Constants = "(declare-const a Int) (declare-const b Int) (declare-const f Bool) (declare-const g Bool)";

    [Theory]
    [InlineData("(a = 0 | b = 0) & x -> y", "(a = 0 | b = 0) & x -> y")]
    [InlineData("a = 0 | b = 0", "a = 0 & emp | b = 0 & emp")]
    [InlineData("a = 0 | a = 1 => b = 0 xor b < a <=> x = y", "(((a = 0 | a = 1) => (b = 0 xor b < a)) <=> x = y) & emp")]
    [InlineData("a = 0 ⇒ b = 0 ⇒ ¬(x = y ⇔ ¬ y = z)", "(a = 0 & b = 0 => not (x = y <=> not (y = z))) & emp")]
    [InlineData("not a < b & not (a + 1) = b", "b <= a & a + 1 != b & emp")]
    [InlineData("ite(a < 0, x = y, x = z) & ite(a < 0, x, y) -> 2abs(a)", "ite(a < 0, x = y, x = z) & ite(a < 0, x, y) -> (2abs(a))")]
    [InlineData("ite(a < 0, x -> y, emp)", "a < 0 & x -> y | 0 <= a & emp")]
    [InlineData("x -> ite(a < 0, y, z)", "x -> (ite(a < 0, y, z))")]
    [InlineData("(a = 0 | exists k. a = 2k) & emp", "exists k. (a = 0 | a = 2k) & emp")]
    public void SlKeepsAConditionAndPrintsItBack(string formula, string printed)
    {
        Assert.Equal(printed, Sl($"sat {formula}").QueriesAsWritten());
        Assert.Equal(printed, Sl($"sat {printed}").QueriesAsWritten());
    }

    [Fact]
    public void NoNameIsTakenAway() =>
        Assert.Equal(
            "not = xor & not(ite) * ite(not, xor, abs) * abs(xor) * xor -> ite(not, abs, ite) * abs -> abs(not)",
            Sl("pred not(x) := emp pred abs(x) := emp pred ite(x, y, z) := emp\n"
                + "sat not = xor & not(ite) * ite(not, xor, abs) * abs(xor) * xor -> ite(not, abs, ite) * abs -> abs(not)")
                .QueriesAsWritten());

    [Theory]
    [InlineData("(=> (< a 0) (= b (abs a)))", "(a < 0 => b = abs(a)) & true")]
    [InlineData("(xor f (= g (< a b)))", "(f != nil xor (g != nil <=> a < b)) & true")]
    [InlineData("(or (= a 0) (= (mod a 2) b))", "exists q. (a = 0 | a - 2q = b) & 2q <= a & a < 2q + 2 & true")]
    [InlineData("(= b (* a (ite (< a 0) 2 3)))", "b = ite(a < 0, 2a, 3a) & true")]
    public void SmtKeepsACondition(string formula, string printed) => Assert.Equal(printed, Smt(formula).QueriesAsWritten());

    [Fact]
    public Task Errors() => Verify(Reading.Errors(Language.Sl,
    [
        "sat a = 0 => x -> y",
        "sat not (down(x) | x = y)",
        "sat x -> ite(a = 0 & emp, y, z)",
        "sat a = 0 <=> b = 0 <=> c = 0",
        "sat (exists k. a = 2k) => a = 0",
        "sat ite(a = 0, b = 0)",
        "sat (x = nil | x < 3) & emp",
        "sat x -> y & x = ite(a = 0, y, 1)",
    ]));

    [Theory]
    [InlineData("a", "(ite (< t b) (+ t 1) t)", "(< t a)")]
    [InlineData("(< a b)", "(or (and t (< a 0)) (and (not t) g))", "t")]
    [InlineData("(< a b)", "(= f (not t))", "t")]
    public void WhatLetSharesIsReadOnce(string first, string step, string use)
    {
        int Length(int count) =>
            Smt($"(let ((t {first})) {Reading.Repeat($"(let ((t {step})) ", count)}{use}{Reading.Repeat(")", count + 1)}").Printed().Length;
        Assert.InRange(Length(1000), Length(500), Length(500) * 5 / 2);
    }

    [Fact]
    public void OnlyASpatialDisjunctionExpandsTooFar()
    {
        Assert.Single(Formula(Sl($"sat {Reading.Repeat("(a = 0 | b = 0) & ", 40)}emp")));
        Assert.Equal(Limits.TooManyDisjuncts, Sl($"sat {Reading.Repeat("(emp | x -> y) * ", 40)}emp").Refused().Cause);
    }

    /// <summary>The two are read by different code, and the first is what a program that takes a document apart gets.</summary>
    [Fact]
    public void TheFormulasOfAQueryShowItsConditionsMultipliedOut() =>
        Seeded.ForAll(RandomCondition.Any, 60, condition =>
        {
            var read = Sl($"sat {RandomCondition.Box} & {condition}");
            var (shown, written) = (Formula(read), ((Satisfiable)read.Accepted().Statements[0].Query.AsWritten).Formula);
            Assert.DoesNotContain(shown.AsEnumerable().SelectMany(heap => heap.Constraints.AsEnumerable()), one => one is Condition);
            Assert.DoesNotContain(shown.AsEnumerable().SelectMany(Traversal.Subterms), term =>
                term.Expression.Case is IntegerExpression.Abs or IntegerExpression.IfThenElse);
            Assert.IsType<Verdict.Valid>(Prover.Decide([], new Entailment(shown, written)));
            Assert.IsType<Verdict.Valid>(Prover.Decide([], new Entailment(written, shown)));
        });

    [Fact]
    public void ConvertingKeepsTheCondition() =>
        Seeded.ForAll(RandomCondition.Any, 100, condition =>
        {
            var document = Sl($"sat {RandomCondition.Box} & {condition}").Accepted();
            var converted = Reader.Parse(Writer.ToSmt2(document).IfLeft(""), Language.Smt2);
            var (before, after) = (document.Statements[0].Query.AsWritten, converted.Accepted().Statements[0].Query.AsWritten);
            var (original, copy) = (((Satisfiable)before).Formula, ((Satisfiable)after).Formula);
            Assert.IsType<Verdict.Valid>(Prover.Decide([], new Entailment(original, copy)));
            Assert.IsType<Verdict.Valid>(Prover.Decide([], new Entailment([Assert.Single(copy)], original)));
        });

    [Fact]
    public void ALoneFormulaIsReadEitherWay()
    {
        Assert.Equal(2, Reader.ParseFormula("(a = 0 | b = 0) & x -> y", []).Map(read => read.Count).IfLeft(0));
        Assert.Equal(1, Reader.ParseFormulaAsWritten("(a = 0 | b = 0) & x -> y", []).Map(read => read.Count).IfLeft(0));
    }

    private static Arr<SymbolicHeap> Formula(Either<InputError, Document> read) =>
        ((Satisfiable)read.Accepted().Statements[0].Query).Formula;

    private static Either<InputError, Document> Sl(string text) => Reader.Parse(text, Language.Sl);

    private static Either<InputError, Document> Smt(string formula) =>
        Reader.Parse($"{Constants} (assert {formula}) (check-sat)", Language.Smt2);
}
