using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Definitions;

/// <summary>
/// The clauses of wands, one level deep: each clause of the head, with each way to hand the holes to its calls. Threads may share
/// it. A race may lose an entry, which is then worked out again.
/// </summary>
internal sealed class WandClauses(Signature signature)
{
    // So many clauses are built for nothing, and shared. Each query pays for more, so no count depends on which query came first.
    private const int MostShared = 256;

    private readonly WandDefinition[]?[] byHead = new WandDefinition[signature.Predicates.Length][];

    public static WandDefinition? Find(ReadOnlySpan<WandDefinition> entries, Atom<Value> wand)
    {
        foreach (var entry in entries)
        {
            if (entry.IsFor(wand))
            {
                return entry;
            }
        }

        return null;
    }

    public WandDefinition Of(Atom<Value> wand, Meter meter)
    {
        if (Find(byHead[wand.Symbol.Index], wand) is { } known)
        {
            return known;
        }

        var entry = Build(wand.WithTerms(TermId.Range(1, wand.Terms.Length)), meter);
        if (entry.Clauses.Length <= MostShared)
        {
            byHead[wand.Symbol.Index] = [.. byHead[wand.Symbol.Index] ?? [], entry];
        }

        return entry;
    }

    private WandDefinition Build(Atom wand, Meter meter)
    {
        var (clauses, sources, hasSeveralHomes) = (new List<Clause>(), new List<(int, int[])?>(), false);
        foreach (var empty in DerivedPredicates.Empty(wand))
        {
            clauses.Add(new(empty));
            sources.Add(null);
        }

        foreach (var (index, clause) in signature[wand.Symbol].Clauses.Index())
        {
            foreach (var (way, homes) in signature.Homes(clause, wand.Holes).Index())
            {
                meter.Tick(clauses.Count < MostShared ? 0 : 1 + homes.Length);
                clauses.Add(new(clause.Body.WithAtoms(Signature.Distribute(clause.Body.Atoms, wand.Holes, homes))));
                sources.Add((index, homes));
                hasSeveralHomes |= way > 0;
            }
        }

        return new(wand, [.. clauses], [.. sources], hasSeveralHomes);
    }

    /// <param name="Wand">The wand, on its own parameters.</param>
    /// <param name="Clauses">Its clauses.</param>
    /// <param name="Sources">For each, the head's clause and the homes of the holes, or nothing if the hole is the head.</param>
    /// <param name="HasSeveralHomes">Whether some clause of the head can hand out the holes in more than one way.</param>
    internal sealed record WandDefinition(Atom Wand, Clause[] Clauses, (int Clause, int[] Homes)?[] Sources, bool HasSeveralHomes)
    {
        public bool IsFor(Atom<Value> other)
        {
            var isSame = Wand.Symbol == other.Symbol && Wand.Holes.Length == other.Holes.Length;
            for (var i = 0; isSame && i < other.Holes.Length; i++)
            {
                isSame = Wand.Holes[i].Symbol == other.Holes[i].Symbol;
            }

            return isSame;
        }
    }
}
