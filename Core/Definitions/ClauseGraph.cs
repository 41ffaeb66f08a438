namespace Cslid.Core.Definitions;

/// <summary>
/// The points-to graph of a clause, with its equal terms merged by union-find. It tells what is reachable from a parameter.
/// </summary>
internal sealed class ClauseGraph
{
    private readonly Unifier unifier = new();
    private readonly Meter meter;
    private readonly int offset;
    private readonly Atom[] calls;
    private readonly Atom[] cells;
    private ILookup<TermId, Atom>? cellsAt;

    public ClauseGraph(Formula body, Meter meter)
    {
        (offset, this.meter) = (body.BoundCount, meter);
        foreach (var literal in body.Pure.Where(literal => literal.IsEqual))
        {
            unifier.Unify(Open(literal.A), Open(literal.B));
        }

        var atoms = Atom.Map(body.Atoms, Of);
        (calls, cells) = (atoms.Keep(atom => atom.IsCall), atoms.Keep(atom => atom.IsCell));
    }

    /// <summary>The same result for terms that the clause makes equal.</summary>
    public TermId Of(TermId term) => unifier.Resolve(Open(term));

    /// <summary>
    /// The positions whose parameter leads through cells to the root of every atom. A call at nil is empty and needs no path.
    /// </summary>
    public List<int> Connected(IEnumerable<int> positions, Func<Symbol, int, bool> mayBeRoot)
    {
        // A term that a failed parameter leads to leads no further than that one does.
        var (connected, failed) = (new List<int>(), new HashSet<TermId>());
        foreach (var position in positions)
        {
            meter.Scan(1);
            if (Of(TermId.Free(position + 1)) is var start && failed.Contains(start))
            {
                continue;
            }

            var (reached, count) = Reach(start);
            bool IsReached(Atom call)
            {
                meter.Scan(call.Args.Length);
                return call.Args.Where((term, at) => (term.IsNil || reached.Contains(term)) && mayBeRoot(call.Symbol, at)).Any();
            }

            if (count == cells.Length && calls.All(IsReached))
            {
                connected.Add(position);
            }
            else
            {
                failed.UnionWith(reached);
            }
        }

        return connected;
    }

    /// <summary>The terms that one leads to, and the number of cells on the way.</summary>
    private (HashSet<TermId> Terms, int Cells) Reach(TermId start)
    {
        var (reached, count) = (new HashSet<TermId> { start }, 0);
        cellsAt ??= cells.ToLookup(cell => cell.Args[0]);
        for (var pending = new Stack<TermId>([start]); pending.TryPop(out var term);)
        {
            foreach (var cell in cellsAt[term])
            {
                meter.Scan(4 * cell.Args.Length);
                count++;
                Array.ForEach(cell.Args.Keep(reached.Add), pending.Push);
            }
        }

        return (reached, count);
    }

    // Parameters become existentials too, so that the unifier may identify them.
    private TermId Open(TermId term) => term.IsFree ? TermId.Existential(offset + term.Code) : term;
}
