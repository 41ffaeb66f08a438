using System.Diagnostics;
using Cslid.Parsing;
using Names = System.Collections.Generic.HashSet<string>;

namespace Cslid.Host;

/// <summary>What a query is decided with.</summary>
internal sealed record QueryBasis(Theory Theory, IReadOnlyList<Lemma> Lemmas);

/// <summary>
/// The definitions and lemmas of a session. A query gets only those that can bear on it, so the others cost it nothing, and its
/// theory keeps its analysis whatever else is defined later.
/// </summary>
internal sealed class SessionTheories
{
    // A session may run for ever, so a cache starts again at this size.
    private const int MostKept = 1024;

    // A frame may be worded with a predicate that the query does not reach. These many are offered for each kind of cell.
    private const int MostOffered = 64;

    // Stands for a predicate that every query calls, and under it are the lemmas that call none.
    private const string Everywhere = "\0";

    private readonly Dictionary<string, Numbered<Definition>> definitions = [];
    private readonly Dictionary<string, List<Numbered<Lemma>>> lemmasByCallee = [];
    private readonly Dictionary<Field, List<string>> predicatesByCell = [];
    private readonly Dictionary<string, Theory> theoriesByDefinitions = [];
    private readonly Dictionary<string, QueryBasis> basesByCalls = [];
    private int count;

    /// <summary>Everything that it calls must be added before the next query.</summary>
    public void Add(Definition definition)
    {
        definitions.Add(definition.Name, new(count++, definition, Conjuncts.Callees(definition.AsWritten.Clauses.AsEnumerable())));
        foreach (var kind in CellsOf(definition.AsWritten.Clauses.AsEnumerable()))
        {
            Append(predicatesByCell, kind, definition.Name);
        }

        basesByCalls.Clear();
    }

    public void Add(Lemma lemma)
    {
        var numbered = new Numbered<Lemma>(count++, lemma, Conjuncts.Callees(Conjuncts.Heaps(lemma.Statement)));
        foreach (var callee in numbered.Callees.DefaultIfEmpty(Everywhere))
        {
            Append(lemmasByCallee, callee, numbered);
        }

        basesByCalls.Clear();
    }

    public QueryBasis For(Query query)
    {
        var heaps = Conjuncts.Heaps(query);
        Names called = [Everywhere, .. Conjuncts.Callees(heaps)];
        if (query is not (Entailment or Satisfiable))
        {
            called.UnionWith(OfferedToFrame(heaps));
        }

        return Cached(basesByCalls, string.Join('\0', called.Order(StringComparer.Ordinal)), () => BasisOf(called));
    }

    private static IEnumerable<Field> CellsOf(IEnumerable<SymbolicHeap> heaps) =>
        heaps.SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<PointsTo>()
            .Select(cell => Field.Of(cell.Tag, cell.Fields.Count, 0)).Distinct();

    private static void Append<TKey, T>(Dictionary<TKey, List<T>> lists, TKey key, T item)
        where TKey : notnull => (lists.GetValueOrDefault(key) ?? (lists[key] = [])).Add(item);

    private static T Cached<T>(Dictionary<string, T> cache, string key, Func<T> make)
    {
        if (cache.TryGetValue(key, out var known))
        {
            return known;
        }

        if (cache.Count == MostKept)
        {
            cache.Clear();
        }

        return cache[key] = make();
    }

    /// <summary>The first predicates that have a kind of cell which the query reaches.</summary>
    private IEnumerable<string> OfferedToFrame(SymbolicHeap[] heaps)
    {
        var clauses = Reached(Conjuncts.Callees(heaps), _ => []).SelectMany(reached => reached.Item.AsWritten.Clauses.AsEnumerable());
        return CellsOf(heaps.Concat(clauses)).SelectMany(kind => predicatesByCell.GetValueOrDefault(kind)?.Take(MostOffered) ?? []);
    }

    private QueryBasis BasisOf(Names called)
    {
        var lemmas = new SortedDictionary<int, Lemma>();
        IEnumerable<string> TakeLemmas(string predicate) => (lemmasByCallee.GetValueOrDefault(predicate) ?? [])
            .Where(lemma => lemmas.TryAdd(lemma.Number, lemma.Item))
            .SelectMany(lemma => lemma.Callees);

        // The session has checked all that a theory checks.
        var reached = Reached(called, TakeLemmas);
        Theory Prepare() =>
            Theory.Prepare(reached.Select(definition => definition.Item)).IfLeft(cause => throw new UnreachableException(cause));
        var theory = Cached(theoriesByDefinitions, string.Join(' ', reached.Select(definition => definition.Number)), Prepare);
        return new(theory, [.. lemmas.Values]);
    }

    /// <summary>The definitions that the names lead to, by calls and by the given function, in their order.</summary>
    private List<Numbered<Definition>> Reached(IEnumerable<string> names, Func<string, IEnumerable<string>> alsoFrom)
    {
        var (seen, pending) = (new Names(), new Stack<string>(names));
        while (pending.TryPop(out var name))
        {
            if (seen.Add(name))
            {
                alsoFrom(name).Concat(definitions.GetValueOrDefault(name)?.Callees ?? []).ToList().ForEach(pending.Push);
            }
        }

        return [.. seen.Where(definitions.ContainsKey).Select(name => definitions[name]).OrderBy(definition => definition.Number)];
    }

    private sealed record Numbered<T>(int Number, T Item, string[] Callees);
}
