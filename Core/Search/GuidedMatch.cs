namespace Cslid;

/// <summary>
/// Match on demand. It starts from the evident remainders. A countermodel of the premise, with the cell put back, either
/// refutes the goal or shows which remainder was missing.
/// </summary>
internal static class GuidedMatch
{
    public static Search<Outcome> Solve(Goal goal, int cell, Observation? seen, Solver next)
    {
        var match = new Match(goal, cell);
        Search<Outcome> Case(Literal literal) => Tactic.Solve(Cases.On(goal, literal), next);

        Search<Outcome> Learn(List<Remainder> known, Observation observation) => match.Along(observation) switch
        {
            { } found when Array.FindIndex(found.Guards, guard => guard.Relation == Relation.Equal) is >= 0 and var i => Case(found.Guards[i]),
            { } found when !known.Exists(old => old.Rest.Equals(found.Rest) && old.Guards.SequenceEqual(found.Guards)) => Try([.. known, found]),
            _ => Search.Fail<Outcome>(),
        };

        Search<Outcome> Try(List<Remainder> known) => next(match.Premise(known)).Bind(outcome => outcome switch
        {
            Proved proved => Guard(goal, Array.ConvertAll(proved.Used, i => known[i]), proved),
            _ when match.Extend(((Refuted)outcome).Memory) is var memory =>
                Observation.Of(goal.Context, goal.Right, memory) is { } observation ? Learn(known, observation) : Search.Return<Outcome>(new Refuted(memory)),
            _ => Search.Fail<Outcome>(),
        });

        // The premise holds whatever the guards say. Each guard that is not known leaves the case in which it fails.
        Search<Outcome> Guard(Goal guarded, Remainder[] used, Proved premise)
        {
            if (used.SelectMany(remainder => remainder.Guards).Where(guard => !guarded.Facts.Entails(guard)).Take(1).ToArray() is not [var open])
            {
                return Search.Return<Outcome>(match.Conclude(guarded.Sequent, used, premise));
            }

            var split = Cases.On(guarded, open.Negation);
            return Tactic.Solve(split, branch => branch == split.Premises[0] ? next(branch) : Guard(branch, used, premise));
        }

        return match.OpenPlacement() is { } placement ? Case(placement)
            : match.Evident() is var evident && seen is not null && !evident.Exists(r => r.Variant.Source == seen.Disjunct)
            ? Learn(evident, seen)
            : Try(evident);
    }
}
