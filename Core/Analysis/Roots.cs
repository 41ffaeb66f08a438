using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Analysis;

/// <summary>
/// For each predicate, the parameter from which every clause is connected, and how arguments flow from it to its callees.
/// Its cache only ever receives one value, so threads may share it.
/// </summary>
internal sealed class Roots
{
    private readonly int?[] positions;
    private readonly TermId?[]?[]?[] flows;

    /// <summary>The greatest consistent choice: every parameter is a candidate until a clause refutes it.</summary>
    public Roots(Signature signature, Meter meter)
    {
        var candidates = signature.Predicates.Convert(p => new List<int>(Arrays.Range(0, p.Arity)));
        var bodies = signature.Predicates.Convert(p => p.Clauses.Convert(clause => new Wiring(clause.Body, meter)));
        var order = signature.Reached(signature.Symbols);
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var index in order.Select(symbol => symbol.Index))
            {
                var kept = candidates[index].FindAll(position =>
                    Array.TrueForAll(bodies[index], body => body.IsConnected(position, (callee, at) => candidates[callee.Index].Contains(at)))
                );
                changed |= kept.Count < candidates[index].Count;
                candidates[index] = kept;
            }
        }

        (Signature, positions, flows) = (signature, candidates.Convert(c => c.Count > 0 ? c[0] : (int?)null), new TermId?[candidates.Length][][]);
    }

    public Signature Signature { get; }

    /// <summary>Whether some parameter is a root of the clause, when each callee may have any root.</summary>
    public static bool HasRoot(Predicate predicate, Clause clause, Meter meter) =>
        new Wiring(clause.Body, meter) is var wiring
        && Array.Exists(Arrays.Range(0, predicate.Arity), position => wiring.IsConnected(position, (_, _) => true));

    /// <summary>The position of the predicate's root among its parameters.</summary>
    public int? PositionOf(Symbol symbol) => positions[symbol.Index];

    public bool IsRooted(Symbol symbol) => PositionOf(symbol) is not null;

    /// <summary>The term at the atom's root, if it has one.</summary>
    public TermId? Of(Atom atom) =>
        atom.IsCell ? atom.Args[0]
        : atom.IsCall && PositionOf(atom.Symbol) is { } root ? atom.Args[root]
        : null;

    /// <summary>An <see cref="AtomCost"/>: an atom is cheap if it has few unknowns, and above all if its root is known.</summary>
    public int Cost(Atom<Value> atom, Bindings bindings)
    {
        var open = 0;
        foreach (var term in atom.Terms)
        {
            open += bindings[term].IsUnknown ? 1 : 0;
        }

        var isRooted = (atom.IsCell ? 0 : PositionOf(atom.Symbol)) is { } root && !bindings[atom.Args[root]].IsUnknown;
        return open == 0 || (atom.IsCell && isRooted) ? 0
            : isRooted ? open
            : open + (open == atom.Terms.Length ? 3000 : atom.IsCell ? 1000 : 2000);
    }

    /// <summary>The <see cref="ArgumentFlow"/> from a head to a predicate that it reaches.</summary>
    public TermId?[] Flow(Symbol head, Symbol hole) =>
        (flows[head.Index] ??= ArgumentFlow.From(Signature, head))[hole.Index]
        ?? throw new ArgumentException("The head does not reach the hole.");
}
