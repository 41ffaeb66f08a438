using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Rules;
using static Cslid.Search;

namespace Cslid.Core.Search;

/// <summary>Puts the theory's <see cref="QueryCache"/> in front of a search. The cache is for the default strategy alone.</summary>
internal static class CachedQueries
{
    /// <summary>The tactic, which is not run on a goal that is a whole query and has been settled before.</summary>
    public static Tactic Around(Tactic tactic) =>
        new((goal, next) => State.Bind(state =>
        {
            var isWholeQuery = goal.Prepared.Problem.Goals is [var only] && ReferenceEquals(only, goal.Sequent);
            if (!isWholeQuery || goal.Prepared.Lemmas.Length > 0 || state.Goals > 0)
            {
                return tactic.Run(goal, next);
            }

            var none = new Finding.Nothing("the tactic failed");
            var finding = Recall(goal.Prepared, state, () =>
                state.Run(tactic.Run(goal, next)) is { } outcome ? QuerySearch.Evidence(goal, outcome, state) : none);
            return ReferenceEquals(finding, none) ? Fail<Outcome>() : Return<Outcome>(new Decided(finding));
        }));

    /// <summary>
    /// A cached result is charged as the search would be. If the steps would not suffice, the search shows how far they go.
    /// </summary>
    public static Finding Recall(PreparedQuery prepared, SearchState state, Func<Finding> search)
    {
        var (meter, cache) = (state.Meter, prepared.Analysis.Cache);
        if (cache.Find(prepared.Problem) is { } known && known.Steps < Math.Min(meter.StepsLeft, int.MaxValue))
        {
            meter.Tick((int)known.Steps);
            state.Count(new(meter) { Goals = known.Goals, MemoHits = known.MemoHits, CaseSplits = known.CaseSplits });
            return known.Finding;
        }

        var (steps, goals, hits, splits) = (meter.Steps, state.Goals, state.MemoHits, state.CaseSplits);
        var finding = search();
        cache.Keep(
            prepared.Problem, new(finding, meter.Steps - steps, state.Goals - goals, state.MemoHits - hits, state.CaseSplits - splits));
        return finding;
    }
}
