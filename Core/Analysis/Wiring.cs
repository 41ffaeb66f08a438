namespace Cslid.Core.Analysis;

/// <summary>A clause with its equal terms identified, which shows where its cells lead.</summary>
internal sealed class Wiring
{
    private readonly Unifier unifier = new();
    private readonly Meter meter;
    private readonly int offset;
    private readonly Atom[] calls;
    private readonly Atom[] cells;

    public Wiring(Formula body, Meter meter)
    {
        (offset, this.meter) = (body.BoundCount, meter);
        foreach (var literal in body.Pure.Where(literal => literal.IsEqual))
        {
            unifier.Unify(Open(literal.A), Open(literal.B));
        }

        var atoms = Atom.Map(body.Atoms, Of);
        (calls, cells) = (Array.FindAll(atoms, atom => atom.IsCall), Array.FindAll(atoms, atom => atom.IsCell));
    }

    /// <summary>The same result for terms that the clause makes equal.</summary>
    public TermId Of(TermId term) => unifier.Resolve(Open(term));

    /// <summary>
    /// Whether the parameter at a position leads through cells to the root of every atom. A call at nil is empty and needs no path.
    /// </summary>
    public bool IsConnected(int position, Func<Symbol, int, bool> mayBeRoot)
    {
        var (reached, left) = (new HashSet<TermId> { Of(TermId.Free(position + 1)) }, new List<Atom>(cells));
        meter.Scan(1 + cells.Length + calls.Length);
        while (left.FindIndex(cell => reached.Contains(cell.Args[0])) is >= 0 and var next)
        {
            meter.Scan(next + 1);
            reached.UnionWith(left[next].Args);
            left.RemoveAt(next);
        }

        reached.Add(TermId.Nil);
        bool IsReached(Atom call) => call.Args.Where((term, at) => reached.Contains(term) && mayBeRoot(call.Symbol, at)).Any();
        return left.Count == 0 && Array.TrueForAll(calls, IsReached);
    }

    // Parameters become existentials too, so that the unifier may identify them.
    private TermId Open(TermId term) => term.IsFree ? TermId.Existential(offset + term.Code) : term;
}
