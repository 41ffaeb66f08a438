namespace Cslid.Core.Common;

/// <summary>Makes up names that clash with no other.</summary>
internal static class Names
{
    /// <summary>Gives a new name at each call, and does not try again the numbers that it has passed.</summary>
    public static Func<string, string> Supply(Func<string, bool> isTaken)
    {
        var (passed, given) = (new Dictionary<string, int>(), new HashSet<string>());
        return stem =>
        {
            string name;
            do
            {
                name = $"{stem}{passed[stem] = passed.GetValueOrDefault(stem) + 1}";
            }
            while (isTaken(name) || !given.Add(name));
            return name;
        };
    }

    public static string[] Numbered(string stem, int count) =>
        Arrays.Range(1, count).Convert(number => $"{stem}{number}");
}
