using Cslid.Core.Syntax;

namespace Cslid.Parsing;

/// <summary>Which parameters and variables of the public records are bags.</summary>
internal sealed class BagSorts
{
    private readonly BagFlow<Node> flow = new();

    // A number for each formula, which owns its bound variables, and for each definition and query, which own the others.
    private readonly Dictionary<object, int> owners = new(ReferenceEqualityComparer.Instance);

    public BagSorts(IEnumerable<Definition> definitions, IEnumerable<Query> queries)
    {
        foreach (var definition in definitions)
        {
            foreach (var (i, parameter) in definition.Parameters.AsEnumerable().Index())
            {
                flow.Join([Parameter(definition.Name, i), Variable(definition, parameter)], areBags: false);
            }

            Add(definition, definition.AsWritten.Clauses.AsEnumerable());
        }

        foreach (var query in queries)
        {
            Add(query, Conjuncts.Heaps(query));
        }
    }

    public bool HasBags { get; private set; }

    public bool IsBag(string predicate, int index) => flow.IsBag(Parameter(predicate, index));

    /// <summary>For a free variable of one of the queries.</summary>
    public bool IsBag(Query query, string variable) => flow.IsBag(Variable(query, variable));

    /// <summary>For a bound variable of one of the formulas.</summary>
    public bool IsBag(SymbolicHeap heap, string variable) => flow.IsBag(Variable(heap, variable));

    private static Node Parameter(string predicate, int index) => new(predicate, ~index);

    private Node Variable(object owner, string name) =>
        new(name, owners.TryGetValue(owner, out var known) ? known : owners[owner] = owners.Count);

    private void Add(object owner, IEnumerable<SymbolicHeap> heaps)
    {
        foreach (var heap in heaps)
        {
            System.Collections.Generic.HashSet<string> bound = [.. heap.Exists, .. heap.Fresh];
            foreach (var place in BagPlace.In(heap))
            {
                var variables = place.Variables.Select(name => Variable(bound.Contains(name) ? heap : owner, name));
                flow.Join(
                    place.Parameter is var (predicate, i) ? [.. variables, Parameter(predicate, i)] : [.. variables], place.IsBag);
                HasBags |= place.IsBag;
            }
        }
    }

    /// <summary>A variable and the number of its owner, or a predicate and the complement of a position.</summary>
    private sealed record Node(string Name, int Number);
}
