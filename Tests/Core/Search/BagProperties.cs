using System.Text.Json.Nodes;
using CsCheck;

namespace Cslid.Tests;

/// <summary>Entailments between random predicates on lists of keys, against the bags that they give each short list.</summary>
public sealed class BagProperties
{
    private const long Steps = 250_000;

    private static readonly Gen<RandomBags<int[]>> Updates = Gen.Frequency(
        (3, Gen.Const(new RandomBags<int[]>("{a} + T", store => [store.A, .. store.T]))),
        (1, Gen.Const(new RandomBags<int[]>("union({a}, T)", store => store.T.Contains(store.A) ? store.T : [store.A, .. store.T]))),
        (1, Gen.Const(new RandomBags<int[]>("{a, a} + T", store => [store.A, store.A, .. store.T]))));

    private static readonly Gen<RandomBags<bool>> Guards = BagGenerators.OneOf<bool>(
        new("a <= a + 1", _ => true),
        new("0 < a", store => 0 < store.A),
        new("a notin T", store => !store.T.Contains(store.A)),
        new("a <= T", store => store.T.All(member => store.A <= member)),
        new("a < T", store => store.T.All(member => store.A < member)));

    private static readonly Gen<ListPredicate> Predicates =
        Gen.Select(Guards, Updates, (guard, step) => new ListPredicate(guard, step));

    private static readonly Gen<RandomBags<bool>> Facts =
        Gen.OneOf(Gen.Const(new RandomBags<bool>("a <= a + 1", _ => true)), BagGenerators.Facts(0));

    private static readonly Gen<ListProblem> Problems =
        Gen.Select(Predicates, Predicates, Facts, Facts, (left, right, known, wanted) => new ListProblem(left, right, known, wanted));

    [Fact]
    public void VerdictsAgreeWithBruteForceAndTheirEvidenceSurvivesJson()
    {
        var valid = 0;
        var decided = Seeded.Count(Problems, 120, drawn =>
        {
            var problem = drawn.Case;
            var verdict = problem.Decide(Strategies.Default, Steps);
            if (verdict is Verdict.Unknown unknown)
            {
                Assert.NotEqual(UnknownCause.EvidenceRefused, unknown.Cause);
                return false;
            }

            valid += verdict is Verdict.Valid ? 1 : 0;
            var isRight = verdict is Verdict.Invalid(var found) ? drawn.IsRefutedBy(found.Model) : !drawn.HasSmallCountermodel;
            Assert.True(isRight, Case.Show(verdict));
            var again = Evidence.Verify(problem.Theory, problem.Query, Assert.Single(Evidence.Write(verdict)), Budget.Unlimited);
            Assert.Equal(Case.Show(verdict), again.Match(Case.Show, refusal => refusal));
            return true;
        });
        Assert.InRange(decided, 105, 120);
        Assert.InRange(valid, 15, 100);
    }

    /// <summary>Real evidence is offered, with edits, for a problem that differs in one guard and has the opposite verdict.</summary>
    [Fact]
    public void NoForgeryShowsTheOppositeVerdict()
    {
        var pairs = Seeded.Count(Gen.Select(Problems, Guards.Array[3], Gen.Int), 60, drawn =>
        {
            var (first, guards, seed) = drawn;
            var decided = guards.Prepend(first.Left.Guard)
                .Select(guard => (first with { Right = first.Left with { Guard = guard } }).Case)
                .Select(problem => (Problem: problem, Verdict: problem.Decide(Strategies.Default, Steps / 5))).ToList();
            var (proved, refuted) =
                (decided.Find(one => one.Verdict is Verdict.Valid), decided.Find(one => one.Verdict is Verdict.Invalid));
            if (proved.Problem is null || refuted.Problem is null)
            {
                return false;
            }

            RefusesAll(proved.Verdict, refuted.Problem, new(seed));
            RefusesAll(refuted.Verdict, proved.Problem, new(seed));
            return true;
        });
        Assert.InRange(pairs, 10, 60);
    }

    private static void RefusesAll(Verdict verdict, Case target, Forger forger)
    {
        var evidence = JsonNode.Parse(Assert.Single(Evidence.Write(verdict)))!.AsObject();
        foreach (var forgery in Enumerable.Range(0, 40).Select(_ => forger.Forge(evidence)).Prepend(evidence.ToJsonString()))
        {
            var outcome = Evidence.Verify(target.Theory, target.Query, forgery, new() { Steps = Steps });
            Assert.True(outcome.IsLeft, $"{forgery}\nfor\n{target}");
        }
    }

    /// <summary>In its clause, a is the key of the first cell and T the bag of the others.</summary>
    private sealed record ListPredicate(RandomBags<bool> Guard, RandomBags<int[]> Step)
    {
        public string Definition(string name) =>
            $"pred {name}(x, S) := x = nil & S = {{}} | exists y a T. {Guard} & S = {Step} & x -> node(y, a) * {name}(y, T)\n";

        /// <summary>Nothing, if it does not hold of the list.</summary>
        public int[]? BagOf(int[] keys) =>
            keys is not [var key, .. var rest] ? []
            : BagOf(rest) is { } others && new BagStore([], others, key, 0) is var store && Guard.Value(store) ? Step.Value(store)
            : null;
    }

    private sealed record ListProblem(ListPredicate Left, ListPredicate Right, RandomBags<bool> Known, RandomBags<bool> Wanted)
    {
        public Case Case =>
            new(Left.Definition("p") + Right.Definition("q"), $"check a <= a + b - b & {Known} & p(x, S) |- {Wanted} & q(x, S)");

        public bool HasSmallCountermodel =>
            BagStore.Lists.Any(keys => Left.BagOf(keys) is { } bag
                && BagStore.Small.Where(store => store.S.Length == 0).Any(store => IsRefutedBy(store with { S = bag }, keys)));

        public bool IsRefutedBy(Model model)
        {
            var (cells, keys) = (model.Heap.AsEnumerable().ToDictionary(cell => cell.Address), new List<int>());
            for (var at = model.Store.AsEnumerable().Single(binding => binding.Variable == "x").Value; at != 0;)
            {
                Assert.True(cells.Remove(at, out var cell));
                keys.Add(cell.Fields[1]);
                at = cell.Fields[0];
            }

            return cells.Count == 0 && IsRefutedBy(BagStore.Of(model), [.. keys]);
        }

        public override string ToString() => Case.ToString();

        private bool IsRefutedBy(BagStore store, int[] keys)
        {
            bool Holds(ListPredicate predicate) => predicate.BagOf(keys) is { } bag && BagGenerators.AreEqual(bag, store.S);
            return Known.Value(store) && Holds(Left) && !(Wanted.Value(store) && Holds(Right));
        }
    }
}
