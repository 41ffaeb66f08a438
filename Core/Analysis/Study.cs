using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Analysis;

/// <summary>
/// What the queries on one set of definitions share: roots, the normal form and, if it is small, the table of base pairs.
/// Each is worked out on first use, under that query's clock. Threads that race agree on one copy.
/// </summary>
internal sealed class Study(Signature written)
{
    // A larger table is left to each query, which computes the part that it reaches under its own budget.
    private const int SharedTableSteps = 20_000;

    private Roots? writtenRoots;
    private Normalized? normalized;

    public Signature Written => written;

    public Roots WrittenRoots(Meter meter) => LazyInitializer.EnsureInitialized(ref writtenRoots, () => new(written, meter.Shared()));

    public NormalForm Normal(Meter meter) => Normalize(meter).Form;

    /// <summary>A setting on the normal form that knows the base pairs of these predicates and their callees.</summary>
    public Setting Setting(IEnumerable<Symbol> symbols, Meter meter)
    {
        var (form, roots, shared) = Normalize(meter);
        return shared is null ? Analysis.Setting.Of(roots, form.Signature.Reached(symbols), meter) : shared with { Meter = meter };
    }

    private Normalized Normalize(Meter meter) =>
        LazyInitializer.EnsureInitialized(ref normalized, () =>
        {
            var form = Normalization.Of(WrittenRoots(meter), meter.Shared());
            var roots = new Roots(form.Signature, meter.Shared());
            var all = form.Signature.Reached(form.Signature.Symbols);
            var small = Meter.Run(() => Analysis.Setting.Of(roots, all, new(new() { Steps = SharedTableSteps })));
            return new(form, roots, small.MatchUnsafe<Setting?>(setting => setting, _ => null));
        });

    private sealed record Normalized(NormalForm Form, Roots Roots, Setting? Shared);
}
