using Cslid.Core.Common;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// A branching heuristic for a <see cref="BasePairSat"/> of many calls, in about constant time. It picks a call that an earlier
/// choice has left at most one pair, as unit propagation does, or else the next by distance from the calls that had conflicts. Any
/// pick is correct.
/// </summary>
internal sealed class LocalBranchingOrder
{
    private readonly Atom[] calls;
    private readonly Dictionary<TermId, List<int>> mentions;
    private readonly Stack<int> suspects;
    private readonly List<int> order = [];

    // For each depth of the search, a place in the order before which no call is open.
    private readonly int[] cursors;

    public LocalBranchingOrder(Atom[] calls, int[] conflicts, Meter meter)
    {
        (this.calls, mentions, cursors) = (calls, Forest.Mentions(calls, meter), new int[calls.Length + 1]);
        var (isListed, read) = (new bool[calls.Length], 0);
        void List(IEnumerable<int> more)
        {
            foreach (var call in more.Where(call => !isListed[call]))
            {
                isListed[call] = true;
                order.Add(call);
            }
        }

        var all = Arrays.Range(0, calls.Length);
        List(all.Where(call => conflicts[call] > 0).OrderByDescending(call => conflicts[call]));
        for (var call = 0; order.Count < calls.Length;)
        {
            List(read < order.Count ? Neighbours(order[read++]) : [call++]);
        }

        suspects = new(order.AsEnumerable().Reverse());
    }

    /// <param name="last">The call that was given a pair last.</param>
    /// <param name="depth">How many calls have one. Some call has none.</param>
    /// <param name="isOpen">Whether a call has none.</param>
    /// <param name="pairsLeft">How many pairs of a call fit.</param>
    public int Next(int? last, int depth, Func<int, bool> isOpen, Func<int, int> pairsLeft)
    {
        foreach (var neighbour in last is { } chosen ? Neighbours(chosen) : [])
        {
            suspects.Push(neighbour);
        }

        cursors[depth + 1] = cursors[depth];
        while (suspects.TryPop(out var suspect))
        {
            if (isOpen(suspect) && pairsLeft(suspect) < 2)
            {
                return suspect;
            }
        }

        while (!isOpen(order[cursors[depth + 1]]))
        {
            cursors[depth + 1]++;
        }

        return order[cursors[depth + 1]];
    }

    private IEnumerable<int> Neighbours(int call) => calls[call].Args.SelectMany(term => Forest.Near(mentions, term));
}
