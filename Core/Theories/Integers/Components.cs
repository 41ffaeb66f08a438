namespace Cslid.Core.Theories.Integers;

/// <summary>The connected components of constraints under shared variables, by union-find.</summary>
internal static class Components
{
    /// <summary>Both the groups and their members keep the order given.</summary>
    public static List<List<T>> Of<T>(List<T> items, Func<T, Linear> termOf, Meter meter)
    {
        meter.Tick(items.Count / 4);
        var parents = Enumerable.Range(0, items.Count).ToArray();
        var firstUse = new Dictionary<TermId, int>();
        int Root(int item)
        {
            while (parents[item] != item)
            {
                item = parents[item] = parents[parents[item]];
            }

            return item;
        }

        for (var item = 0; item < items.Count; item++)
        {
            foreach (var (variable, _) in termOf(items[item]).Parts)
            {
                if (!firstUse.TryAdd(variable, item))
                {
                    parents[Root(item)] = Root(firstUse[variable]);
                }
            }
        }

        return [.. Enumerable.Range(0, items.Count).GroupBy(Root, item => items[item]).Select(group => group.ToList())];
    }
}
