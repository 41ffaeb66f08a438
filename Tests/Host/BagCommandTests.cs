namespace Cslid.Tests;

/// <summary>Bags through the commands, from the text to the verdict.</summary>
public sealed class BagCommandTests : IDisposable
{
    private const string Stack = "pred stack(x, K) := x = nil & K = {} | exists y k R. K = {k} + R & x -> entry(y, k) * stack(y, R)\n";

    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public void AStoreHasSortedArrays()
    {
        space["a.sl"] = "pred any(S) := emp sat K = {3, -1, 3} & A = {x, nil} & x -> nil * any(E) sat any({1})";
        var store = space.Run("check ~/a.sl --json").Json[0].GetProperty("model").GetProperty("store");
        var bags = string.Join(' ', "KAE".Select(name => store.GetProperty($"{name}")));
        Assert.Equal($"[-1,3,3] [0,{store.GetProperty("x")}] []", bags);
    }

    [Fact]
    public Task ModelsAndValuesAreWrittenAsCvc5Does()
    {
        space.Input = """
            (declare-sort Loc 0) (declare-const L (Set Loc)) (declare-const unused (Bag Loc))
            (declare-const S (Set Int)) (declare-const B (Bag Int))
            (assert (= S (set.insert 2 (- 1) (set.singleton 2))))
            (assert (= B (bag.union_disjoint (bag 5 20) (bag 0 1))))
            (assert (= L (set.singleton (as nil Loc))))
            (check-sat)
            (get-model)
            (get-value ((set.minus S (set.singleton 2)) (set.inter S (set.singleton 7)) (set.member (as nil Loc) L)))
            (get-value ((bag.union_max B (bag 0 3)) (bag.difference_subtract B (bag 5 30)) (bag.subbag (bag 0 2) B)))
            (get-value ((forall ((k Int)) (=> (set.member k S) (< k 2))) (forall ((k Int)) (<= (bag.count k B) 1))))
            """;
        return Verify(space.Run("smt").ToString());
    }

    [Theory]
    [InlineData("(declare-const S (Set Int)) (assert (set.member 1 (set.minus S (set.singleton 1))))", "unsat")]
    [InlineData("(assert (exists ((S (Set Int))) (set.member 1 (set.minus S (set.singleton 1)))))", "unsat")]
    [InlineData("(declare-const S (Bag Int)) (assert (bag.member 1 (bag.difference_subtract S (bag 1 1))))", "sat")]
    public void OnlyABagHasRepeats(string script, string answer)
    {
        space.Input = $"{script} (check-sat)";
        Assert.Equal($"{answer}\n", space.Run("smt").Out);
    }

    [Fact]
    public void ConvertingKeepsTheVerdicts()
    {
        space["a.sl"] = Stack + """
            pred apart(A, B) := A - B = A
            check x -> entry(y, k) * stack(y, K) |- stack(x, K + {k})
            check x -> entry(y, k) * stack(y, K) |- stack(x, union(K, {k}))
            sat apart(K, K) & K != {}
            sat K < L & L <= K & 0 in K & not (L is set)
            sat x in K & K subset {nil} & x -> nil
            """;
        space["b.smt2"] = space.Run("convert --to smt2 ~/a.sl").Out;
        space["c.sl"] = space.Run("convert --to sl ~/b.smt2").Out;
        string[] verdicts = ["valid", "invalid", "unsat", "unsat", "unsat"];
        Assert.Equal([.. verdicts, .. verdicts, .. verdicts], space.Run("check ~/a.sl ~/b.smt2 ~/c.sl --json").Each("verdict"));
    }

    [Fact]
    public Task ServeAnswersWithBags()
    {
        space.Input = $$"""
            {{Stack}};
            check stack(x, A - B) |- stack(x, A - inter(A, B));
            sat stack(x, n) & n > 0 & n = 1;
            sat stack(x, {7, 7});
            frame k in K & stack(x, K) * y -> nil |- y -> nil;
            """;
        return Verify(space.Run("serve --no-times").ToString());
    }

    [Fact]
    public Task ClassifyPrintsInvariantsWithBags()
    {
        space["a.sl"] = """
            pred upto(x, hi, K) := x = nil & K = {}
              | exists y k R. k <= hi & K = {k} + R & x -> entry(y, k) * upto(y, k - 1, R)
            """;
        return Verify(space.Run("classify ~/a.sl").ToString());
    }
}
