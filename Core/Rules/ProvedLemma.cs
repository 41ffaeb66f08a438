using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Rules;

/// <summary>An entailment with its proof. A hypothesis is an ancestor, whose proof is the one under way.</summary>
internal sealed record ProvedLemma(Sequent Statement, Proved Proof)
{
    public bool IsHypothesis => Proof.Target is Companion { IsOpen: true };

    /// <summary>The induction hypothesis of a goal whose proof is under way.</summary>
    public static ProvedLemma Hypothesis(Companion companion)
    {
        var statement = companion.Goal.Sequent;
        var all = Arrays.Range(0, statement.Right.Length);
        return new(statement, new(companion, Renaming.Identity(statement.Highest), all, [companion]));
    }

    /// <summary>The ancestors of the goal that can serve as hypotheses.</summary>
    public static IEnumerable<ProvedLemma> Hypotheses(Goal goal)
    {
        for (var ancestor = goal.Ancestor; ancestor is not null; ancestor = ancestor.Goal.Ancestor)
        {
            if (ancestor.Goal.Sequent.Formulas.All(Clause.IsPlain))
            {
                yield return Hypothesis(ancestor);
            }
        }
    }
}
