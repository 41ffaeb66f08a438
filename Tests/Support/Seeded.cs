using CsCheck;

namespace Cslid.Tests;

/// <summary>Runs a property on the same cases every time.</summary>
internal static class Seeded
{
    /// <summary>Set <c>CSLID_SEED</c> to try other cases.</summary>
    private static readonly ulong Seed = ulong.TryParse(Environment.GetEnvironmentVariable("CSLID_SEED"), out var seed)
        ? seed
        : 2024;

    public static void ForAll<T>(Gen<T> cases, int count, Action<T> assert) => Assert.Equal(count, Count(cases, count, value =>
            {
                assert(value);
                return true;
            }));

    /// <summary>How many cases the property had something to say about, so that a test can tell that it was not vacuous.</summary>
    public static int Count<T>(Gen<T> cases, int count, Func<T, bool> property)
    {
        var random = new PCG(stream: 1, Seed);
        return Enumerable
            .Range(0, count)
            .Select(_ => cases.Generate(random, null, out var _))
            .Count(value =>
            {
                try
                {
                    return property(value);
                }
                catch (Exception failure)
                {
                    throw new InvalidOperationException($"The property fails on\n{value}", failure);
                }
            });
    }
}
