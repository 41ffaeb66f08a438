using Cslid.Core.Kernel.Models;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Shapes;

/// <summary>
/// Match on demand. It starts from the evident remainders. A countermodel of the premise, with the cell put back, either
/// refutes the goal or shows which remainder was missing.
/// </summary>
internal static class GuidedMatch
{
    public static Search<Outcome> Solve(Goal goal, int cell, SatisfiedDisjunct? seen, Settler next)
    {
        var match = new Match(goal, cell);
        Search<Outcome> Case(Literal literal) => Tactic.Solve(Cases.On(goal, literal), next);

        Search<Outcome> Learn(Remainder[] known, SatisfiedDisjunct satisfied, bool isTried) =>
            match.Along(satisfied) switch
            {
                { } found when Array.FindIndex(found.Guards, guard => guard.IsEqual) is >= 0 and var i => Case(
                    found.Guards[i]
                ),
                { } found when !known.Any(old => old.Rest.Equals(found.Rest) && old.Guards.SequenceEqual(found.Guards)) =>
                    Try([.. known, found]),
                _ => isTried ? Fail<Outcome>() : Try(known),
            };

        Search<Outcome> Recheck(Remainder[] known, Memory memory) =>
            !(memory.Cells.Length > goal.Limits.RecheckedCells && match.AreAll(known))
            && SatisfiedDisjunct.Of(goal.Context, goal.Sequent, memory) is { } satisfied
                ? Learn(known, satisfied, true)
                : Return<Outcome>(new Refuted(memory));

        Search<Outcome> Try(Remainder[] known) =>
            next(match.Premise(known))
                .Bind(outcome =>
                    outcome is Proved proved
                        ? Guard(goal, proved.Used.Convert(i => known[i]), proved)
                        : Recheck(known, match.Extend(((Refuted)outcome).Memory))
                );

        // The premise holds whatever the guards say. Each guard that is not known leaves the case in which it fails.
        Search<Outcome> Guard(Goal guarded, Remainder[] used, Proved premise)
        {
            if (used.Gather(remainder => remainder.Guards).Keep(guard => !guarded.Facts.Entails(guard)) is not [var open, ..])
            {
                return Return<Outcome>(match.Conclude(guarded.Sequent, used, premise));
            }

            var split = Cases.On(guarded, open.Negation);
            return Tactic.Solve(split, branch => branch == split.Premises[0] ? next(branch) : Guard(branch, used, premise));
        }

        if (match.OpenPlacement() is { } placement)
        {
            return Case(placement);
        }

        var evident = match.Evident();
        return seen is null || evident.Any(remainder => remainder.Refined.Source == seen.Disjunct)
            ? Try(evident)
            : Learn(evident, seen, false);
    }
}
