using System.Collections.Immutable;

namespace Cslid.Parsing;

/// <summary>What <c>push</c> saves and <c>pop</c> restores.</summary>
internal sealed record Level(SmtScope SmtScope, Chain<Definition> Definitions, Chain<Phrase> Assertions)
{
    public static Level Empty { get; } = new(SmtScope.Empty, Chain<Definition>.Empty, Chain<Phrase>.Empty);

    /// <summary>The definitions by their names.</summary>
    public ImmutableDictionary<string, PlacedDefinition> Predicates { get; init; } =
        ImmutableDictionary<string, PlacedDefinition>.Empty;

    /// <summary>Whether some definition has arithmetic.</summary>
    public bool HasArithmetic { get; init; }

    /// <summary>Whether a solver that carries on after errors had to leave an assertion out.</summary>
    public bool IsIncomplete { get; init; }

    public Level With(PlacedDefinition placed) => this with
    {
        Definitions = Definitions + new Chain<Definition>(placed.Definition),
        Predicates = Predicates.Add(placed.Definition.Name, placed),
        HasArithmetic = HasArithmetic || placed.Origins is not null,
    };
}
