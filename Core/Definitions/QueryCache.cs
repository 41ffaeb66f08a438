using System.Collections.Concurrent;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>What one search found, and what it cost.</summary>
internal sealed record CachedSearch(Finding Finding, long Steps, long Goals, long MemoHits, long CaseSplits);

/// <summary>
/// The evidence for the small problems on one set of definitions, for those that come again under any names. The search is a
/// function of the problem, so no answer or count shows whether it ran. The kernel checks the evidence each time.
/// </summary>
internal sealed class QueryCache
{
    private const int MostKept = 4096;
    private const int MostSize = 64;
    private const int MostNodes = 128;

    private readonly ConcurrentDictionary<Key, CachedSearch> kept = new(concurrencyLevel: 1, capacity: 1);
    private int count;

    public CachedSearch? Find(Problem problem) => KeyOf(problem) is { } key ? kept.GetValueOrDefault(key) : null;

    public void Keep(Problem problem, CachedSearch search)
    {
        var isSmall = search.Finding
            is Finding.Proof { Graph.Nodes.Length: <= MostNodes }
            or Finding.Model { Memory.Cells.Length: <= MostSize, Derivation: null or { Steps.Length: <= MostNodes } };
        if (isSmall && Volatile.Read(ref count) < MostKept && KeyOf(problem) is { } key && kept.TryAdd(key, search))
        {
            Interlocked.Increment(ref count);
        }
    }

    /// <summary>Declared kinds of cell also guide the search, so a problem that has them is not kept.</summary>
    private static Key? KeyOf(Problem problem) =>
        problem is { Goals: [var goal], Kinds: null } && goal.Formulas.Total(formula => formula.Size) <= MostSize
            ? new(goal, problem.Highest, problem.Free.Length, problem.Tags.Length, Array.IndexOf(problem.Tags, null))
            : null;

    private sealed record Key(Sequent Goal, int Highest, int Free, int Tags, int Untagged);
}
