namespace Cslid.Parsing;

/// <summary>Phrases that the messages of all languages share.</summary>
internal static class Wording
{
    public const string NegatedExists = "a negated 'exists' over a pure formula is 'forall', which is not supported";
    public const string MisplacedFresh = "'fresh' may only start a disjunct on the right of an entailment, before any 'exists'";
    public const string ProductOfVariables = "a product of variables is not supported: the arithmetic is linear";
    public const string ZeroDivisor = "division by zero is not supported";
    private const int LongestToCompare = 64;

    public static string VariableDivisor(Token operation) => $"{operation} by a variable is not supported: the arithmetic is linear";

    /// <summary>A clause that offers the closest known name, or nothing if none is close.</summary>
    public static string Suggestion(string name, IEnumerable<string> known) =>
        known.Where(other => name.Length <= LongestToCompare && Math.Abs(other.Length - name.Length) <= 2)
            .Select(other => (Name: other, Distance: Distance(name.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(other => other.Distance < name.Length && other.Distance <= (name.Length < 4 ? 1 : 2))
            .OrderBy(other => other.Distance).ThenBy(other => other.Name, StringComparer.Ordinal)
            .Select(other => $"; did you mean '{other.Name}'?").FirstOrDefault("");

    public static InputError WrongArity(Token name, int expected, int given) =>
        name.Error($"{name} takes {expected} argument{(expected == 1 ? "" : "s")}, but is given {given}");

    /// <summary>The names, unless one of them repeats an earlier one.</summary>
    public static Parsed<Token[]> Unique(Token[] names, string role)
    {
        var seen = new System.Collections.Generic.HashSet<string>();
        return names.FirstOrDefault(name => !seen.Add(name.Text)) is { } again ? again.Error($"duplicate {role} {again}") : names;
    }

    // The edit distance, in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
