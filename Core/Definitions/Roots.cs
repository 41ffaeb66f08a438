using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions;

/// <summary>
/// The root of each predicate: a parameter from which, in every clause, all the atoms are reachable. It is a greatest fixed point.
/// The flows of arguments are cached here too. Each cache only ever receives one value for a key, so threads may share it.
/// </summary>
internal sealed class Roots
{
    // Outweighs the number of unknowns: a cell with a known field goes first, then a call, then an atom with nothing known.
    private const int Rank = 1000;

    private readonly int?[] positions;

    // For each head, the flows that were asked for. A race may lose one, which is then worked out again.
    private readonly (Symbol Hole, TermId?[] Flow)[][] flows;
    private HashSet<(Symbol Tag, int Position)>? dataFields;
    private WandClauses? wands;
    private HashSet<(Symbol Tag, int Width, int Position)>? followedFields;

    /// <summary>The greatest consistent choice: every parameter is a candidate until a clause refutes it.</summary>
    public Roots(Signature signature, Meter meter)
    {
        var candidates = signature.Predicates.Convert(p => new List<int>(Arrays.Range(0, p.Condition is null ? p.Arity : 0)));
        Formula Spatial(Formula body) =>
            signature.HasConditions ? body.WithAtoms(body.Atoms.Keep(atom => !signature.IsCondition(atom))) : body;
        var bodies = signature.Predicates.Convert(p => p.Clauses.Convert(clause => new ClauseGraph(Spatial(clause.Body), meter)));
        var order = signature.Reached(signature.Symbols);
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var index in order.Select(symbol => symbol.Index))
            {
                var kept = bodies[index].Aggregate(candidates[index], (left, body) =>
                    body.Connected(left, (callee, at) => candidates[callee.Index].BinarySearch(at) >= 0)
                );
                changed |= kept.Count < candidates[index].Count;
                candidates[index] = kept;
            }
        }

        (Signature, positions) = (signature, candidates.Convert(c => c.Count > 0 ? c[0] : (int?)null));
        flows = candidates.Convert(_ => Array.Empty<(Symbol, TermId?[])>());
    }

    private Roots(Signature signature, int?[] positions, (Symbol, TermId?[])[][] flows) =>
        (Signature, this.positions, this.flows) = (signature, positions, flows);

    public Signature Signature { get; }

    /// <summary>The same for these definitions and one more, which is a condition.</summary>
    public Roots With(Signature wider) => new(wider, [.. positions, null], [.. flows, []]);

    /// <summary>Whether some parameter is a root of the clause, when each callee may have any root.</summary>
    public static bool HasRoot(Predicate predicate, Clause clause, Meter meter) =>
        new ClauseGraph(clause.Body, meter).Connected(Arrays.Range(0, predicate.Arity), (_, _) => true).Count > 0;

    /// <summary>The position of the predicate's root among its parameters.</summary>
    public int? PositionOf(Symbol symbol) => positions[symbol.Index];

    public bool IsRooted(Symbol symbol) => PositionOf(symbol) is not null;

    /// <summary>The term at the atom's root, if it has one.</summary>
    public TermId? Of(Atom atom) =>
        atom.IsCell ? atom.Args[0]
        : atom.IsCall && PositionOf(atom.Symbol) is { } root ? atom.Args[root]
        : null;

    /// <summary>Whether an argument is a field that some clause follows to another atom, or one that a call hands down.</summary>
    public bool LeadsOn(Atom atom, int position) =>
        atom.IsCell
            ? (followedFields ??= [.. FollowedFields(Signature.Symbols, _ => true)]).Contains((atom.Symbol, atom.Args.Length, position))
            : Flow(atom.Symbol, atom.Symbol)[position] is not null;

    /// <summary>The fields through which the cells of some predicates' clauses lead to the roots of chosen atoms.</summary>
    public IEnumerable<(Symbol Tag, int Width, int Position)> FollowedFields(Symbol[] symbols, Func<Atom, bool> isChosen) =>
        from symbol in symbols
        from clause in Signature[symbol].Clauses
        from cell in clause.Body.Atoms
        from at in Arrays.Range(1, cell.IsCell ? cell.Args.Length - 1 : 0)
        where clause.Body.Atoms.Any(other => other != cell && isChosen(other) && Of(other) == cell.Args[at])
        select (cell.Symbol, cell.Args.Length, at);

    /// <summary>The atom with nil in the fields that the definitions have and never read, so that no unfolding follows them.</summary>
    public Atom WithoutData(Atom atom, Meter meter)
    {
        var data = dataFields ??= DataFields(meter.Shared());
        return atom.IsCell && data.Count > 0
            ? new(atom.Symbol, [.. atom.Args.Select((term, at) => data.Contains((atom.Symbol, at)) ? TermId.Nil : term)])
            : atom;
    }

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
            : open + (Rank * (open == atom.Terms.Length ? 3 : atom.IsCell ? 1 : 2));
    }

    public WandClauses Wands => wands ??= new(Signature);

    /// <summary>The <see cref="ArgumentFlow"/> from a head to a predicate that it reaches.</summary>
    public TermId?[] Flow(Symbol head, Symbol hole)
    {
        if (Array.Find(flows[head.Index], known => known.Hole == hole).Flow is not { } flow)
        {
            flows[head.Index] = [.. flows[head.Index], (hole, flow = ArgumentFlow.Between(Signature, head, hole))];
        }

        return flow;
    }

    private HashSet<(Symbol, int)> DataFields(Meter meter)
    {
        var (all, read) = (new HashSet<(Symbol, int)>(), new HashSet<(Symbol, int)>());
        foreach (var clause in Signature.Predicates.SelectMany(predicate => predicate.Clauses))
        {
            meter.Tick(clause.Body.Size);
            all.UnionWith(Fields.Holding(clause.Body.Atoms, _ => true).Members);
            read.UnionWith(Fields.ReadBy(clause.Body).Members);
        }

        all.ExceptWith(read);
        return all;
    }
}
