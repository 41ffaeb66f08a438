using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Search;

namespace Cslid.Core.Frames;

/// <summary>What the search for a frame asks of the front door.</summary>
/// <param name="Prepare">Interns a query, unless it is ill-formed. If asked, it adds the predicates that a frame may use.</param>
/// <param name="Decide">The ordinary prover, on a query that is no frame query and within about so many steps.</param>
/// <param name="Check">The kernel, on evidence for a query.</param>
/// <param name="State">The budget, and the counts of the whole query.</param>
internal sealed record EntailmentOracle(
    Func<Query, bool, PreparedQuery?> Prepare, Func<Query, long, Verdict> Decide, Func<PreparedQuery, Finding, Verdict> Check,
        SearchState State)
{
    public Meter Meter => State.Meter;

    /// <summary>Runs a search with a state of its own, and gives nothing if it takes more than so many steps.</summary>
    public T? Within<T>(long steps, Func<SearchState, T?> search)
        where T : class
    {
        var own = new SearchState(Meter);
        var result = Meter.Until(Round.After(Meter.Steps, steps), () => search(own));
        State.Count(own);
        return result;
    }
}
