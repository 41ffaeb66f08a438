using System.Collections.Immutable;
using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>
/// The theories of a script, so that queries share the analysis of what they reach, whatever is defined in between.
/// A script never uses the name of a predicate twice.
/// </summary>
/// <param name="InForce">The definitions that were in force at the first query.</param>
/// <param name="Names">Their names.</param>
/// <param name="First">Their theory, or what is wrong with them.</param>
internal sealed record PreparedDefinitions(Chain<Definition> InForce, IReadOnlySet<string> Names, Either<string, Theory> First)
{
    // A script may run for ever, so beyond this many the later theories are dropped.
    private const int MostKept = 256;

    /// <summary>The theory of the last query.</summary>
    public Either<string, Theory> Theory { get; private init; } = First;

    /// <summary>A theory for each other set of definitions that a query reached, by their names.</summary>
    private ImmutableDictionary<string, Either<string, Theory>>? Later { get; init; }

    public static PreparedDefinitions For(Query query, Level level, PreparedDefinitions? last)
    {
        if (last is null)
        {
            var all = level.Definitions.ToArray();
            return new(level.Definitions, all.Select(definition => definition.Name).ToHashSet(), Prepare(all));
        }

        return last.InForce == level.Definitions
            ? last with { Theory = last.First }
            : last.With([.. SmtSorting.Reached(query, level).Select(placed => placed.Definition)]);
    }

    private static Either<string, Theory> Prepare(Definition[] definitions) =>
        Failure.Guard(() => Cslid.Theory.Prepare(definitions), Either<string, Theory>.Left);

    private PreparedDefinitions With(Definition[] reached)
    {
        if (First.IsRight && Array.TrueForAll(reached, definition => Names.Contains(definition.Name)))
        {
            return this with { Theory = First };
        }

        var key = string.Join('|', reached.Select(definition => definition.Name).Order(StringComparer.Ordinal));
        if (Later is not null && Later.TryGetValue(key, out var known))
        {
            return this with { Theory = known };
        }

        var (theory, kept) = (Prepare(reached), Later is { Count: < MostKept } ? Later : []);
        return this with { Theory = theory, Later = kept.Add(key, theory) };
    }
}
