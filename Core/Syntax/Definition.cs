using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>
/// An inductive predicate: the least relation that contains its clauses. A clause is made of cells, calls and pure constraints,
/// and each of its variables is a parameter or is bound in it.
/// </summary>
public sealed record Definition
{
    private readonly Arr<SymbolicHeap> clauses;
    private bool? hasBags;

    /// <summary>A definition.</summary>
    public Definition(string name, IEnumerable<string> parameters, IEnumerable<SymbolicHeap> clauses) =>
        (Name, Parameters, this.clauses) = (name, new(parameters), new(clauses));

    /// <summary>The predicate's name.</summary>
    public string Name { get; }

    /// <summary>The names of its parameters.</summary>
    public Arr<string> Parameters { get; }

    /// <summary>The disjuncts of its body.</summary>
    public Arr<SymbolicHeap> Clauses => (Expansion?.Value ?? this).clauses;

    /// <summary>The definition with its conditions as they were written. See <see cref="Query.AsWritten"/>.</summary>
    public Definition AsWritten => Expansion is null ? this : this with { Expansion = null };

    /// <summary>The same definition multiplied out, or nothing if that is too large. Only a reader sets it.</summary>
    internal Lazy<Definition?>? Expansion { get; init; }

    /// <summary>Whether a clause has a fact about bags, or a term that computes one.</summary>
    internal bool HasBags => hasBags ??= clauses.Exists(Traversal.HasBags);

    /// <summary>Whether the two are written alike.</summary>
    public bool Equals(Definition? other) =>
        other is not null && Name == other.Name && Parameters.Equals(other.Parameters) && clauses.Equals(other.clauses);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Parameters.Count);

    /// <summary>The definition in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
