using Cslid.Core.Kernel;

namespace Cslid.Core.Certificates;

/// <summary>
/// How long a numeral of some evidence may be. One division or gcd cannot be interrupted, so a budget alone would not bound it.
/// </summary>
internal sealed class NumeralLimit(Question question)
{
    /// <summary>For the numbers of a proof or a frame.</summary>
    public const int InFormulas = 10_000;

    /// <summary>For the values of a model, which may double with each cell, and of which no gcd is taken.</summary>
    public const int InModels = 200_000;

    private const int TimesTheProblems = 16;

    private int? longest;

    /// <summary>Whether so many digits are within the limit, which is higher if the problem has long numerals of its own.</summary>
    public bool Admits(int digits, int limit) => digits <= limit || digits - limit <= (long)TimesTheProblems * (longest ??= Longest());

    private int Longest() =>
        question.Definitions.Definitions.Select(definition => $"{definition}").Append($"{question.Query}").Max(LongestRun);

    private static int LongestRun(string text)
    {
        var (most, run) = (0, 0);
        foreach (var character in text)
        {
            run = char.IsAsciiDigit(character) ? run + 1 : 0;
            most = Math.Max(most, run);
        }

        return most;
    }

    /// <summary>Unwinds to the reader, as a fault in the shape of the text does.</summary>
    internal sealed class ExceededException(int digits) : Exception($"the evidence has a numeral of {digits} digits, which is too long");
}
