using System.Numerics;
using CsCheck;
using Cslid.Core.Syntax;
using Cslid.Parsing;
using static Cslid.Tests.Seeded;

namespace Cslid.Tests;

public sealed class SmtIntegerTests
{
    private const string Numbers = "(declare-const a Int) (declare-const b Int) (declare-const c Int)";
    private const string Data = $"(declare-sort L 0) (declare-heap (L Int)) (declare-const p L) {Numbers}\n";
    private const string Addresses = $"(declare-heap (Int Int)) {Numbers}\n";

    [Theory]
    [InlineData("(= a (+ b 1 (- 3) (* 2 c 3) (- a b 1)))", "a = b + 6c + a - b - 3 & emp")]
    [InlineData("(< 0 a b)", "0 < a & a < b & emp")]
    [InlineData("(not (>= a b -1))", "a < b & emp | b < -1 & emp")]
    [InlineData("(= a (abs b) (abs (- 2)))", "a = max(b, -b) & max(b, -b) = 2 & emp")]
    [InlineData("(= a (ite (> b (+ c 1)) (+ c 1) b))", "a = min(c + 1, b) & emp")]
    [InlineData("(= a (ite (= b 0) 1 c))", "b = 0 & a = 1 & emp | b != 0 & a = c & emp")]
    [InlineData("(not (= (mod a 2) 0))", "exists q. 2q <= a & a < 2q + 2 & a - 2q != 0 & emp")]
    [InlineData("(= a (+ (div (- 7) 2) (* 10 (mod (- 7) (- 2)))))", "a = 6 & emp")]
    [InlineData("(let ((two (+ 1 1)) (a (- a))) (= (* two a) b))", "-2a = b & emp")]
    public void PureFormulas(string formula, string meaning) =>
        Assert.Equal(meaning, Read($"{Data}(assert (and {formula} sep.emp))").Queries());

    [Theory]
    [InlineData("(assert (pto p a)) (assert (not (pto p (div b 3))))", "p -> a |- exists q. 3q <= b & b < 3q + 3 & p -> q")]
    [InlineData("(define-fun times ((k Int) (a Int)) Int (* k a)) (assert (pto p (times 3 (times b 2))))", "p -> (6b)")]
    [InlineData("(define-fun at ((a Int)) Bool (pto p (+ a a))) (assert (at (ite (< a 0) 1 b)))",
        "a < 0 & p -> (2) | 0 <= a & p -> (b + b)")]
    [InlineData("(define-fun up ((k Int)) Int (+ k a)) (assert (exists ((a Int)) (pto p (up a))))", "exists a'1. p -> (a'1 + a)")]
    [InlineData("(declare-const q Int) (assert (pto p (div q (- 2))))", "exists q'1. -2q'1 <= q & q < -2q'1 + 2 & p -> q'1")]
    [InlineData("(assert (pto (ite (= a b) p sep.nil) a))", "a = b & p -> a | a != b & nil -> a")]
    [InlineData("(declare-const abs Int) (assert (and (= abs (as nil Int)) (pto p abs)))", "abs = nil & p -> abs")]
    public void SpatialFormulas(string commands, string meaning) => Assert.Equal(meaning, Read(Data + commands).Queries());

    [Theory]
    [InlineData("(assert (sep (pto 1 a) (pto a (- 1))))", "`1` != `-1` & `1` -> a * a -> `-1`")]
    [InlineData("(assert (and (= a 0) (pto a b))) (assert (not (pto 0 b)))", "a = `0` & a -> b |- `0` -> b")]
    [InlineData("(assert (exists ((|7| Int)) (pto 7 |7|)))", "exists `7`. `7'` -> `7`")]
    [InlineData("(assert (and (< b 7) (pto a b)))", "b < 7 & a -> b")]
    public void NumeralsThatAreAddressesAreNames(string commands, string meaning) =>
        Assert.Equal(meaning, Read(Addresses + commands).Queries());

    [Theory]
    [InlineData(Data + "(assert (and (= a b) (pto p a)))", true)]
    [InlineData(Data + "(assert (and (= a b) (distinct b (as nil Int)) (pto p a)))", false)]
    [InlineData(Addresses + "(assert (pto b a))", false)]
    public void APlainIntIsANumberUnlessItMayBeNil(string commands, bool isNumber)
    {
        var model = Read(commands).Accepted().Statements[0].WithSorts(new(new([new("a", 0)]), new([new(1, default, new([0]))])));
        Assert.Equal((isNumber, isNumber), (model.Store[0].Number.IsSome, model.Heap[0].Number(0).IsSome));
    }

    [Fact]
    public void TakingOutDivModAndIteKeepsTheMeaningOnBothSides() => ForAll(
        Gen.Select(Condition(3), Gen.Int[-4, 4], Gen.Int[-4, 4]),
        400,
        sample =>
        {
            var (condition, a, b) = sample;
            var formula = $"(and {condition.Text} sep.emp)";
            var query = (Entailment)Read($"{Data}(assert {formula}) (assert (not (and (not {condition.Text}) sep.emp)))")
                .Accepted().Statements[0].Query;
            bool Holds(Arr<SymbolicHeap> heaps) => heaps.Exists(heap => Satisfies(heap, 0, new() { ["a"] = a, ["b"] = b }));
            Assert.Equal((condition.Value(a, b), !condition.Value(a, b)), (Holds(query.Antecedent), Holds(query.Succedent)));
        });

    [Theory]
    [InlineData("((_ divisible 0) a)", "takes one positive numeral")]
    [InlineData("((_ divisible b) a)", "takes one positive numeral")]
    [InlineData("((_ divisible 2) a b)", "takes 1 argument")]
    [InlineData("((_ divisible 2) p)", "expected Int, found L")]
    [InlineData("(xor (= a b))", "too few arguments")]
    [InlineData("(xor (= a b) (pto p a))", "'xor' on spatial formulas")]
    public void MisusesOfDivisibleAndXor(string formula, string cause) =>
        Assert.Contains(cause, Read($"{Data}(assert {formula})").Refused().Cause);

    [Fact]
    public void ExpansionOfTermsHasLimits()
    {
        string Cause(string first, string step) => Read(
            $"{Data}(assert (let ((t {first})) {Reading.Repeat($"(let ((t {step})) ", 20)}(pto p t){Reading.Repeat(")", 22)}")
                .Refused().Cause;
        Assert.Equal(Limits.TooManySymbols, Cause("a", "(+ t t t)"));
        Assert.Equal(Limits.TooLargeProduct, Cause("1000", "(* t t)"));
        var doubled = $"(define-fun f ((k Int)) Int (+ k k)) (assert (pto p {Reading.Repeat("(f ", 99)}a{Reading.Repeat(")", 101)}";
        Assert.Equal(Limits.TooManySymbols, Read(Data + doubled).Refused().Cause);
    }

    [Fact]
    public Task Errors() => Verify(Reading.Errors(Language.Smt2, new[]
    {
        Data + "(assert (pto p (* a b)))",
        Data + "(define-fun square ((k Int)) Int (* k k)) (assert (pto p (square a)))",
        Data + "(assert (pto p (div 1 a)))",
        Data + "(assert (pto p (mod a (- 1 1))))",
        Data + "(assert (pto p (abs a b)))",
        Data + "(assert (pto p 1.5))",
        Data + "(assert (pto (+ p 1) a))",
        Data + "(assert (pto 1 a))",
        Data + "(declare-const r Real) (assert (< r r))",
        Data + "(assert (and (= a (as nil Int)) (pto p (+ a 1))))",
        Data + "(assert (pto p (ite sep.emp 1 2)))",
        Addresses + "(assert (pto (+ a 1) b))",
        Addresses + "(assert (and (< a b) (pto a c)))",
        Addresses + "(define-fun-rec big ((k Int)) Bool (and (> k 9) sep.emp))\n(assert (sep (big a) (pto a b)))",
        Addresses + "(define-fun-rec first () Bool (pto 1 2))\n(assert first)",
    }.Select(text => $"{text}\n(check-sat)")));

    private static Either<InputError, Document> Read(string commands) => Reader.Parse($"{commands} (check-sat)", Language.Smt2);

    private static Gen<Sample<bool>> Condition(int depth) =>
        Gen.Select(Gen.Int[0, 6], Number(depth - 1), Number(Math.Max(depth - 2, 0)), Sample<bool> (kind, x, y) => kind switch
        {
            0 => new($"(= {x.Text} {y.Text})", (a, b) => x.Value(a, b) == y.Value(a, b)),
            1 => new($"(< {x.Text} {y.Text})", (a, b) => x.Value(a, b) < y.Value(a, b)),
            2 => new($"(>= {x.Text} {y.Text} 0)", (a, b) => x.Value(a, b) >= y.Value(a, b) && y.Value(a, b) >= 0),
            3 => new($"(not (<= {x.Text} {y.Text}))", (a, b) => x.Value(a, b) > y.Value(a, b)),
            4 => new($"((_ divisible 3) {x.Text})", (a, b) => x.Value(a, b) % 3 == 0),
            5 => new($"(xor (< {y.Text} 0) (= a b) (> b 1))", (a, b) => (y.Value(a, b) < 0) ^ (a == b) ^ (b > 1)),
            _ => new($"(distinct {x.Text} {y.Text})", (a, b) => x.Value(a, b) != y.Value(a, b)),
        });

    private static Gen<Sample<int>> Number(int depth) => depth == 0
        ? Documents.OneOf<Sample<int>>(
            [new("a", (a, _) => a), new("b", (_, b) => b), new("1", (_, _) => 1), new("(- 2)", (_, _) => -2)])
        : Gen.Select(Gen.Int[0, 6], Number(depth - 1), Number(depth - 1), Condition(depth), Sample<int> (kind, x, y, test) =>
            kind switch
        {
            0 => new($"(- {x.Text} {y.Text})", (a, b) => x.Value(a, b) - y.Value(a, b)),
            1 => new($"(div {x.Text} 2)", (a, b) => x.Value(a, b) >> 1),
            2 => new($"(div {x.Text} (- 2))", (a, b) => -(x.Value(a, b) >> 1)),
            3 => new($"(mod {x.Text} (- 4))", (a, b) => x.Value(a, b) & 3),
            4 => new($"(abs {x.Text})", (a, b) => Math.Abs(x.Value(a, b))),
            5 => new($"(ite (< {x.Text} {y.Text}) {y.Text} {x.Text})", (a, b) => Math.Max(x.Value(a, b), y.Value(a, b))),
            _ => new($"(ite {test.Text} {x.Text} {y.Text})", (a, b) => test.Value(a, b) ? x.Value(a, b) : y.Value(a, b)),
        });

    // Tries each value of a bound variable when the first constraint needs it.
    private static bool Satisfies(SymbolicHeap heap, int next, Dictionary<string, BigInteger> store)
    {
        if (next == heap.Constraints.Count)
        {
            return true;
        }

        var terms = Traversal.Terms(heap.Constraints[next]);
        if (terms.SelectMany(Variables).FirstOrDefault(name => !store.ContainsKey(name)) is { } unknown)
        {
            Assert.Contains(unknown, heap.Exists.ToArray());
            return Enumerable.Range(-9, 19).Any(value => Satisfies(heap, next, new(store) { [unknown] = value }));
        }

        var order = Evaluate(terms[0], store).CompareTo(Evaluate(terms[1], store));
        return heap.Constraints[next] switch { Equal => order == 0, Distinct => order != 0, Less => order < 0, _ => order <= 0 }
            && Satisfies(heap, next + 1, store);
    }

    private static IEnumerable<string> Variables(Term term) =>
        term.Expression.IsSome ? Traversal.Operands(term).SelectMany(Variables) : [term.Name];

    private static BigInteger Evaluate(Term term, Dictionary<string, BigInteger> store) => term.Expression.Case switch
    {
        IntegerExpression.Sum sum =>
            sum.Summands.Fold(sum.Constant, (total, part) => total + (part.Factor * Evaluate(part.Term, store))),
        IntegerExpression.Min(var left, var right) => BigInteger.Min(Evaluate(left, store), Evaluate(right, store)),
        IntegerExpression.Max(var left, var right) => BigInteger.Max(Evaluate(left, store), Evaluate(right, store)),
        _ => store[term.Name],
    };

    /// <summary>A term or a formula on the constants a and b, and what it means.</summary>
    private sealed record Sample<T>(string Text, Func<int, int, T> Value);
}
