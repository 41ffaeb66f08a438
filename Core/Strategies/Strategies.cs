using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using Cslid.Core.Strategies.Shapes;

namespace Cslid;

/// <summary>Two compositions of the same rules.</summary>
public static class Strategies
{
    /// <summary>
    /// One step of <see cref="Default"/> on a normal goal: what its <see cref="Probe"/> settles, suggests or takes off.
    /// </summary>
    public static Tactic Guided { get; } = new((goal, settle) => Probe.Of(goal).Advance(settle));

    /// <summary>
    /// Looks at a typical model of each antecedent, which often refutes the goal, and otherwise shows which cases, wands and
    /// subsets the proof needs. Others are added only when a countermodel of a subgoal asks for them.
    /// Outside the decidable class it also tries lemmas and small models.
    /// </summary>
    public static Tactic Default { get; } = Tactic.Cyclic(Guided);

    /// <summary>Main and MainLoop in their printed order: every case first, then the bounded Factor on every boundary.</summary>
    public static Tactic Paper => Printed.Strategy;

    /// <summary>A class of its own, so that the default strategy does not pay for building this one.</summary>
    private static class Printed
    {
        private static readonly Tactic Prepare = Tactic
            .Commit(Rules.Factor, Tactic.Skip)
            .Then(Tactic.Commit(Rules.Amalg, Tactic.Skip));

        // Rules.Split lists every way to answer the subsets. Countermodels pick the one that works, and give the "No".
        private static readonly Tactic SplitGroups = new(
            (goal, next) =>
            {
                var split = new Split(goal, Side.Of(Split.FirstAtom(goal)));
                return new GuidedSplit(false, next).Solve(SplitState.Of(split, split.Divisions()));
            }
        );

        private static readonly Tactic MainLoop = Tactic.Pick(goal =>
            goal.Left.Atoms switch
            {
                [] or [{ IsTrue: true }] => Tactic.Commit(Rules.Close, Tactic.Refute),
                [{ IsCall: true }] => Tactic.Commit(Rules.Unfold, Tactic.Fail),
                var atoms => Prepare.Then(atoms[0].IsCell ? Tactic.Commit(Rules.Match, Tactic.Fail) : SplitGroups),
            }
        );

        public static Tactic Strategy { get; } =
            Tactic.Cyclic(
                Tactic.Commit(Rules.Unsat, Tactic.Commit(Rules.CaseEqual, Tactic.Commit(Rules.CaseAllocated, MainLoop)))
            );
    }
}
