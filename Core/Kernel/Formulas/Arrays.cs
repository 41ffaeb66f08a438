using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// Arrays stand in for <c>Arr</c> inside the core, because they compare 17 times faster. None changes once it is built.
/// These functions stand in for LINQ, which would allocate an enumerator at each stage. Once inlined, they need no delegate either.
/// </summary>
internal static class Arrays
{
    /// <summary>Scratch space for up to so many numbers is taken from the stack.</summary>
    public const int OnStack = 32;

    public static int[] Range(int first, int count)
    {
        var result = count == 0 ? [] : new int[count];
        for (var i = 0; i < count; i++)
        {
            result[i] = first + i;
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TResult[] Convert<T, TResult>(this T[] items, Func<T, TResult> convert)
    {
        var result = items.Length == 0 ? [] : new TResult[items.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = convert(items[i]);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All<T>(this T[] items, Func<T, bool> test)
    {
        var count = 0;
        while (count < items.Length && test(items[count]))
        {
            count++;
        }

        return count == items.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any<T>(this T[] items, Func<T, bool> test)
    {
        var count = 0;
        while (count < items.Length && !test(items[count]))
        {
            count++;
        }

        return count < items.Length;
    }

    /// <summary>The items that pass the test. If all do, that is the same array.</summary>
    public static T[] Keep<T>(this T[] items, Func<T, bool> test)
    {
        var count = 0;
        var passed = items.Length <= OnStack ? stackalloc int[OnStack] : new int[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            passed[count] = i;
            count += test(items[i]) ? 1 : 0;
        }

        var result = count == items.Length ? items : count == 0 ? [] : new T[count];
        for (var i = 0; result != items && i < count; i++)
        {
            result[i] = items[passed[i]];
        }

        return result;
    }

    /// <summary>The items in order. Equal ones keep theirs. It may be the same array.</summary>
    public static T[] Sorted<T>(this T[] items, Comparison<T> compare)
    {
        var sorted = items.Length <= OnStack ? items : [.. items.Order(Comparer<T>.Create(compare))];
        for (var i = 1; items.Length <= OnStack && i < items.Length; i++)
        {
            for (var at = i; at > 0 && compare(sorted[at - 1], sorted[at]) > 0; at--)
            {
                sorted = sorted == items ? [.. items] : sorted;
                (sorted[at - 1], sorted[at]) = (sorted[at], sorted[at - 1]);
            }
        }

        return sorted;
    }

    public static T[] Then<T>(this T[] items, T[] others) =>
        others.Length == 0 ? items : items.Length == 0 ? others : [.. items, .. others];

    /// <summary>The arrays of the items, one after another.</summary>
    public static TResult[] Gather<T, TResult>(this T[] items, Func<T, TResult[]> partOf)
    {
        if (items.Length < 3)
        {
            return items.Length == 0 ? [] : items.Length == 1 ? partOf(items[0]) : partOf(items[0]).Then(partOf(items[1]));
        }

        var result = new List<TResult>(4 * items.Length);
        foreach (var item in items)
        {
            result.AddRange(partOf(item).AsSpan());
        }

        return [.. result];
    }

    public static T[] With<T>(this T[] items, int index, T item)
    {
        T[] result = [.. items];
        result[index] = item;
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total<T>(this T[] items, Func<T, int> weigh)
    {
        var total = 0;
        foreach (var item in items)
        {
            total = checked(total + weigh(item));
        }

        return total;
    }

    public static bool HasIndex<T>(this T[] items, int index) => index >= 0 && index < items.Length;

    public static bool IsIncreasing(int[] numbers)
    {
        var count = Math.Min(1, numbers.Length);
        while (count < numbers.Length && numbers[count - 1] < numbers[count])
        {
            count++;
        }

        return count == numbers.Length;
    }

    /// <summary>It sorts, because the numbers of a hostile list can be chosen to collide in a hash table.</summary>
    public static bool AreDifferent(int[] numbers) => IsIncreasing(numbers) || IsIncreasing(numbers.Sorted((a, b) => a.CompareTo(b)));

    /// <summary>One step of a hash that is the same in every process, which keeps the search repeatable.</summary>
    public static int Mix(int hash, int value) =>
        (int)(BitOperations.RotateLeft((uint)hash, 13) + (uint)value) * -1640531535;
}
