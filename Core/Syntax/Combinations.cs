namespace Cslid.Core.Syntax;

/// <summary>The Cartesian product of lists.</summary>
internal static class Combinations
{
    /// <summary>
    /// Every way to take one item of each list, with the last changing fastest. It needs no stack, and the time from one result to
    /// the next is linear in the number of lists, so a caller that counts the results has counted the work.
    /// </summary>
    public static IEnumerable<T[]> Of<T>(T[][] lists)
    {
        var positions = new int[lists.Length];
        for (var hasMore = Array.TrueForAll(lists, list => list.Length > 0); hasMore; hasMore = Advance(positions, lists))
        {
            var chosen = new T[lists.Length];
            for (var i = 0; i < chosen.Length; i++)
            {
                chosen[i] = lists[i][positions[i]];
            }

            yield return chosen;
        }
    }

    private static bool Advance<T>(int[] positions, T[][] lists)
    {
        var at = lists.Length - 1;
        for (; at >= 0 && ++positions[at] == lists[at].Length; at--)
        {
            positions[at] = 0;
        }

        return at >= 0;
    }
}
