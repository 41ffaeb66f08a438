using Cslid.Parsing;

namespace Cslid.Tests;

public sealed class SmtBagTests
{
    private const string Prelude = """
        (declare-sort Loc 0) (declare-const x Loc) (declare-const a Int) (declare-const b Int) (declare-const L (Set Loc))
        (declare-const S (Set Int)) (declare-const T (Set Int)) (declare-const A (Bag Int)) (declare-fun B () (Bag Int))

        """;

    [Theory]
    [InlineData("(= A (bag.union_disjoint (bag a 2) B (bag b 0) (as bag.empty (Bag Int))))", "A = {a, a} + B + {} + {}")]
    [InlineData(
        "(bag.subbag (bag.union_max A B) (bag.inter_min A (bag.difference_subtract B A)))", "union(A, B) subset inter(A, B - A)")]
    [InlineData("(and (not (bag.member (+ a 1) A)) (distinct A B))", "a + 1 notin A & A != B")]
    [InlineData("(= S (set.insert a 1 (set.minus T (set.singleton b))))", "S = union(union({a}, {1}), T - {b}) & S is set & T is set")]
    [InlineData("(set.member (as nil Loc) (set.union L (set.singleton x)))", "nil in union(L, {x}) & L is set")]
    [InlineData("(exists ((U (Set Int))) (set.subset U (as set.empty (Set Int))))", "exists U. U is set & U subset {}")]
    [InlineData("(bag.member a (ite (< a b) A B))", "a in ite(a < b, A, B)")]
    [InlineData("(forall ((k Int)) (=> (set.member k S) (< k a)))", "S < a & S is set")]
    [InlineData(
        "(forall ((a Int)) (=> (bag.member a (bag b 2)) (and (>= 3 a b) (not (> a 1)))))", "{b, b} <= 3 & b <= {b, b} & {b, b} <= 1")]
    [InlineData("(not (forall ((k Int)) (or (not (bag.member k (bag 1 2))) (> k a))))", "not (a < {1, 1})")]
    [InlineData("(forall ((i Int) (j Int)) (=> (and (set.member i S) (set.member j T)) (> i j)))", "T < S & T is set & S is set")]
    [InlineData("(forall ((i Int)) (=> (set.member i S) (forall ((j Int)) (=> (set.member j S) (<= i j)))))", "S <= S & S is set")]
    [InlineData("(forall ((k Int)) (<= (bag.count k A) 1))", "A is set")]
    public void Facts(string written, string meaning) =>
        Assert.Equal($"{meaning} & true", Read($"(assert {written})").QueriesAsWritten());

    [Fact]
    public void AMacroMayTakeAndGiveSets() => Assert.Equal(
        "union(S, {a}) < b & S is set & true",
        Read("""
            (define-sort Keys () (Set Int))
            (define-fun add ((K Keys) (k Int)) (Set Int) (set.union K (set.singleton k)))
            (define-fun below ((K Keys) (d Int)) Bool (forall ((k Int)) (=> (set.member k K) (< k d))))
            (assert (below (add S a) b))
            """).QueriesAsWritten());

    [Fact]
    public void AConstantOnTheRightIsASetToo() => Assert.Equal(
        "S is set & emp |- a notin S - {a} & emp",
        Read("(assert sep.emp) (assert (not (and (not (set.member a (set.minus S (set.singleton a)))) sep.emp)))").Queries());

    [Fact]
    public void AScriptMayTakeTheSymbols() => Assert.Equal(
        "bag < a & true",
        Read("(declare-sort Set 0) (declare-const bag Int) (define-fun set.card () Int a) (assert (< bag set.card))").Queries());

    [Fact]
    public void SharedBagsAreReadOnce()
    {
        var lets = string.Concat(Enumerable.Range(0, 60).Select(_ => "(let ((A (bag.union_disjoint A A))) "));
        Assert.InRange(Read($"(assert {lets}(= A B){new string(')', 60)})").QueriesAsWritten().Length, 100, 10_000);
    }

    [Fact]
    public Task Errors() => Verify(ErrorsOf(
    [
        "(assert (= (set.card S) 1))",
        "(assert (= (bag.count a A) 1))",
        "(assert (set.member a (set.complement S)))",
        "(declare-const M SetInt)",
        "(declare-const M (Set (Set Int)))",
        "(declare-datatype Node ((node (keys (Set Int)))))",
        "(declare-heap (Loc (Set Int)))",
        "(assert (= S A))",
        "(assert (set.member a A))",
        "(assert (set.member x S))",
        "(assert (set.subset S L))",
        "(assert (= S set.empty))",
        "(assert (= A (bag a b)))",
        "(assert (< a S))",
        "(assert (forall ((k Int)) (< k a)))",
        "(assert (forall ((k Int)) (=> (set.member k S) (< a b))))",
        "(assert (forall ((k Int)) (=> (set.member k S) (< k k))))",
        "(assert (forall ((a Int)) (=> (set.member a S) (< a (+ a 1)))))",
        "(assert (forall ((a Int)) (=> (set.member a (set.singleton a)) (< a 0))))",
        "(assert (forall ((i Int) (j Int)) (=> (set.member i S) (set.member j T) (< i 0))))",
        "(assert (forall ((k Int)) (=> (set.member k S) (set.member k T) (< k 0))))",
    ]));

    private static string ErrorsOf(string[] commands) =>
        Reading.Errors(Language.Smt2, commands.Select(command => $"{Prelude}{command}\n(check-sat)"));

    private static Either<InputError, Document> Read(string commands) =>
        Reader.Parse($"{Prelude}{commands}(check-sat)", Language.Smt2);
}
