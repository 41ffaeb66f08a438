using Cslid;
using Cslid.Parsing;

// From text.
var document = Reader.Parse("""
    pred ls(x, y) := x -> y | exists z. x -> z * ls(z, y)
    check ls(x, y) * ls(y, z) |- ls(x, z)
    """, Language.Sl).IfLeft(error => throw new FormatException(error.ToString()));
var verdict = Prover.Decide(document.Definitions, document.Statements[0].Query);
Expect("valid", verdict);

// From formulas built in code.
Call Ls(Term from, Term to) => new("ls", [from, to]);
var cell = SymbolicHeap.Of(new PointsTo("x", ["y"]));
var ls = new Definition("ls", ["x", "y"], [cell, new(["z"], [], [new PointsTo("x", ["z"]), Ls("z", "y")])]);
var oneCell = new Entailment([SymbolicHeap.Of(Ls("x", "y"))], [cell]);
Expect("invalid", Prover.Decide([ls], oneCell));

// Many queries on one theory, each with a budget.
var theory = Theory.Prepare([ls]).IfLeft(error => throw new ArgumentException(error));
using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(10));
var options = new ProverOptions { Budget = new() { Steps = 1_000_000, Cancellation = cancellation.Token } };
if (Prover.Decide(theory, oneCell, options).Verdict is Verdict.Invalid(var countermodel))
{
    Console.WriteLine($"a countermodel of {countermodel.Model.Heap.Count} cells");
}

// Integers. The countermodel has an exact value for n.
Call List(Term from, Term length) => new("list", [from, length]);
Term n = "n";
var empty = new SymbolicHeap([], [new Equal("x", Term.Nil), new Equal(n, Term.Number(0))], []);
var list = new Definition("list", ["x", "n"], [empty, new(["y"], [], [new PointsTo("x", ["y"]), List("y", n.Minus(Term.Number(1)))])]);
var isShort = new Entailment([SymbolicHeap.Of(List("x", n))], [new([], [new Less(n, Term.Number(3))], [new AnyHeap()])]);
var store = ((Verdict.Invalid)Prover.Decide([list], isShort)).Evidence.Model.Store;
store.Iter(binding => Console.WriteLine($"{binding.Variable} = {binding.Number.IfNone(binding.Value)}"));

// One rule on one goal.
var goal = Goal.Of(theory, oneCell).IfLeft(error => throw new ArgumentException(error))[0];
foreach (var subgoal in Rules.Unfold(goal).Head.Subgoals)
{
    Console.WriteLine(subgoal);
}

// A strategy of your own. The kernel checks its proof before there is a verdict.
var step = Tactic.Apply(Rules.Close).Or(Tactic.Apply(Rules.Match)).Or(Tactic.Apply(Rules.Unfold));
var snoc = new Entailment([SymbolicHeap.Of(Ls("x", "y"))], [cell, new(["u"], [], [Ls("x", "u"), new PointsTo("u", ["y"])])]);
var mine = Prover.Decide(theory, snoc, options with { Strategy = Tactic.Cyclic(step) }).Verdict;
Expect("valid", mine);
foreach (var line in ((Verdict.Valid)mine).Evidence.Proof.Steps)
{
    Console.WriteLine($"{line.Number}. [{line.Rule}] {line.Goal}");
}

// The same in query syntax, which backtracks over the rules and over their alternatives.
var byRules = Tactic.Of((current, settle) =>
    from rule in Search.Choose<Rule>([Rules.Close, Rules.Match, Rules.Unfold])
    from alternative in Search.Choose(rule(current))
    where alternative.Subgoals.Count <= 2
    from outcome in Tactic.Solve(alternative, settle)
    select outcome);
Expect("valid", Prover.Decide(theory, snoc, options with { Strategy = Tactic.Cyclic(byRules) }).Verdict);

// The model-guided steps of the default strategy, but with the atoms tried from the last.
var fromTheEnd = Tactic.Of((current, settle) =>
    from probe in Search.Return(Probe.Of(current))
    from outcome in Search.Choose(probe.Settled)
        .Or(() => Search.Choose(probe.Suggestion).Bind(alternative => Tactic.Solve(alternative, settle)))
        .Or(() =>
            from atom in Search.Choose(Enumerable.Range(0, current.Entailment.Antecedent[0].Atoms.Count).Reverse())
            from taken in probe.TakeOff(atom, settle)
            select taken)
    select outcome);
Expect("valid", Prover.Decide(theory, document.Statements[0].Query, options with { Strategy = Tactic.Cyclic(fromTheEnd) }).Verdict);

// A strategy on goals with integers: a case split, and on each case folding, with one more unfolding in each round.
var lists = Theory.Prepare([list]).IfLeft(error => throw new ArgumentException(error));
Entailment Read(string query) =>
    (Entailment)Reader.Parse($"{list} check {query}", Language.Sl).IfLeft(error => throw new FormatException(error.ToString()))
        .Statements[0].Query;
var fold = Tactic.Apply(Rules.Unsat).Or(Tactic.Commit(Rules.Substitute, Tactic.Skip).Then(Tactic.Apply(Rules.Fold)));
Tactic Unfolding(int times) => times == 0 ? fold : fold.Or(Tactic.Apply(Rules.Unfold).Then(Unfolding(times - 1)));
var byCases = Tactic.Apply(Rules.Case(new Equal("x", Term.Nil))).Then(Tactic.Deepen(3, Unfolding)).WithinSteps(100_000);
var head = Read("list(x, n) |- n = 0 & emp | exists y. x -> y * list(y, n - 1)");
Expect("valid", Prover.Decide(lists, head, options with { IntegerStrategy = byCases }).Verdict);

// A rule from a lemma of your own. Its first subgoal is the lemma, and here the default strategy takes them all.
var byLemma = Tactic.Apply(Rules.Cut(Read("k > 0 & list(u, k) |- exists v. u -> v * list(v, k - 1)"))).Then(Strategies.Default);
Expect("valid", Prover.Decide(lists, Read("list(x, 5) |- exists y. x -> y * true"), options with { IntegerStrategy = byLemma }).Verdict);

// Lemmas for the default strategy, which proves each before it uses it.
var withLemmas = options with { Lemmas = [new Lemma("head", head)] };
Expect("valid", Prover.Decide(lists, Read("n > 0 & list(x, n) |- x != nil & true"), withLemmas).Verdict);

// Evidence can be stored, and checked again with no search.
var json = Evidence.Write(mine).IfNone("");
Expect("valid", Evidence.Verify(theory, snoc, json, Budget.Unlimited).IfLeft(refusal => new Verdict.Unknown(refusal)));

static void Expect(string expected, Verdict verdict) =>
    Console.WriteLine(verdict.ToString() == expected ? verdict : throw new InvalidOperationException($"{verdict}, not {expected}"));
