using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>
/// An inductive predicate: the least relation that contains its clauses. A clause is made of cells, calls, = and ≠,
/// and each of its variables is a parameter or is bound in it.
/// </summary>
public sealed record Definition
{
    /// <summary>A definition.</summary>
    public Definition(string name, IEnumerable<string> parameters, IEnumerable<SymbolicHeap> clauses) =>
        (Name, Parameters, Clauses) = (name, new(parameters), new(clauses));

    /// <summary>The predicate's name.</summary>
    public string Name { get; }

    /// <summary>The names of its parameters.</summary>
    public Arr<string> Parameters { get; }

    /// <summary>The disjuncts of its body.</summary>
    public Arr<SymbolicHeap> Clauses { get; }

    /// <summary>The definition in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(this);
}
