using CsCheck;

namespace Cslid.Tests;

/// <summary>
/// Runs a property on the same cases every time, and shrinks one that fails. CsCheck's own <c>Sample</c> seeds only its first case, so
/// this shrinks as that does, from one seed: it draws again, and tries only the cases that CsCheck measures as smaller.
/// </summary>
internal static class Seeded
{
    // A draw is cheap, since CsCheck abandons it once it is too large. A run of the property is not.
    private const int MostShrinkingDraws = 50_000;
    private const int MostShrinkingRuns = 300;

    /// <summary>Set <c>CSLID_SEED</c> to try other cases.</summary>
    private static readonly ulong Seed = ulong.TryParse(Environment.GetEnvironmentVariable("CSLID_SEED"), out var seed)
        ? seed
        : 2024;

    public static void ForAll<T>(Gen<T> cases, int count, Action<T> assert) =>
        Count(cases, count, value =>
        {
            assert(value);
            return true;
        });

    /// <summary>How many cases the property had something to say about, so that a test can tell that it was not vacuous.</summary>
    public static int Count<T>(Gen<T> cases, int count, Func<T, bool> property)
    {
        var (random, relevant) = (new PCG(stream: 1, Seed), 0);
        for (var i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out var size);
            if (Record.Exception(() => relevant += property(value) ? 1 : 0) is { } failure)
            {
                var (smallest, cause) = Shrink(cases, property, random, (value, size, failure));
                throw new InvalidOperationException($"The property fails on\n{Show(smallest)}\nshrunk from\n{Show(value)}", cause);
            }
        }

        return relevant;
    }

    private static string Show<T>(T value) => value is Array ? Check.Print(value) : $"{value}";

    private static (T Value, Exception Failure) Shrink<T>(
        Gen<T> cases, Func<T, bool> property, PCG random, (T Value, Size Size, Exception Failure) least)
    {
        for (var (draws, runs) = (0, 0); draws < MostShrinkingDraws && runs < MostShrinkingRuns; draws++)
        {
            var value = cases.Generate(random, least.Size, out var size);
            if (Size.IsLessThan(size, least.Size))
            {
                runs++;
                least = Record.Exception(() => property(value)) is { } failure ? (value, size, failure) : least;
            }
        }

        return (least.Value, least.Failure);
    }
}
