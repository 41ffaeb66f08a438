namespace Cslid.Parsing;

/// <summary>A list that joins in constant time, so that flattening is linear however a conjunction is bracketed.</summary>
internal sealed class Chain<T>
    where T : class
{
    private readonly T? item;
    private readonly Chain<T>? left;
    private readonly Chain<T>? right;

    public Chain(T item) => (this.item, Count) = (item, 1);

    private Chain(Chain<T>? left, Chain<T>? right, int count) => (this.left, this.right, Count) = (left, right, count);

    public static Chain<T> Empty { get; } = new(null, null, 0);

    public int Count { get; }

    public static Chain<T> operator +(Chain<T> a, Chain<T> b) => a.Count == 0 ? b : b.Count == 0 ? a : new(a, b, a.Count + b.Count);

    public static Chain<T> Of(IEnumerable<T> items) => items.Aggregate(Empty, (chain, next) => chain + new Chain<T>(next));

    public T[] ToArray()
    {
        if (Count < 2)
        {
            return item is null ? [] : [item];
        }

        // Filled from the right, so that a list built by appending keeps one part pending.
        var (items, free, pending) = (new T[Count], Count, new Stack<Chain<T>>());
        for (var chain = this; chain is not null; chain = chain.right ?? (pending.TryPop(out var next) ? next : null))
        {
            if (chain.item is { } found)
            {
                items[--free] = found;
            }
            else
            {
                pending.Push(chain.left!);
            }
        }

        return items;
    }
}
