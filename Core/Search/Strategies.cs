using Cslid.Core.Analysis;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid;

/// <summary>Two compositions of the same rules.</summary>
public static class Strategies
{
    /// <summary>
    /// Looks at a typical model of each antecedent, which often refutes the goal, and otherwise shows which cases, wands and
    /// subsets the proof needs. Others are added only when a countermodel of a subgoal asks for them.
    /// Outside the decidable class it also tries lemmas and small models.
    /// </summary>
    public static Tactic Default { get; } = Tactic.Cyclic(new(Guided));

    /// <summary>Main and MainLoop in their printed order: every case first, then the bounded Factor on every boundary.</summary>
    public static Tactic Paper => Printed.Strategy;

    /// <summary>One step of the default strategy, on a normal goal.</summary>
    internal static Search<Outcome> Guided(Goal goal, Settler next) =>
        Close.Identity(goal) is { } proof
            ? Searches.Return<Outcome>(proof)
            : goal.Setting.Fit(goal.Sequent) switch
            {
                Fitting.Some some when ModelBuilder.Build(goal.Setting.Signature, some, goal.Setting.Meter) is { } sample =>
                    Observation.Of(goal.Setting, goal.Right, sample.Memory) is { } seen
                        ? Advance(goal, seen, sample.Owners, next)
                        : Searches.Return<Outcome>(new Refuted(sample.Memory)),
                Fitting.None none => Searches.Return<Outcome>(Unsat.Of(goal.Sequent, none.Branches)),
                _ => Advance(goal, null, [], next),
            };

    private static Search<Outcome> Advance(Goal goal, Observation? seen, int[] owners, Settler next)
    {
        if (goal.Left.Atoms.Length == 0)
        {
            return seen is null ? Searches.Fail<Outcome>() : Tactic.Solve(Close.Empty(goal, seen), next);
        }

        var atom = Focus.Of(goal, seen is null ? goal.Right.FirstOrDefault() : goal.Right[seen.Disjunct]);
        if (goal.Left.Atoms[atom].IsCell)
        {
            return GuidedMatch.Solve(goal, atom, seen, next);
        }

        if ((goal.Left.Atoms.Length == 1 ? atom : Focus.Wrapper(goal)) is { } call)
        {
            return Tactic.Solve(Unfold.At(goal, call), next);
        }

        var split = new Split(goal, atom);
        var first = seen is null ? null : split.Along(seen, cell => owners[cell] == atom);
        return new GuidedSplit(true, next).Solve(Covering.Of(split, first is null ? [] : [first]));
    }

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
                var split = new Split(goal, Split.FirstAtom(goal));
                return new GuidedSplit(false, next).Solve(Covering.Of(split, split.Divisions()));
            }
        );

        private static readonly Tactic MainLoop = Tactic.Pick(goal =>
            goal.Left.Atoms switch
            {
                [] => Tactic.Commit(Rules.Close, Tactic.Refute),
                [{ IsCell: false }] => Tactic.Commit(Rules.Unfold, Tactic.Fail),
                var atoms => Prepare.Then(atoms[0].IsCell ? Tactic.Commit(Rules.Match, Tactic.Fail) : SplitGroups),
            }
        );

        public static Tactic Strategy { get; } =
            Tactic.Cyclic(
                Tactic.Commit(Rules.Unsat, Tactic.Commit(Rules.CaseEqual, Tactic.Commit(Rules.CaseAllocated, MainLoop)))
            );
    }
}
