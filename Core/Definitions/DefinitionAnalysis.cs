using System.Collections.Concurrent;
using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// What the queries on one set of definitions share: roots, the normal form, tables of base pairs, invariants and the query cache.
/// Each is worked out on first use, under that query's clock. Threads that race agree on one copy.
/// </summary>
internal sealed class DefinitionAnalysis(Signature written, SearchLimits limits)
{
    private ConcurrentDictionary<string, SharedResult>? results;
    private Roots? writtenRoots;
    private Normalized? normalized;

    public Signature Written => written;

    /// <summary>The analysis of the user's own predicates, if these definitions add some that one query derives.</summary>
    public DefinitionAnalysis? Basis { get; init; }

    public SearchLimits Limits => limits;

    public QueryCache Cache { get; } = new();

    public Roots WrittenRoots(Meter meter) => LazyInitializer.EnsureInitialized(ref writtenRoots, () => new(written, meter.Shared()));

    public NormalForm Normal(Meter meter) => Normalize(meter).Form;

    /// <summary>A context on the normal form that knows the base pairs of these predicates and their callees.</summary>
    public SearchContext Context(Symbol[] symbols, Meter meter)
    {
        var (form, roots, shared) = Normalize(meter);
        return shared is null ? Part("normal", roots, form.Signature.Reached(symbols), meter) : shared with { Meter = meter };
    }

    /// <summary>A context on the definitions as written, which knows all their base pairs.</summary>
    public SearchContext WrittenContext(Meter meter) => Part("written", WrittenRoots(meter), written.Reached(written.Symbols), meter);

    /// <summary>
    /// The invariants under these sorts, and the steps that they cost. Those of definitions that a search adds are not kept.
    /// </summary>
    public (InvariantInference Invariants, int Steps) Invariants(Signature signature, Sorts sorts, Granularity granularity, Meter meter)
    {
        var form = signature == written ? "written" : signature == normalized?.Form.Signature ? "normal" : null;
        var key = form is null ? null : $"{form} {granularity} {SortsKey(signature, sorts)}";
        var basis = Basis?.Normal(meter).Signature is { } first && signature.Predicates.Length >= first.Predicates.Length
            && first.Symbols.All(symbol => SameClauses(first[symbol], signature[symbol])) ? first : null;
        var (known, steps) = basis is null || Basis is null ? (null, 0) : Basis.Invariants(basis, sorts, granularity, meter);
        var (invariants, own) = Shared(key, meter, apart => new InvariantInference(signature, sorts, granularity, apart, limits, known));
        return (invariants, (int)Math.Min((long)steps + own, int.MaxValue));
    }

    private static bool SameClauses(Predicate one, Predicate other) =>
        one.Clauses.Select(clause => clause.Body).SequenceEqual(other.Clauses.Select(clause => clause.Body));

    /// <summary>The sort of each parameter, and of each argument in a clause.</summary>
    private static string SortsKey(Signature signature, Sorts sorts) =>
        string.Concat(
            from symbol in signature.Symbols
            from atom in signature[symbol].Clauses.Gather(clause => clause.Body.Atoms)
                .Append(new Atom(symbol, TermId.Range(1, signature[symbol].Arity)))
            from at in Arrays.Range(0, atom.Args.Length)
            select (char)('0' + sorts.SortOf(atom, at)));

    private SearchContext Part(string form, Roots roots, List<Symbol> reached, Meter meter)
    {
        var (context, steps) = Shared($"{form} {string.Join(' ', reached)}", meter, own => SearchContext.Of(roots, reached, own, limits));
        meter.Tick(steps);
        return context with { Meter = meter };
    }

    /// <summary>
    /// A result and its steps. Each query is to be charged those, whoever worked it out, so no count depends on another query.
    /// </summary>
    private (T Result, int Steps) Shared<T>(string? key, Meter meter, Func<Meter, T> work)
        where T : class
    {
        var kept = LazyInitializer.EnsureInitialized(ref results, () => new());
        if (key is null || !kept.TryGetValue(key, out var shared))
        {
            var own = meter.Apart();
            shared = new(work(own), own.Steps);
            shared = key is not null && shared.Steps <= limits.KeptTableSteps ? kept.GetOrAdd(key, shared) : shared;
        }

        return ((T)shared.Result, (int)Math.Min(shared.Steps, int.MaxValue));
    }

    private Normalized Normalize(Meter meter) =>
        LazyInitializer.EnsureInitialized(ref normalized, () =>
        {
            var form = Normalization.Of(WrittenRoots(meter), limits, meter.Shared());
            var roots = form.Signature == written ? WrittenRoots(meter) : new(form.Signature, meter.Shared());
            var all = form.Signature.Reached(form.Signature.Symbols);
            var capped = new Meter(new() { Steps = limits.SharedTableSteps });
            var small = Meter.Run<SearchContext?>(() => SearchContext.Of(roots, all, capped, limits), _ => null);
            return new(form, roots, small);
        });

    private sealed record SharedResult(object Result, long Steps);

    private sealed record Normalized(NormalForm Form, Roots Roots, SearchContext? Shared);
}
