namespace Cslid;

/// <summary>
/// (∗), with countermodels choosing the subsets. A countermodel of the single atom says which parts the rest must provide.
/// A second one joins it, and then they refute the goal, or clash on a literal, or show which division was missing.
/// </summary>
internal static class GuidedSplit
{
    /// <summary>Without <paramref name="learns"/>, the divisions are all there will be.</summary>
    public static Search<Outcome> Solve(Covering covering, bool learns, Solver next)
    {
        var (goal, atom) = (covering.Split.Goal, covering.Split.Atom);
        if (covering.Uncovered() is not { } claim)
        {
            return Search.Return<Outcome>(covering.Conclude());
        }

        Search<Outcome> Try(Claim attempt, Func<Half, Search<Outcome>> onCountermodel)
        {
            var subgoal = covering.Subgoal(attempt);
            var terms = subgoal.Right.Prepend(subgoal.Left).Concat(attempt.IsFirst ? covering.Firsts : []).SelectMany(f => f.Occurrences());
            return next(subgoal).Bind(outcome => outcome is Refuted refuted
                ? onCountermodel(new(refuted.Memory.Covering(goal.Sequent.Highest), [.. terms.Where(term => term > 0)]))
                : Solve(covering.With(attempt, (Proved)outcome), learns, next));
        }

        Search<Outcome> Join(Half first, Half rest) => Halves.Join(goal, first, rest) switch
        {
            (_, { } clash) => goal.Facts.Entails(clash, new(atom, true)) || goal.Facts.Entails(clash.Negation, new(atom, true))
                ? Search.Fail<Outcome>()
                : Tactic.Solve(Cases.On(goal, clash, clash.IsBinary ? -1 : atom), next),
            var (memory, _) => Observation.Of(goal.Context, goal.Right, memory) is not { } seen ? Search.Return<Outcome>(new Refuted(memory))
                : learns && covering.Split.Along(seen, cell => cell < first.Memory.Cells.Length) is { } division && covering.With(division) is { } wider
                ? Solve(wider, learns, next)
                : Search.Fail<Outcome>(),
        };

        return Try(claim, first =>
        {
            var checker = new ModelChecker(goal.Context.Signature, first.Memory.Cells, goal.Context.Meter);
            var holds = covering.Firsts.ConvertAll(part => checker.Satisfy(part, first.Memory.Store) is not null);
            return claim.Parts.Any(part => holds[part]) ? Search.Fail<Outcome>() : Try(covering.Completing(part => holds[part]), rest => Join(first, rest));
        });
    }
}
