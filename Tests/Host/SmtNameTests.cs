namespace Cslid.Tests;

/// <summary>A name of the script never takes a meaning of ours, and no name of ours takes one of the script's.</summary>
public sealed class SmtNameTests : IDisposable
{
    private const string Prelude = "(declare-heap (Int Int)) (declare-const p Int) (declare-const k Int)\n";
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Theory]
    [InlineData("(assert (! (> k 2) :named emp)) (assert (not emp))", "unsat")]
    [InlineData("(assert (! (> k 2) :named |emp|)) (assert (not (as emp Bool)))", "unsat")]
    [InlineData("(assert (! (> k 2) :named emp)) (assert (pto p p)) (assert (not (_ emp Int Int)))", "sat")]
    [InlineData("(assert (pto (! p :named nil) p)) (assert (= p nil (as nil Int)))", "sat")]
    [InlineData("(assert (and (! (> k 2) :named emp) (not emp)))", "unsat")]
    [InlineData("(assert (and (! (> k 2) :named big) (let ((big false)) (not big))))", "sat")]
    [InlineData("(define-fun f () Bool (! (> k 2) :named emp)) (assert f) (assert (not emp))", "unsat")]
    [InlineData("(check-sat-assuming ((! (> k 2) :named emp))) (assert (and (> k 2) (not emp)))", "sat\nunsat")]
    [InlineData("(push) (assert (! (> k 2) :named n)) (pop) (assert (! (< k 2) :named n)) (assert n)", "sat")]
    [InlineData("(define-fun-rec emp () Bool (exists ((a Int)) (pto a a))) (assert (as emp Bool)) (assert (not emp))", "unsat")]
    [InlineData("(assert (let ((sep.nil p)) (pto (as sep.nil Int) p)))", "sat")]
    [InlineData("(declare-const -3 Int) (assert (sep (pto -3 p) (pto (- 3) p)))", "sat")]
    [InlineData("(declare-const -3 Int) (declare-const -3' Int) (assert (sep (pto -3 p) (pto -3' p) (pto (- 3) p)))", "sat")]
    [InlineData("(declare-const -3 Bool) (assert (and (not -3) (pto (- 3) p)))", "sat")]
    public void TheScriptsMeaningHolds(string commands, string replies) =>
        Assert.Equal(new(0, $"{replies}\n", ""), Run($"{Prelude}{commands} (check-sat)"));

    [Theory]
    [InlineData("(declare-fun implies (Bool Bool) Bool)", "(not (implies false false))")]
    [InlineData("(declare-fun abs (Int) Int)", "(< (abs k) 0)")]
    [InlineData("(declare-fun sep (Bool Bool) Bool)", "(sep false false)")]
    [InlineData("(declare-const -3 (_ BitVec 4))", "(distinct -3 -3)")]
    [InlineData("(define-fun nil () Int (* k k))", "(pto (as nil Int) p)")]
    [InlineData("(define-fun nil () Int {)", "(pto nil p)")]
    [InlineData("(define-funs-rec ((f () Int) (emp () Bool)) (1 true))", "(and emp (not sep.emp))")]
    [InlineData("(declare-datatype T (par (X) ((nil) (cons (abs X)))))", "(pto nil p)")]
    [InlineData("(declare-datatypes ((T 0)) (((box (abs String)))))", "(< (abs k) 0)")]
    [InlineData("(assert (! (forall ((a Int)) true) :named emp))", "(and emp (not sep.emp))")]
    [InlineData("(assert (exists ((a Int)) (! true :named emp)))", "(and emp (not sep.emp))")]
    [InlineData("(define-fun f ((a Int)) Bool (! true :named emp))", "(and emp (not sep.emp))")]
    [InlineData("(get-value ((! true :named emp)))", "(and emp (not sep.emp))")]
    [InlineData("(define-sort Real () Bool)", "(exists ((a Real)) (distinct a a))")]
    public void ANameWithNoUsableMeaningHidesOurs(string command, string formula) => Assert.Matches(
        "cannot be used, since [^\n]*\nunknown\nunsat\n$",
        Run($"{Prelude}(push) {command} (assert {formula}) (check-sat) (pop) (assert {formula}) (check-sat)").Out);

    [Fact]
    public void ARefusedDeclarationMayBeMadeAgain() => Assert.EndsWith(
        "unknown sort 'int'; did you mean 'Int'?\")\nsat\n",
        Run($"{Prelude}(declare-const nil int) (declare-const nil Int) (assert (pto nil p)) (check-sat)").Out);

    [Theory]
    [InlineData("(assert (! true :named n)) (assert (! false :named n))", "duplicate definition of 'n'")]
    [InlineData("(assert (or (! true :named n) (! false :named |n|)))", "duplicate definition of '|n|'")]
    [InlineData("(assert (! true :named n)) (declare-const n Int)", "duplicate definition of 'n'")]
    [InlineData("(assert (! true :named k))", "duplicate definition of 'k'")]
    [InlineData("(define-fun f () Bool (! true :named f))", "duplicate definition of 'f'")]
    [InlineData("(assert (! true :named false))", "'false' is built in")]
    [InlineData("(assert (= k |-3|))", "unknown symbol '|-3|'")]
    public void Refused(string commands, string cause)
    {
        var result = Run(Prelude + commands);
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Out);
    }

    [Theory]
    [InlineData("(declare-const -3 Bool)", "-3", "false")]
    [InlineData("(declare-const |3| Bool)", "|3|", "false")]
    public void AnAddressKeepsItsValueBesideAConstantOfItsName(string declaration, string name, string value) => Assert.Equal(
        $"sat\n((p 3) (k (- 3)) ({name} {value}))\n",
        Run($"{Prelude}{declaration} (assert (and (= p 3) (= k (- 3)) (pto p p) (distinct p k)))"
            + $"(check-sat) (get-value (p k {name}))").Out);

    [Theory]
    [InlineData("(declare-const nil L) (assert (and (= a sep.nil) (pto nil a)))", "a", "(as sep.nil L)")]
    [InlineData("(declare-const @L_1 L) (assert (and (= @L_1 sep.nil) (pto a a)))", "a", "(as |@L_1'| L)")]
    [InlineData("(declare-sort |let| 0) (declare-const b |let|)", "b", "(as nil |let|)")]
    [InlineData("(declare-const b Int) (declare-const - Int) (assert (= (+ b 2) 0))", "b", "-2")]
    public void AModelUsesNoNameOfTheScriptInOurSense(string commands, string name, string value) => Assert.Equal(
        $"sat\n(({name} {value}))\n",
        Run($"(declare-sort L 0) (declare-heap (L L)) (declare-const a L) {commands} (check-sat) (get-value ({name}))").Out);

    private HostResult Run(string script)
    {
        space.Input = script;
        return space.Run("smt");
    }
}
