using System.Collections.Concurrent;
using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// What the queries on one set of definitions share: roots, the normal form, the tables of base pairs and the query cache.
/// Each is worked out on first use, under that query's clock. Threads that race agree on one copy.
/// </summary>
internal sealed class DefinitionAnalysis(Signature written, SearchLimits limits)
{
    private ConcurrentDictionary<string, (SearchContext Context, long Steps)>? parts;
    private Roots? writtenRoots;
    private Normalized? normalized;

    public Signature Written => written;

    public SearchLimits Limits => limits;

    public QueryCache Cache { get; } = new();

    public Roots WrittenRoots(Meter meter) => LazyInitializer.EnsureInitialized(ref writtenRoots, () => new(written, meter.Shared()));

    public NormalForm Normal(Meter meter) => Normalize(meter).Form;

    /// <summary>A context on the normal form that knows the base pairs of these predicates and their callees.</summary>
    public SearchContext Context(Symbol[] symbols, Meter meter)
    {
        var (form, roots, shared) = Normalize(meter);
        return shared is null ? Part(roots, form.Signature.Reached(symbols), meter) : shared with { Meter = meter };
    }

    /// <summary>The query is charged the steps of the part, whoever worked it out.</summary>
    private SearchContext Part(Roots roots, List<Symbol> reached, Meter meter)
    {
        var (kept, key) = (LazyInitializer.EnsureInitialized(ref parts, () => new()), string.Join(' ', reached));
        if (!kept.TryGetValue(key, out var part))
        {
            var own = meter.Apart();
            part = (SearchContext.Of(roots, reached, own, limits), own.Steps);
            part = part.Steps <= limits.KeptTableSteps ? kept.GetOrAdd(key, part) : part;
        }

        meter.Tick((int)Math.Min(part.Steps, int.MaxValue));
        return part.Context with { Meter = meter };
    }

    private Normalized Normalize(Meter meter) =>
        LazyInitializer.EnsureInitialized(ref normalized, () =>
        {
            var form = Normalization.Of(WrittenRoots(meter), limits, meter.Shared());
            var roots = new Roots(form.Signature, meter.Shared());
            var all = form.Signature.Reached(form.Signature.Symbols);
            var capped = new Meter(new() { Steps = limits.SharedTableSteps });
            var small = Meter.Run<SearchContext?>(() => SearchContext.Of(roots, all, capped, limits), _ => null);
            return new(form, roots, small);
        });

    private sealed record Normalized(NormalForm Form, Roots Roots, SearchContext? Shared);
}
