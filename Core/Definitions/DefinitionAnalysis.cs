using System.Collections.Concurrent;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// What the queries on one set of definitions share: roots, the normal form, the tables of base pairs and the precedents.
/// Each is worked out on first use, under that query's clock. Threads that race agree on one copy.
/// </summary>
internal sealed class DefinitionAnalysis(Signature written)
{
    // Of a larger table each query gets the part that it reaches, and is charged its steps whoever worked it out.
    private const int SharedTableSteps = 20_000;

    // A part that took longer is not kept, since it would take its memory from every later query.
    private const int KeptTableSteps = 5_000_000;

    private ConcurrentDictionary<string, (SearchContext Context, long Steps)>? parts;
    private Roots? writtenRoots;
    private Normalized? normalized;

    public Signature Written => written;

    public QueryCache Cache { get; } = new();

    public Roots WrittenRoots(Meter meter) => LazyInitializer.EnsureInitialized(ref writtenRoots, () => new(written, meter.Shared()));

    public NormalForm Normal(Meter meter) => Normalize(meter).Form;

    /// <summary>A setting on the normal form that knows the base pairs of these predicates and their callees.</summary>
    public SearchContext Context(Symbol[] symbols, Meter meter)
    {
        var (form, roots, shared) = Normalize(meter);
        return shared is null ? Part(roots, form.Signature.Reached(symbols), meter) : shared with { Meter = meter };
    }

    private SearchContext Part(Roots roots, List<Symbol> reached, Meter meter)
    {
        var (kept, key) = (LazyInitializer.EnsureInitialized(ref parts, () => new()), string.Join(' ', reached));
        if (!kept.TryGetValue(key, out var part))
        {
            var own = meter.Apart();
            part = (SearchContext.Of(roots, reached, own), own.Steps);
            part = part.Steps <= KeptTableSteps ? kept.GetOrAdd(key, part) : part;
        }

        meter.Tick((int)Math.Min(part.Steps, int.MaxValue));
        return part.Context with { Meter = meter };
    }

    private Normalized Normalize(Meter meter) =>
        LazyInitializer.EnsureInitialized(ref normalized, () =>
        {
            var form = Normalization.Of(WrittenRoots(meter), meter.Shared());
            var roots = new Roots(form.Signature, meter.Shared());
            var all = form.Signature.Reached(form.Signature.Symbols);
            var small = Meter.Run<SearchContext?>(() => SearchContext.Of(roots, all, new(new() { Steps = SharedTableSteps })), _ => null);
            return new(form, roots, small);
        });

    private sealed record Normalized(NormalForm Form, Roots Roots, SearchContext? Shared);
}
