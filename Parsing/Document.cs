namespace Cslid.Parsing;

/// <summary>What a file says, together with the files that it includes.</summary>
/// <param name="Definitions">The predicates. Every call in the document names one of them, with the right arity.</param>
/// <param name="Statements">The queries and lemmas, in their written order.</param>
public sealed record Document(Arr<Definition> Definitions, Arr<Statement> Statements)
{
    /// <summary>Likely slips, in the order of their places. They change no verdict.</summary>
    public Arr<InputWarning> Warnings { get; internal init; } = Arr<InputWarning>.Empty;

    /// <summary>Whether the two have the same definitions and statements.</summary>
    public bool Equals(Document? other) =>
        other is not null && (Definitions, Statements).Equals((other.Definitions, other.Statements));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Definitions.Count, Statements.Count);
}

/// <summary>A query or a lemma.</summary>
/// <param name="Name">The written name. Without one, the third statement of a document is <c>query3</c>.</param>
/// <param name="Query">The question. That of a lemma is an entailment.</param>
/// <param name="Expected">The verdict that the input expects. A lemma is expected to be valid unless it says otherwise.</param>
/// <param name="IsLemma">Whether later statements may use it once it is proved.</param>
/// <param name="Position">Where it starts.</param>
public sealed record Statement(string Name, Query Query, Option<Expectation> Expected, bool IsLemma, SourcePosition Position)
{
    /// <summary>
    /// Likely causes, to show if the verdict is an unexpected <c>invalid</c>. Beside another verdict they mean nothing.
    /// </summary>
    public Arr<InputWarning> Hints { get; internal init; } = Arr<InputWarning>.Empty;

    internal IntegerSorts? Sorts { get; init; }

    /// <summary>The free variables that a <c>.sl</c> file takes for bags.</summary>
    internal IReadOnlySet<string>? Bags { get; init; }

    /// <summary>
    /// A model of this query in which everything that the file takes for an integer has its <c>Number</c>. The prover
    /// gives one only where the query's own arithmetic shows a value to be an integer. Likewise each bag has its <c>Bag</c>.
    /// </summary>
    public Model WithSorts(Model model) => (Bags is null ? Sorts : Sorts?.WithBags(Bags.Contains))?.Typed(model) ?? model;

    /// <summary>Whether the two say the same at the same place. What the reader concluded about them is not compared.</summary>
    public bool Equals(Statement? other) =>
        other is not null
        && (Name, Query, Expected, IsLemma, Position)
            .Equals((other.Name, other.Query, other.Expected, other.IsLemma, other.Position));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Position);
}

/// <summary>A verdict that the input expects.</summary>
public enum Expectation
{
    /// <summary>The entailment holds.</summary>
    Valid,

    /// <summary>The entailment has a countermodel.</summary>
    Invalid,

    /// <summary>The formula has a model.</summary>
    Sat,

    /// <summary>The formula has no model.</summary>
    Unsat,
}
