using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Rules;

namespace Cslid.Core.Analysis;

/// <summary>What the queries on one set of definitions share: the normal form and, if it is small, the table of base pairs.</summary>
internal sealed class Study
{
    // A larger table is left to each query, which computes the part that it reaches under its own budget.
    private const int SharedTableSteps = 20_000;

    private readonly Lazy<PairTable?> table;
    private Signature? normal;

    public Study(Signature written)
    {
        Written = written;
        table = new(SmallTable);
    }

    public Signature Written { get; }

    public Signature Normal => normal ?? Normalize(new(Budget.Unlimited));

    /// <summary>The normal form, computed now if this is its first use. Threads that race agree on one copy.</summary>
    public Signature Normalize(Meter meter) =>
        LazyInitializer.EnsureInitialized(ref normal, () => NormalForm.Of(Written, meter.Shared()));

    /// <summary>A context on the normal form that knows the base pairs of these predicates and their callees.</summary>
    public Context Context(IEnumerable<int> symbols, Meter meter)
    {
        var signature = Normalize(meter);
        return new(table.Value ?? PairTable.Of(signature, signature.Reached(symbols), meter), meter);
    }

    private PairTable? SmallTable()
    {
        var all = Normal.Reached(Terms.Range(0, Normal.Predicates.Length));
        return Meter
            .Run(() => PairTable.Of(Normal, all, new(new() { Steps = SharedTableSteps })))
            .MatchUnsafe<PairTable?>(t => t, _ => null);
    }
}
