using Cslid.Core.Kernel;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Models;

/// <summary>The model finders as tactics.</summary>
internal static class Countermodels
{
    /// <summary>Refutes a goal without integers by a short unfolding of its antecedent, within about so many steps.</summary>
    public static Tactic Small(long steps) =>
        new((goal, _) => Require<Outcome>(SmallModels.Find(goal, steps) is { } memory ? new Refuted(memory) : null));

    /// <summary>
    /// Gives the search for a countermodel of the query one turn of about so many steps, on each of its goals that is not finished and
    /// has had no such turn. So a goal that is hard to prove does not hold up a later one that is easy to refute.
    /// </summary>
    public static Tactic WithIntegers(long steps) => OfQuery((turns, _, state) => turns.Next(state.FinishedGoals, steps));

    /// <summary>Tries the smallest unfolding of a large goal of the query and a roomy one, and if asked, other values for them.</summary>
    public static Tactic Greedy(bool varies) =>
        OfQuery((turns, goal, _) =>
            turns.Search.Skim(goal.Sequent, goal.Limits.FirstInductionSteps + (goal.Limits.GreedyStepsPerAtom * goal.Left.Size), varies))
            .When(goal => goal.Prepared.Problem.Goals.Contains(goal.Sequent));

    /// <summary>
    /// Looks for a countermodel of a goal of the query that also satisfies some pure facts, which must give the antecedent's conditions.
    /// Cells are their own model, and checking that takes no search.
    /// </summary>
    public static Tactic InCase(Formula facts, long steps) =>
        OfQuery((turns, goal, _) =>
        {
            var narrowed = goal.Sequent.WithLeft(goal.Left.WithAtoms(goal.Antecedent.Spatial).Star(facts));
            var enough = steps + (goal.Limits.GreedyStepsPerAtom * narrowed.Left.Size);
            return narrowed.Left.Atoms.Any(atom => atom.IsCall) ? turns.Search.Find(narrowed, steps) : turns.Search.Skim(narrowed, enough, varies: true);
        }).When(goal => goal.Sequent.Highest <= goal.Prepared.Problem.Highest && goal.Prepared.Problem.Goals.Contains(goal.Sequent));

    private static Tactic OfQuery(Func<Turns, Goal, SearchState, Finding?> find) =>
        new((goal, _) => State.Bind(state =>
        {
            IterativeDeepening.IsOutside(goal, state);
            var turns = state.Local(() => new Turns(new(goal.Prepared, goal.Meter), goal.Prepared.Problem.Goals));
            return Require<Outcome>(find(turns, goal, state) is { } model ? new Decided(model) : null);
        }));

    private sealed record Turns(ModelSearch Search, Sequent[] Goals)
    {
        private long longest;

        public Finding? Next(int first, long steps)
        {
            if (steps <= longest)
            {
                return null;
            }

            longest = steps;
            return Goals.Skip(first).Where(goal => !Search.IsOver(goal)).Select(goal => Search.Find(goal, steps))
                .FirstOrDefault(found => found is not null);
        }
    }
}
