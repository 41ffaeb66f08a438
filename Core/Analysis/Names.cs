namespace Cslid.Core.Analysis;

/// <summary>Makes up names that clash with no other.</summary>
internal static class Names
{
    public static string Unused(string stem, IEnumerable<string> taken) => Unused(stem, taken.ToHashSet().Contains);

    public static string Unused(string stem, Func<string, bool> isTaken)
    {
        for (var number = 1; ; number++)
        {
            if (!isTaken($"{stem}{number}"))
            {
                return $"{stem}{number}";
            }
        }
    }

    public static string[] Numbered(string stem, int count) =>
        Arrays.Range(1, count).Convert(number => $"{stem}{number}");
}
