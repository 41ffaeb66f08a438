using Cslid.Core.Analysis;
using Cslid.Core.Kernel;

namespace Cslid.Core.Search.Integers;

/// <summary>Decides a query that has integers.</summary>
internal static class IntegerSearch
{
    public static Finding Find(Inquiry inquiry, SearchState state) =>
        new Finding.Nothing(state.Obstacle = $"the search has no arithmetic for {inquiry.Problem.Query}");
}
