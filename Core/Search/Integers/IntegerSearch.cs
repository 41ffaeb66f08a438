using Cslid.Core.Analysis;
using Cslid.Core.Kernel;
using Cslid.Core.Search.Witnesses;

namespace Cslid.Core.Search.Integers;

/// <summary>Decides a query that has integers.</summary>
internal static class IntegerSearch
{
    private const long MostSteps = 20_000_000;

    public static Finding Find(Inquiry inquiry, SearchState state)
    {
        var (models, goals) = (new ModelSearch(inquiry, state.Meter), inquiry.Problem.Goals);
        for (var steps = 2_000L; steps < MostSteps && !Array.TrueForAll(goals, models.IsOver); steps *= 3)
        {
            if (goals.Select(goal => models.Find(goal, steps)).FirstOrDefault(found => found is not null) is { } model)
            {
                return model;
            }
        }

        return new Finding.Nothing(state.Obstacle = $"the search found no model for {inquiry.Problem.Query}");
    }
}
