using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>The theory that a script last needed, so that many queries share its analysis.</summary>
/// <param name="InForce">The definitions that were in force when it was prepared.</param>
/// <param name="Names">The predicates that it has. A script never uses such a name twice.</param>
/// <param name="Theory">The theory, or what is wrong with the definitions.</param>
internal sealed record PreparedDefinitions(Chain<Definition> InForce, IReadOnlySet<string> Names, Either<string, Theory> Theory)
{
    // With more, a script that defines and asks in turn would prepare them all again and again.
    private const int MostToPrepareUnasked = 100;

    public static PreparedDefinitions For(Query query, Level level, PreparedDefinitions? last)
    {
        var all = level.Definitions;
        if (last is not null && last.InForce == all && last.Names.Count == all.Count)
        {
            return last;
        }

        if (last is null || all.Count <= MostToPrepareUnasked)
        {
            return Of(all.ToArray(), all);
        }

        Definition[] reached = [.. SmtSorting.Reached(query, level).Select(placed => placed.Definition)];
        return last.Theory.IsRight && Array.TrueForAll(reached, definition => last.Names.Contains(definition.Name))
            ? last
            : Of(reached, all);
    }

    private static PreparedDefinitions Of(Definition[] definitions, Chain<Definition> inForce) => new(
        inForce,
        definitions.Select(definition => definition.Name).ToHashSet(),
        Failure.Guard(() => Cslid.Theory.Prepare(definitions), Either<string, Theory>.Left));
}
