namespace Cslid.Core.Common;

/// <summary>A trail for backtracking: it makes changes to collections, and takes them back to any earlier point.</summary>
internal sealed class UndoTrail
{
    private readonly Stack<Action> actions = [];

    public int Point => actions.Count;

    public void Later(Action action) => actions.Push(action);

    public void Add<T>(List<T> list, T item)
    {
        list.Add(item);
        Later(() => list.RemoveAt(list.Count - 1));
    }

    /// <summary>The key must be new.</summary>
    public void Set<TKey, TValue>(Dictionary<TKey, TValue> table, TKey key, TValue value)
        where TKey : notnull
    {
        table.Add(key, value);
        Later(() => table.Remove(key));
    }

    public void BackTo(int point)
    {
        while (actions.Count > point)
        {
            actions.Pop()();
        }
    }
}
