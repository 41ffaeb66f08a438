using System.Collections.Concurrent;
using Cslid.Core;
using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using LanguageExt;

namespace Cslid;

/// <summary>Definitions, checked once for any number of queries and threads. Those that a query reaches are analysed once.</summary>
public sealed class Theory
{
    private readonly Definition[] definitions;
    private readonly Dictionary<string, int> positions;
    private readonly Part whole;
    private readonly Lazy<Either<string, Theory>> multipliedOut;
    private readonly ConcurrentDictionary<string, Part> parts = new(concurrencyLevel: 1, capacity: 1);

    private Theory(Definition[] given, Definition[] definitions, Vocabulary vocabulary, SearchLimits limits)
    {
        (this.definitions, whole, Definitions) = (definitions, new(vocabulary, limits), new(given));
        multipliedOut = new(() =>
        {
            var expanded = given.Convert(definition => definition.Expansion?.Value ?? definition.AsWritten);
            return Vocabulary.Of(expanded, All, keepsConditions: false).Map(plain => new Theory(expanded, expanded, plain, limits));
        });
        positions = vocabulary.Positions.ToDictionary(position => definitions[position].Name);
    }

    /// <summary>The definitions as written.</summary>
    public Arr<Definition> Definitions { get; }

    /// <summary>The positions of all the definitions.</summary>
    internal int[] All => whole.Vocabulary.Positions;

    /// <summary>The same theory, on which every condition is multiplied out, in the definitions and in queries.</summary>
    internal Either<string, Theory> MultipliedOut => multipliedOut.Value;

    /// <summary>Whether <see cref="MultipliedOut"/> may intern a definition in another way.</summary>
    internal bool HasConditions =>
        whole.Vocabulary.Written.HasConditions || Definitions.Exists(definition => definition.Expansion is not null);

    /// <summary>The theory, or what is wrong with the definitions.</summary>
    public static Either<string, Theory> Prepare(IEnumerable<Definition> definitions) => Prepare(definitions, SearchLimits.Default);

    internal static Either<string, Theory> Prepare(IEnumerable<Definition> definitions, SearchLimits limits)
    {
        Definition[] given = [.. definitions];
        var all = given.Convert(definition => definition.AsWritten);
        return Vocabulary.Of(all, Arrays.Range(0, all.Length)).Map(vocabulary => new Theory(given, all, vocabulary, limits));
    }

    /// <summary>The class and the invariant of each predicate, or why the budget ran out.</summary>
    public Either<string, Arr<PredicateReport>> Classify(Budget budget)
    {
        var meter = new Meter(budget);
        Arr<PredicateReport> Reports(PreparedQuery prepared)
        {
            var classifier = new Classifier(prepared, prepared.Analysis.Context(prepared.Analysis.Written.Symbols, meter));
            var invariants = new PredicateInvariants(this, prepared, budget, meter);
            return new(All.Convert(Symbol.Predicate).Convert(
                symbol => classifier.Report(symbol) with { Invariant = invariants.Of(symbol) }));
        }

        return Meter.Run(() => Inquire(new Satisfiable([]), All, meter).Map(Reports), stop => stop.Reason);
    }

    /// <summary>The positions of the definitions that the queries reach, in increasing order.</summary>
    internal int[] ReachedBy(Query[] queries)
    {
        var called = queries.Gather(Calls.In).Unique().Keep(positions.ContainsKey).Convert(name => Symbol.Predicate(positions[name]));
        return whole.Vocabulary.Written.Reached(called).ToArray().Convert(symbol => symbol.Index).Keep(All.HasIndex)
            .Sorted((a, b) => a - b);
    }

    /// <summary>The query as a problem on the definitions at these positions, or what is wrong with either.</summary>
    internal Either<string, PreparedQuery> Inquire(Query query, int[] chosen, Meter meter) =>
        from part in PartOf(chosen)
        from problem in Problem.Of(part.Vocabulary, query, meter)
        select new PreparedQuery(
            problem,
            problem.Signature == part.Analysis.Written ? part.Analysis : new(problem.Signature, part.Limits) { Basis = part.Analysis },
            positions.ContainsKey);

    /// <summary>The query as the kernel takes it.</summary>
    internal Question Pose(Query query, Meter meter) => new(whole.Vocabulary, query, meter);

    /// <summary>
    /// The same as <see cref="ReachedBy"/>, and some other predicates on the same kinds of cell, which a frame may use. None brings
    /// integers to predicates that have none.
    /// </summary>
    internal int[] RelatedTo(Query query, Meter meter)
    {
        var (signature, own) = (whole.Vocabulary.Written, ReachedBy([query]).Convert(Symbol.Predicate));
        Formula[] Bodies(Symbol symbol) => signature[symbol].Clauses.Convert(clause => clause.Body);
        static IEnumerable<int> Kinds(Formula body) => body.Atoms.Where(atom => atom.IsCell).Select(cell => cell.Shape);
        var kinds = own.Gather(Bodies).SelectMany(Kinds).ToHashSet();
        var hasIntegers = own.Gather(Bodies).Any(signature.Compares);
        bool Suits(Formula body) => Kinds(body).All(kinds.Contains) && (hasIntegers || !signature.Compares(body));
        meter.Scan(definitions.Length);
        var related = signature.Symbols
            .Where(symbol => Bodies(symbol).SelectMany(Kinds).Any(kinds.Contains) && signature.IsRecursive(symbol))
            .Where(symbol => signature.Reached([symbol]).SelectMany(Bodies).All(Suits))
            .Take(whole.Limits.MostRelatedPredicates);
        return [.. signature.Reached([.. own, .. related]).Select(symbol => symbol.Index).Where(All.HasIndex).Order()];
    }

    private Either<string, Part> PartOf(int[] chosen)
    {
        if (chosen.AsSpan().SequenceEqual(All))
        {
            return whole;
        }

        var key = string.Join(' ', chosen);
        return parts.TryGetValue(key, out var known)
            ? known
            : Vocabulary.Of(definitions, chosen, whole.Vocabulary.KeepsConditions)
                .Map(found => parts.GetOrAdd(key, new Part(found, whole.Limits)));
    }

    private sealed record Part(Vocabulary Vocabulary, SearchLimits Limits)
    {
        public DefinitionAnalysis Analysis { get; } = new(Vocabulary.Written, Limits);
    }
}
