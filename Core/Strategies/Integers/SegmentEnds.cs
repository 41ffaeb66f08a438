using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// A segment that must not pass its end can be extended only to an address that is known to be allocated elsewhere. Where a call that
/// may be empty begins at such an end, each of its cases tells that, and the call itself does not.
/// </summary>
internal static class SegmentEnds
{
    /// <summary>Unfolds those calls once, and fails if there is none.</summary>
    public static Tactic Unfolded { get; } =
        new((goal, next) => Open(goal).Take(goal.Limits.MostUnfoldedEnds).ToArray() is [_, ..] calls
            ? Unfold(goal, calls, next)
            : Cslid.Search.Fail<Outcome>());

    private static IEnumerable<Atom> Open(Goal goal)
    {
        var (context, wanted) = (goal.Context, goal.Right.Gather(disjunct => disjunct.Atoms).Keep(atom => atom.IsCall));
        var ends = wanted.SelectMany(context.Exits).ToHashSet();
        return goal.Left.Atoms.Where(atom =>
            goal.Prepared.HasDisequalities
            && atom.IsCall
            && context.Roots.Of(atom) is { } root
            && ends.Contains(root)
            && !goal.Facts.PlaceOf(root).IsAllocated);
    }

    private static Search<Outcome> Unfold(Goal goal, Atom[] calls, Settler next) =>
        Unsat.Of(goal) is { } closing ? IntegerSteps.Closed(closing)
        : calls is [var call, .. var others]
            ? IntegerSteps.Unfold(goal, Array.IndexOf(goal.Left.Atoms, call), unfolded => Unfold(unfolded, others, next))
        : next(goal);
}
