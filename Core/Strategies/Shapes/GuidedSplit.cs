using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Models;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Shapes;

/// <summary>
/// (∗), with countermodels choosing the subsets. A countermodel of the first side says which parts the rest must provide.
/// A second one joins it, and then they refute the goal, or clash on a literal, or show which division was missing.
/// </summary>
/// <param name="learns">Whether divisions are added on demand, or are all there from the start.</param>
/// <param name="next">Settles the subgoals.</param>
internal sealed class GuidedSplit(bool learns, Settler next)
{
    public Search<Outcome> Solve(SplitState state) =>
        state.Uncovered() is not { } claim ? Return<Outcome>(state.Conclude()) : Try(state, claim, first =>
            {
                var context = state.Split.Goal.Context;
                var checker = context.Checker(first.Memory);
                var holds = state.Firsts.Convert(part => checker.Satisfy(part, first.Memory.Store) is not null);
                return claim.Parts.Any(part => holds[part])
                    ? Fail<Outcome>()
                    : Try(state, state.Completing(part => holds[part]), rest => Join(state, first, rest));
            });

    private Search<Outcome> Try(SplitState state, Claim claim, Func<PartialModel, Search<Outcome>> onCountermodel)
    {
        var subgoal = state.Subgoal(claim);
        PartialModel HalfOf(Memory memory)
        {
            var (whole, formulas) = (state.Split.Goal.Sequent, subgoal.Sequent.Formulas.Then(claim.IsFirst ? state.Firsts : []));
            return new(memory.Covering(whole.Highest), new(whole, formulas.Gather(formula => formula.Occurrences())));
        }

        return next(subgoal).Bind(outcome =>
            outcome is Refuted refuted ? onCountermodel(HalfOf(refuted.Memory)) : Solve(state.With(claim, (Proved)outcome)));
    }

    private Search<Outcome> Join(SplitState state, PartialModel first, PartialModel rest)
    {
        var goal = state.Split.Goal;
        var (memory, clashes) = ModelComposition.Join(goal, first, rest);
        if (clashes.Count > 0)
        {
            return Analyse(state, clashes);
        }

        if (SatisfiedDisjunct.Of(goal.Context, goal.Sequent, memory) is not { } seen)
        {
            return Return<Outcome>(new Refuted(memory));
        }

        var isHopeless = state.Split.First.Listed.Length > 1 && state.Pairs.Length >= goal.Limits.MostDivisions;
        var division = learns && !isHopeless ? state.Split.Along(seen, cell => cell < first.Memory.Cells.Length) : null;
        return division is not null && state.With(division) is { } wider ? Solve(wider) : Fail<Outcome>();
    }

    /// <summary>
    /// Both cases go on with the claims proved so far, so the rest of the heap is not proved twice.
    /// A literal with an unsatisfiable case is best: it teaches a fact and does not branch.
    /// </summary>
    private Search<Outcome> Analyse(SplitState state, List<Literal> clashes)
    {
        var (goal, side) = (state.Split.Goal, state.Split.First);
        var splits = clashes
            .Where(literal => !goal.Facts.Entails(literal, side) && !goal.Facts.Entails(literal.Negation, side))
            .Take(goal.Limits.ClashesWeighed)
            .Select(literal => Cases.On(goal, literal, side))
            .ToList();
        var best = splits.Count > 1 ? splits.Find(split => Unsat.All(split.Premises[0]).Any()) : null;
        return Require(best ?? splits.FirstOrDefault())
            .Bind(split =>
                Tactic.Solve(split, branch =>
                    Unsat.All(branch).FirstOrDefault() is { } closing
                        ? Tactic.Solve(closing, next)
                        : Solve(state with { Split = new(branch, side) })
                )
            );
    }
}
