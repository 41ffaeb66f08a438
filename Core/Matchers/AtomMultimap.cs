namespace Cslid.Core.Matchers;

/// <summary>A multimap from atoms, from which each item can be taken once. It is mutable, and for one thread.</summary>
internal sealed class AtomMultimap<T>
    where T : struct
{
    // Up to this many, a scan is quicker than a hash table.
    private const int FewItems = 8;

    private readonly List<(Atom? Key, T Item, int Earlier)> entries = [];
    private Dictionary<Atom, int>? latest;

    public void Put(Atom key, T item)
    {
        entries.Add((key, item, entries.Count - 1));
        if (latest is not null)
        {
            Chain(entries.Count - 1);
        }
        else if (entries.Count > FewItems)
        {
            latest = [];
            Array.ForEach(Arrays.Range(0, entries.Count), Chain);
        }
    }

    /// <summary>The item under the atom that was put last, among those that fit.</summary>
    public T? Take(Atom key, Func<T, bool> fits)
    {
        for (var at = latest?.GetValueOrDefault(key, -1) ?? entries.Count - 1; at >= 0; at = entries[at].Earlier)
        {
            if (key.Equals(entries[at].Key) && fits(entries[at].Item))
            {
                entries[at] = entries[at] with { Key = null };
                return entries[at].Item;
            }
        }

        return null;
    }

    private void Chain(int at)
    {
        if (latest is not null && entries[at].Key is { } key)
        {
            entries[at] = entries[at] with { Earlier = latest.GetValueOrDefault(key, -1) };
            latest[key] = at;
        }
    }
}
