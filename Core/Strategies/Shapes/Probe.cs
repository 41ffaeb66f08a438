using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using Cslid.Core.Strategies.Shapes;
using LanguageExt;

namespace Cslid;

/// <summary>
/// What a typical model of a goal's antecedent shows. It may settle the goal, and otherwise it guides the next step.
/// The steps expect a normal goal, as <see cref="Tactic.Cyclic"/> gives them. A goal with integers gets no model, and so less guidance.
/// </summary>
public sealed class Probe
{
    private readonly Goal goal;
    private readonly Outcome? outcome;

    // How the model satisfies a disjunct, and the atom that each of its cells came from. A ↓ may leave a goal without one.
    private readonly SatisfiedDisjunct? seen;
    private readonly int[] owners = [];
    private int? focus;

    private Probe(Goal goal)
    {
        (this.goal, outcome) = (goal, Close.Identity(goal));
        switch (outcome is null ? goal.Context.Fit(goal.Sequent) : null)
        {
            case BasePairSat.Unsat unsat:
                outcome = Unsat.Of(goal.Sequent, unsat.Branches);
                break;
            case BasePairSat.Sat sat when goal.HasIntegers || NeedsNoModel(sat):
                break;
            case BasePairSat.Sat sat when ModelBuilder.Build(goal.Context.Signature, sat, goal.Context.Meter) is { } sample:
                (seen, owners) = (SatisfiedDisjunct.Of(goal.Context, goal.Sequent, sample.Memory), sample.Owners);
                outcome = seen is null ? new Refuted(sample.Memory) : goal.Left.HasTrue ? Lean(sample.Memory) : Least();
                break;
        }
    }

    /// <summary>
    /// The outcome, if a disjunct repeats the antecedent, if that has no model, or if its typical one is a countermodel.
    /// </summary>
    public Option<Outcome> Settled => outcome is null ? default : Option<Outcome>.Some(outcome);

    /// <summary>The rule to apply before any atom comes off: a case analysis on the empty heap, or the unfolding of a call.</summary>
    public Option<Alternative> Suggestion => Suggest() is { } alternative ? Option<Alternative>.Some(alternative) : default;

    /// <summary>The atom that is best taken off next, as a position in the antecedent of <see cref="Goal.Entailment"/>.</summary>
    public int Focus => focus ??= AtomSelection.Of(goal, Disjunct);

    /// <summary>The step of the default strategy.</summary>
    internal static Tactic Step { get; } = new((goal, settle) => Of(goal).Advance(settle));

    /// <summary>Whether the goal has no ancestor but itself.</summary>
    private bool IsFirst => goal.Ancestor?.Goal.Ancestor is null;

    private Formula? Disjunct => seen is null ? goal.Right.FirstOrDefault() : goal.Right[seen.Disjunct];

    /// <summary>Looks at the goal.</summary>
    public static Probe Of(Goal goal) => new(goal);

    /// <summary>
    /// Takes an atom off both sides: a cell by (∗↦), and any other by (∗). Models choose the wands, cases and subsets.
    /// There is no result if there is no such atom, or if it is no cell and has no other atom beside it.
    /// </summary>
    public Search<Outcome> TakeOff(int atom, Settler settle)
    {
        var atoms = goal.Left.Atoms;
        if (!atoms.HasIndex(atom) || (atoms.Length == 1 && !atoms[atom].IsCell))
        {
            return Search.Fail<Outcome>();
        }

        return atoms[atom].IsCell ? GuidedMatch.Solve(goal, atom, seen, settle) : Cut(Side.Of(atom), settle);
    }

    private Search<Outcome> Advance(Settler settle) =>
        outcome is not null ? Search.Return(outcome)
        : goal.IsLarge && goal.MayBisect && !goal.Left.HasTrue ? Bisect(Bisection.Of(goal, Disjunct), settle)
        : RemoveOneAtom(settle);

    /// <summary>If the cut fails, a summary of one side may make the next one easier. Single atoms are the last resort.</summary>
    private Search<Outcome> Bisect(Side side, Settler settle) =>
        Cut(side, settle)
            .Or(() => Search.Choose(new[] { side.Other, side }.SelectMany(part => Summarize.Of(goal, part)))
                .Bind(summary => Tactic.Solve(summary, settle)))
            .Or(() => RemoveOneAtom(subgoal => settle(subgoal.WithoutBisection())))
            .Once();

    private Search<Outcome> RemoveOneAtom(Settler settle) =>
        Suggest() is { } alternative ? Tactic.Solve(alternative, settle) : TakeOff(Focus, settle);

    private Search<Outcome> Cut(Side side, Settler settle)
    {
        var split = new Split(goal, side);
        var first = seen is null ? null : split.Along(seen, cell => side.Contains(owners[cell]));
        return new GuidedSplit(true, settle).Solve(SplitState.Of(split, first is null ? [] : [first]));
    }

    /// <summary>
    /// Whether to go on without a model, because it would be far larger than the goal and the next step is evident.
    /// Otherwise a long chain of definitions would be unfolded to its end at each link. The first goal always gets its model.
    /// </summary>
    private bool NeedsNoModel(BasePairSat.Sat sat) =>
        !IsFirst
        && goal.Right.Length > 0
        && sat.Size() > goal.Limits.UnfoldingsPerAtom * (long)goal.Left.Atoms.Length
        && (goal.Left.Atoms is [{ IsCall: true }]
            || (goal.Left.Atoms.Count(atom => atom.IsCell) == 1 && IsEvident(Split.FirstAtom(goal))));

    private bool IsEvident(int cell) => new Match(goal, cell).Evident().Length > 0;

    /// <summary>A disjunct that asks for some allocated address may fail once <c>true</c> has only the cells that it must.</summary>
    private Refuted? Lean(Memory memory) =>
        goal.Right.Any(disjunct => disjunct.Pure.Any(literal => literal.IsDown && literal.HasBound))
        && JunkCells.Without(memory, address => !memory.Store.Contains(address)) is var lean
        && SatisfiedDisjunct.Of(goal.Context, goal.Sequent, lean) is null
            ? new(lean)
            : null;

    /// <summary>
    /// The first goal, if it is large, also gets its least typical model, which the cases might take very long to reach.
    /// </summary>
    private Refuted? Least()
    {
        var context = goal.Context;
        IReadOnlyList<BasePairDerivation> RarestFirst(Symbol symbol) => [.. (context.Derivations[symbol.Index] ?? []).Reverse()];
        Sample? Build() =>
            BasePairSat.Of(goal.Left, goal.Sequent.Highest, RarestFirst, context.Limits, context.Meter) is BasePairSat.Sat sat
                ? ModelBuilder.Build(context.Signature, sat, context.Meter)
                : null;
        return goal.IsLarge
            && IsFirst
            && context.Meter.Until(context.Meter.Steps + (goal.Limits.UnfoldingsPerAtom * (long)goal.Left.Size), Build) is { } sample
            && SatisfiedDisjunct.Of(context, goal.Sequent, sample.Memory) is null
                ? new(sample.Memory)
                : null;
    }

    private Alternative? Suggest() =>
        goal.Left.Atoms switch
        {
            [] or [{ IsTrue: true }] => seen is null ? null : Close.Empty(goal, seen),
            [{ IsCall: true }] => Unfold.At(goal, 0),
            var atoms => atoms[Focus].IsCall && AtomSelection.Wrapper(goal) is { } call ? Unfold.At(goal, call) : null,
        };
}
