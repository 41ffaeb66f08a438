using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Rules;
using Cslid.Core.Search;
using Cslid.Core.Theories.Integers;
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

    /// <summary>Tries the first unfoldings that the conditions of the query's present goal allow.</summary>
    public static Tactic Guided(long steps) =>
        OfQuery((turns, _, state) =>
            turns.Goals.ElementAtOrDefault(state.FinishedGoals) is { } asked ? turns.Search.Follow(asked, steps) : null);

    /// <summary>Tries the smallest unfolding of a large goal of the query and a roomy one, and if asked, other values for them.</summary>
    public static Tactic Greedy(bool varies) =>
        OfQuery((turns, goal, _) =>
            turns.Search.Skim(goal.Sequent, goal.Limits.FirstInductionSteps + (goal.Limits.GreedyStepsPerAtom * goal.Left.Size), varies))
            .When(goal => goal.Prepared.Problem.Goals.Contains(goal.Sequent));

    /// <summary>
    /// Looks for a countermodel of the query's present goal that also satisfies some pure facts, which should give the conditions of
    /// its antecedent. Cells are their own model, and checking that takes no search.
    /// </summary>
    public static Tactic InCase(Formula facts, long steps) =>
        OfQuery((turns, goal, state) =>
        {
            // The facts say nothing of that goal's conditions unless this goal still has them, as a lemma's does not.
            var (problem, asked) = (goal.Prepared.Problem, turns.Goals.ElementAtOrDefault(state.FinishedGoals));
            if (asked is null || !goal.Left.Atoms.AsSpan().StartsWith(asked.Left.Atoms))
            {
                return null;
            }

            var spatial = asked.Left.WithAtoms(asked.Left.Atoms.Keep(atom => !problem.Signature.IsCondition(atom)));
            var narrowed = asked.WithLeft(spatial.Star(OnVariablesUpTo(problem.Highest, facts, goal.Sorts)));
            var enough = steps + (goal.Limits.GreedyStepsPerAtom * narrowed.Left.Size);
            return narrowed.Left.Atoms.Any(atom => atom.IsCall)
                ? turns.Search.Find(narrowed, steps)
                : turns.Search.Skim(narrowed, enough, varies: true);
        });

    /// <summary>The facts without the variables that the search has named, each of which has an equation among them.</summary>
    private static Formula OnVariablesUpTo(int highest, Formula facts, VariableSorts sorts) =>
        facts.Highest <= highest
            ? facts
            : sorts.AsFormula(new UnitEquations()
                .SolveAll(facts.Comparisons.Concat(facts.Pure.Select(Comparison.From)), variable => variable.Code > highest)
                .Keep(fact => fact.Linear.Highest <= highest));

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
