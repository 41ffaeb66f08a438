using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Search;

/// <summary>
/// (∗), with countermodels choosing the subsets. A countermodel of the first side says which parts the rest must provide.
/// A second one joins it, and then they refute the goal, or clash on a literal, or show which division was missing.
/// </summary>
/// <param name="learns">Whether divisions are added on demand, or are all there from the start.</param>
/// <param name="next">Settles the subgoals.</param>
internal sealed class GuidedSplit(bool learns, Settler next)
{
    private const int ClashesWeighed = 4;

    // A cut between two large sides that needs more divisions is given up, for one around a single atom.
    private const int MostDivisions = 8;

    public Search<Outcome> Solve(Covering covering) =>
        covering.Uncovered() is not { } claim ? Return<Outcome>(covering.Conclude()) : Try(covering, claim, first =>
            {
                var setting = covering.Split.Goal.Setting;
                var checker = setting.Checker(first.Memory);
                var holds = covering.Firsts.Convert(part => checker.Satisfy(part, first.Memory.Store) is not null);
                return claim.Parts.Any(part => holds[part])
                    ? Fail<Outcome>()
                    : Try(covering, covering.Completing(part => holds[part]), rest => Join(covering, first, rest));
            });

    private Search<Outcome> Try(Covering covering, Claim claim, Func<Half, Search<Outcome>> onCountermodel)
    {
        var subgoal = covering.Subgoal(claim);
        Half HalfOf(Memory memory)
        {
            var (whole, formulas) = (covering.Split.Goal.Sequent, subgoal.Sequent.Formulas.Then(claim.IsFirst ? covering.Firsts : []));
            return new(memory.Covering(whole.Highest), new(whole, formulas.Gather(formula => formula.Occurrences())));
        }

        return next(subgoal).Bind(outcome =>
            outcome is Refuted refuted ? onCountermodel(HalfOf(refuted.Memory)) : Solve(covering.With(claim, (Proved)outcome)));
    }

    private Search<Outcome> Join(Covering covering, Half first, Half rest)
    {
        var goal = covering.Split.Goal;
        var (memory, clashes) = Halves.Join(goal, first, rest);
        if (clashes.Count > 0)
        {
            return Analyse(covering, clashes);
        }

        if (Observation.Of(goal.Setting, goal.Sequent, memory) is not { } seen)
        {
            return Return<Outcome>(new Refuted(memory));
        }

        var isHopeless = covering.Split.First.Listed.Length > 1 && covering.Pairs.Length >= MostDivisions;
        var division = learns && !isHopeless ? covering.Split.Along(seen, cell => cell < first.Memory.Cells.Length) : null;
        return division is not null && covering.With(division) is { } wider ? Solve(wider) : Fail<Outcome>();
    }

    /// <summary>
    /// Both cases go on with the claims proved so far, so the rest of the heap is not proved twice.
    /// A literal with an unsatisfiable case is best: it teaches a fact and does not branch.
    /// </summary>
    private Search<Outcome> Analyse(Covering covering, List<Literal> clashes)
    {
        var (goal, side) = (covering.Split.Goal, covering.Split.First);
        var splits = clashes
            .Where(literal => !goal.Facts.Entails(literal, side) && !goal.Facts.Entails(literal.Negation, side))
            .Take(ClashesWeighed)
            .Select(literal => Cases.On(goal, literal, side))
            .ToList();
        var best = splits.Count > 1 ? splits.Find(split => Unsat.All(split.Premises[0]).Any()) : null;
        return Require(best ?? splits.FirstOrDefault())
            .Bind(split =>
                Tactic.Solve(split, branch =>
                    Unsat.All(branch).FirstOrDefault() is { } closing
                        ? Tactic.Solve(closing, next)
                        : Solve(covering with { Split = new(branch, side) })
                )
            );
    }
}
