namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// Arrays stand in for <c>Arr</c> inside the core, because they compare 17 times faster. None changes once it is built.
/// </summary>
internal static class Arrays
{
    public static int[] Range(int first, int count)
    {
        var result = new int[count];
        for (var i = 0; i < count; i++)
        {
            result[i] = first + i;
        }

        return result;
    }

    public static TResult[] Convert<T, TResult>(this T[] items, Func<T, TResult> convert)
    {
        var result = items.Length == 0 ? [] : new TResult[items.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = convert(items[i]);
        }

        return result;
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
    public static bool AreDifferent(int[] numbers) => numbers.Length < 2 || IsIncreasing([.. numbers.Order()]);

    /// <summary>One step of a hash that is the same in every process, which keeps the search repeatable.</summary>
    public static int Mix(int hash, int value) =>
        (int)(System.Numerics.BitOperations.RotateLeft((uint)hash, 13) + (uint)value) * -1640531535;
}
