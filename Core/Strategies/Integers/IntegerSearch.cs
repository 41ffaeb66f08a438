using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Lemmas;
using Cslid.Core.Models;
using Cslid.Core.Search;
using Cslid.Core.Strategies.LargeGoals;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// Decides a query that has integers, as far as it can: the problem is undecidable. Each round looks for a model and then for
/// a proof, with more steps and more freedom than the last.
/// </summary>
internal sealed class IntegerSearch
{
    private const string Undecidable = "outside the decidable class: the query has integers";
    private const int Rounds = 4;
    private const long FirstSteps = 60_000;
    private const long Glance = 3_000;
    private const long StepsPerAtom = 2_000;
    private const long MostModelSteps = 20_000_000;

    private readonly PreparedQuery prepared;
    private readonly SearchState state;
    private readonly Roots roots;
    private readonly ModelSearch models;
    private readonly Lazy<Workshop> plain;
    private readonly Lazy<Workshop> twinned;

    private IntegerSearch(PreparedQuery prepared, SearchState state)
    {
        (this.prepared, this.state, roots) = (prepared, state, prepared.Analysis.WrittenRoots(state.Meter));
        models = new(prepared, state.Meter);
        plain = new(() => new(prepared, roots, [], state), LazyThreadSafetyMode.None);
        twinned = new(WithTwins, LazyThreadSafetyMode.None);
    }

    public static Finding Find(PreparedQuery prepared, SearchState state) =>
        new IntegerSearch(prepared, state).Turns().FirstOrDefault(finding => finding is not null)
        ?? new Finding.Nothing(state.Obstacle ?? Undecidable);

    private IEnumerable<Finding?> Turns()
    {
        state.Obstacle = Undecidable;
        yield return Model(Glance);
        foreach (var goal in prepared.Problem.Goals.Where(goal => goal.Left.Atoms.Length >= LinearProof.LeastAtoms))
        {
            // Varying a large model costs more than the proof of a reshaped goal, so it comes last.
            Finding? Skim(bool varies) => models.Skim(goal, FirstSteps + (StepsPerAtom * goal.Left.Size), varies);

            // Cells are their own model, and checking that is quicker than a pass that fails.
            var hasCalls = goal.Left.Atoms.Any(atom => atom.IsCall);
            yield return hasCalls ? null : Skim(false);
            yield return plain.Value.Peel(goal, FirstSteps)
                ? null
                : (hasCalls ? Skim(false) : null) ?? (plain.Value.Reshape(goal, FirstSteps) ? null : Skim(true));
        }

        // Twins cost a second analysis of the definitions, so they wait unless the goal looks as if it needs them.
        var isPlainFirst =
            !prepared.Problem.Goals.Any(goal => goal.Right.Length > 0 && ReversalChoice.Contrary(roots, goal).Length > 0);
        if (isPlainFirst || (plain.IsValueCreated && plain.Value.IsDone))
        {
            yield return Proof(plain.Value, 0, FirstSteps, isRetry: false);
        }

        var steps = FirstSteps;
        for (var round = 0; round < Rounds; round++, steps *= 4)
        {
            yield return Model(steps);
            yield return Proof(twinned.Value, round, steps, isRetry: isPlainFirst && round == 0);
        }

        for (; steps < MostModelSteps; steps *= 4)
        {
            yield return Model(steps);
        }
    }

    private Finding? Model(long steps) =>
        prepared.Problem.Goals.Where(goal => !models.IsOver(goal))
            .Select(goal => models.Find(goal, steps))
            .FirstOrDefault(found => found is not null);

    private Finding.Proof? Proof(Workshop workshop, int round, long steps, bool isRetry)
    {
        var graph = workshop.Prove(round, steps, isRetry);
        if (graph is null && state.Obstacle == Undecidable)
        {
            state.Obstacle = $"{Undecidable}; a lemma may help to close `{workshop.Gap()}`";
        }

        return graph is null ? null : new(graph);
    }

    private Workshop WithTwins()
    {
        var (signature, reversals) = Reversal.Of(roots);
        return reversals.Length == 0 ? plain.Value : new(prepared, new(signature, state.Meter), reversals, state);
    }
}
