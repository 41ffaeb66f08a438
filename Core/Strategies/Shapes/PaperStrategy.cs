using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using static Cslid.Rules;
using static Cslid.Tactic;

namespace Cslid.Core.Strategies.Shapes;

/// <summary>The algorithm of the paper's section 10, step by step.</summary>
internal static class PaperStrategy
{
    private static readonly Tactic Prepare = Commit(Cslid.Rules.Factor, Skip).Then(Commit(Cslid.Rules.Amalg, Skip));

    // Rules.Split lists every way to answer the subsets. Countermodels pick the one that works, and give the "No".
    private static readonly Tactic SplitGroups = new((goal, next) =>
    {
        var split = new Split(goal, Side.Of(Rules.Split.FirstAtom(goal)));
        return new GuidedSplit(false, next).Solve(SplitState.Of(split, split.Divisions()));
    });

    private static readonly Tactic MainLoop = Pick(goal => goal.Left.Atoms switch
    {
        [] or [{ IsTrue: true }] => Commit(Cslid.Rules.Close, Refute),
        [{ IsCall: true }] => Commit(Cslid.Rules.Unfold, Fail),
        var atoms => Prepare.Then(atoms[0].IsCell ? Commit(Cslid.Rules.Match, Fail) : SplitGroups),
    });

    public static Tactic Tactic { get; } = Cyclic(Commit(Cslid.Rules.Unsat, Commit(CaseEqual, Commit(CaseAllocated, MainLoop))));
}
