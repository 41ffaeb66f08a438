namespace Cslid.Core.Common;

/// <summary>Arrays as small sets. Up to a few items a scan is quicker than a hash table.</summary>
internal static class ArrayExtensions
{
    /// <summary>The first occurrence of each item.</summary>
    public static T[] Unique<T>(this T[] items)
        where T : IEquatable<T>
    {
        if (items.Length > Arrays.OnStack)
        {
            return [.. Enumerable.Distinct(items)];
        }

        var (result, count) = (items, 0);
        for (var i = 0; i < items.Length; i++)
        {
            if (!result.AsSpan(0, count).Contains(items[i]) && count++ < i)
            {
                result = result == items ? [.. items] : result;
                result[count - 1] = items[i];
            }
        }

        return count == items.Length ? items : result[..count];
    }

    public static bool Has<T>(this T[] items, T item)
        where T : IEquatable<T> => items.AsSpan().Contains(item);
}
