using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using LanguageExt;

namespace Cslid;

/// <summary>A pure function from a goal to a lazy set of alternatives. Any one of them will do, with all of its subgoals.</summary>
public delegate Seq<Alternative> Rule(Goal goal);

/// <summary>One way to apply a rule: the goal follows from all of these subgoals.</summary>
public sealed class Alternative
{
    /// <param name="subgoals">The subgoals.</param>
    /// <param name="conclude">The goal's proof from theirs.</param>
    /// <param name="lift">A countermodel of the goal from one of the subgoal at an index, where there is one.</param>
    internal Alternative(Goal[] subgoals, Func<Proved[], Proved> conclude, Func<int, Memory, Memory?>? lift = null) =>
        (Premises, Conclude, Lift) = (subgoals, conclude, lift ?? (static (_, _) => null));

    /// <summary>The subgoals, in the order in which they are best tried. With none, the rule closes the goal.</summary>
    public Arr<Goal> Subgoals => new(Premises);

    internal Goal[] Premises { get; }

    internal Func<Proved[], Proved> Conclude { get; }

    internal Func<int, Memory, Memory?> Lift { get; }

    /// <summary>How many case analyses it makes.</summary>
    internal int CaseSplits { get; init; }

    /// <summary>Whether its one subgoal is the goal.</summary>
    internal bool IsIdentity { get; private init; }

    internal static Alternative Identity(Goal goal) => new([goal], proofs => proofs[0], (_, memory) => memory) { IsIdentity = true };

    internal static Alternative Closing(Proved proof) => new([], _ => proof);

    /// <summary>A rule that changes only the antecedent, and whose conclusion has the countermodels of its premises.</summary>
    internal static Alternative OnLeft(Goal goal, Inference inference, Formula[] antecedents, IInvariants? assumed = null) =>
        new(
            antecedents.Convert(goal.WithLeft),
            premises => Proved.By(goal.Sequent, premises.Gather(premise => premise.Used), inference, premises, assumed),
            (_, memory) => memory.Covering(goal.Sequent.Highest)
        )
        {
            CaseSplits = inference is Inference.Case or Inference.Inside or Inference.Compare ? 1 : 0,
        };

    /// <summary>The same, with the premises that the kernel asks for.</summary>
    internal static Alternative OnLeft(Goal goal, Inference inference, Demand demand, IInvariants? assumed = null) =>
        OnLeft(goal, inference, demand.Obligations.Convert(premise => premise.Goal.Left), assumed);

    /// <summary>A rule that replaces the disjuncts by stronger ones.</summary>
    internal static Alternative OnRight(Goal goal, RefinedDisjunct[] refined) =>
        new(
            [goal.With(goal.Sequent.WithRight(refined.Convert(disjunct => disjunct.Formula)))],
            premises => RefinedDisjunct.Conclude(goal.Sequent, premises[0].Used.Convert(i => refined[i]), _ => premises[0]),
            (_, memory) => IfRefuting(goal, memory)
        );

    /// <summary>The lift of a rule that may lose validity.</summary>
    internal static Memory? IfRefuting(Goal goal, Memory memory) =>
        memory.Covering(goal.Sequent.Highest) is var covering && SatisfiedDisjunct.Refutes(goal.Context, goal.Sequent, covering)
            ? covering
            : null;

    /// <summary>The same step, whose subgoal <c>i</c> is this one's <c>order[i]</c>.</summary>
    internal Alternative Reordered(int[] order)
    {
        Proved[] AsGiven(Proved[] proofs) => Arrays.Range(0, order.Length).Convert(at => proofs[Array.IndexOf(order, at)]);
        return new(order.Convert(at => Premises[at]), proofs => Conclude(AsGiven(proofs)), (i, memory) => Lift(order[i], memory))
        {
            CaseSplits = CaseSplits,
        };
    }

    /// <summary>
    /// This step and then one on each subgoal, as a single step. The function also gets the subgoal's position. There is no result
    /// as soon as it has none.
    /// </summary>
    internal Alternative? Then(Func<Goal, int, Alternative?> next)
    {
        if (IsIdentity)
        {
            return next(Premises[0], 0);
        }

        var (steps, starts) = (new Alternative[Premises.Length], new int[Premises.Length + 1]);
        for (var i = 0; i < steps.Length; i++)
        {
            if (next(Premises[i], i) is not { } step)
            {
                return null;
            }

            (steps[i], starts[i + 1]) = (step, starts[i] + step.Premises.Length);
        }

        Proved ConcludeAll(Proved[] proofs) =>
            Conclude(Arrays.Range(0, steps.Length).Convert(i => steps[i].Conclude(proofs[starts[i]..starts[i + 1]])));
        Memory? LiftThrough(int premise, Memory memory)
        {
            var i = Array.FindLastIndex(starts, start => start <= premise);
            return steps[i].Lift(premise - starts[i], memory) is { } lifted ? Lift(i, lifted) : null;
        }

        return new(steps.Gather(step => step.Premises), ConcludeAll, LiftThrough)
        {
            CaseSplits = CaseSplits + steps.Total(step => step.CaseSplits),
        };
    }

    internal Alternative? Then(Func<Goal, Alternative?> next) => Then((subgoal, _) => next(subgoal));
}
