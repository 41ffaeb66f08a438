using System.Collections.Immutable;

namespace Cslid.Parsing;

/// <summary>Where a formula stands, which decides what it may hold.</summary>
internal enum Standing
{
    Clause,
    Antecedent,
    Succedent,
}

/// <summary>What stands around a part of a formula.</summary>
/// <param name="Standing">Where the whole formula stands.</param>
/// <param name="Scope">What the names that are bound there refer to, by their keys.</param>
/// <param name="IsNegated">Whether an odd number of negations is around it.</param>
/// <param name="IsOutermost">Whether it is a whole disjunct, apart from <c>fresh</c>.</param>
internal sealed record Surroundings(Standing Standing, ImmutableDictionary<string, Resolved> Scope, bool IsNegated, bool IsOutermost)
{
    /// <summary>
    /// In a footprint, the binders whose variables the frame may name. The others' names get a <c>_</c>, which hides them.
    /// </summary>
    public IReadOnlySet<Phrase>? Visible { get; init; }

    public static Surroundings Of(Standing setting) => new(setting, ImmutableDictionary<string, Resolved>.Empty, false, true);

    public Surroundings With(Name[] names, ReadOnlySpan<Resolved> values)
    {
        var scope = Scope;
        for (var i = 0; i < names.Length; i++)
        {
            scope = scope.SetItem(names[i].Key, values[i]);
        }

        return this with { Scope = scope };
    }
}
