namespace Cslid.Core.Kernel.Formulas;

/// <summary>
/// Terms as integers. Nil is 0 and free variables are positive. Bound variables are negative, odd under
/// <c>exists</c> and even under <c>fresh</c>, so a formula needs no list of binders and substitution never captures.
/// </summary>
internal static class Terms
{
    public const int Nil = 0;

    /// <summary>In a renaming or a store: the variable has no image.</summary>
    public const int Unset = int.MinValue;

    public static bool IsExistential(int term) => term < 0 && (term & 1) != 0;

    public static bool IsFresh(int term) => term < 0 && (term & 1) == 0;

    public static int Existential(int index) => -(2 * index) - 1;

    public static int Fresh(int index) => -(2 * index) - 2;

    /// <summary>The index of a bound variable among those of its kind.</summary>
    public static int Index(int bound) => (-bound - 1) / 2;

    /// <summary>The first index that no bound variable down to <paramref name="lowest"/> uses.</summary>
    public static int IndexBeyond(int lowest) => lowest < 0 ? Index(lowest) + 1 : 0;

    /// <summary>Moves a bound variable up by some indices, and leaves other terms alone. It never gives Unset.</summary>
    public static int Shift(int term, int indices) => term < 0 ? checked(term - (2 * indices) - 1) + 1 : term;

    public static int[] Identity(int highest) => Range(0, highest + 1);

    public static int[] Range(int first, int count)
    {
        var result = new int[count];
        for (var i = 0; i < count; i++)
        {
            result[i] = first + i;
        }

        return result;
    }

    /// <summary>A renaming or store of the variables up to <paramref name="highest"/> that maps only nil.</summary>
    public static int[] Blank(int highest)
    {
        var result = new int[highest + 1];
        Array.Fill(result, Unset);
        result[Nil] = Nil;
        return result;
    }

    public static int Lookup(int[] map, int term) =>
        term < 0 ? term
        : term < map.Length ? map[term]
        : Unset;

    public static int[] Map(int[] terms, Func<int, int> map)
    {
        var result = new int[terms.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = map(terms[i]);
        }

        return result;
    }

    /// <summary>One step of a hash that is the same in every process, which keeps the search repeatable.</summary>
    public static int Mix(int hash, int value) =>
        (int)(System.Numerics.BitOperations.RotateLeft((uint)hash, 13) + (uint)value) * -1640531535;
}
