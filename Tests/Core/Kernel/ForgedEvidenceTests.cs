namespace Cslid.Tests;

/// <summary>Evidence in format 1, written to fool or exhaust the kernel.</summary>
public sealed class ForgedEvidenceTests
{
    [Fact]
    public void ABasePairMayNotAllocateAnAddressTwice()
    {
        string Forged(string literals) => $$"""
            {"added":[],"predicates":1,"table":[[0,[[true,[{{literals}}]]]]],"roots":[[0,[0,1]]],
             "nodes":[{"goal":[[[[0,[1]]],[]]],"rule":"unsat","branches":[0],"premises":[]}]}
            """;
        var problem = new Case("pred one(x) := x -> nil", "check one(x) |- emp");
        Assert.Contains("repeated", Refusal(problem, Forged("[2,1,0],[2,1,0]")), StringComparison.Ordinal);
        Assert.Contains("not refuted", Refusal(problem, Forged("[2,1,0]")), StringComparison.Ordinal);
    }

    [Fact]
    public void LemmaMovesMayNotPushAnExistentialOutOfRange()
    {
        var moves = string.Join(',', Enumerable.Repeat("""["lemma",[[[],[]],[[],[[1,0,-65001]]]],[0]]""", 40_000));
        var forged = $$"""
            {"added":[],"predicates":0,"table":[],"roots":[[0,[0,1]]],"nodes":[{"goal":[[[[-1,[1,1]]],[]],[[],[]]],
             "rule":"refine","disjuncts":[[[[[-1,[1,1]]],[]],[{{moves}}]]],"premises":[]}]}
            """;
        Assert.Contains("variables", Refusal(new Case("", "check x -> x |- emp"), forged), StringComparison.Ordinal);
    }

    [Fact]
    public void MatchingManyHolesCountsAgainstTheBudget()
    {
        string Wand(Func<int, int> hole, int last) =>
            $"[[[0,[1],[{string.Concat(Enumerable.Range(1, 15).Select(i => $"[0,[{hole(i)}]],"))}[0,[{last}]]],[]]],[]]";
        var forged = $$"""
            {"added":[],"predicates":1,"table":[[0,[[true,[[2,1,0]]]]]],"roots":[[0,[0,1]]],"nodes":[
             {"goal":[[[[0,[1]]],[]]],"rule":"refine","disjuncts":[],"premises":[[0,[0,1]]]},
             {"goal":[[[[0,[1]]],[]],{{Wand(i => 1 - (2 * i), -1)}}],"rule":"refine","disjuncts":[[{{Wand(i => i, 16)}},[]]],"premises":[[0,[0,1]]]}]}
            """;
        Assert.Equal("the step budget ran out", Refusal(new Case("pred one(x) := x -> nil", "check one(x) |- emp"), forged));
    }

    [Fact]
    public void AnAddedPredicateMayNotHaveMillionsOfParameters()
    {
        const string Forged = """{"added":[{"name":"wide","arity":4000000,"clauses":[]}],"predicates":1,"table":[],"roots":[],"nodes":[]}""";
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.NotEqual("accepted", Refusal(new Case("", "check x -> x |- emp"), Forged));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private static string Refusal(Case problem, string evidence) =>
        Evidence.Verify(problem.Theory, problem.Query, evidence, new() { Steps = 2_000_000 })
            .Match(_ => "accepted", refusal => refusal);
}
