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
    internal Alternative(Goal[] subgoals, Func<Proved[], Proved> conclude, Func<int, Memory, Memory?> lift) =>
        (Premises, Conclude, Lift) = (subgoals, conclude, lift);

    /// <summary>The subgoals. With none, the rule closes the goal.</summary>
    public Arr<Goal> Subgoals => new(Premises);

    internal Goal[] Premises { get; }

    internal Func<Proved[], Proved> Conclude { get; }

    internal Func<int, Memory, Memory?> Lift { get; }

    internal bool IsCaseSplit { get; private init; }

    internal static Alternative Closing(Proved proof) => new([], _ => proof, (_, _) => null);

    /// <summary>A rule that changes only the antecedent, and whose conclusion has the countermodels of its premises.</summary>
    internal static Alternative OnLeft(Goal goal, Inference inference, Formula[] antecedents) =>
        new(
            antecedents.Convert(goal.WithLeft),
            premises => Proved.By(goal.Sequent, premises.Gather(premise => premise.Used), inference, premises),
            (_, memory) => memory.Covering(goal.Sequent.Highest)
        )
        {
            IsCaseSplit = inference is Inference.Case or Inference.Inside,
        };

    /// <summary>A rule that replaces the disjuncts by stronger ones.</summary>
    internal static Alternative OnRight(Goal goal, RefinedDisjunct[] variants) =>
        new(
            [goal.With(goal.Sequent.WithRight(variants.Convert(variant => variant.Formula)))],
            premises => RefinedDisjunct.Conclude(goal.Sequent, premises[0].Used.Convert(i => variants[i]), _ => premises[0]),
            (_, memory) => IfRefuting(goal, memory)
        );

    /// <summary>The lift of a rule that may lose validity.</summary>
    internal static Memory? IfRefuting(Goal goal, Memory memory) =>
        memory.Covering(goal.Sequent.Highest) is var covering && SatisfiedDisjunct.Refutes(goal.Context, goal.Sequent, covering)
            ? covering
            : null;
}
