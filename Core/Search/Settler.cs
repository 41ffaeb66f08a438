using Cslid.Core.Rules;

namespace Cslid.Core.Search;

/// <summary>Settles a goal, or has no result.</summary>
internal delegate Search<Outcome> Settler(Goal goal);
