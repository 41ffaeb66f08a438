using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>What every base pair of a predicate agrees on, and so every model of it.</summary>
/// <param name="NeverEmpty">It has a cell.</param>
/// <param name="Allocated">The positions of the parameters that it allocates.</param>
/// <param name="Claimed">The positions of the parameters that it allocates unless they are nil.</param>
internal sealed record Summary(bool NeverEmpty, int[] Allocated, int[] Claimed);

/// <summary>
/// The base pairs of some predicates, and what follows from them once the table is known to be closed.
/// Its caches only ever receive one value, so threads may share it.
/// </summary>
internal sealed class PairTable(Signature signature, BasePair[]?[] pairs)
{
    private readonly Summary?[] summaries = new Summary[pairs.Length];
    private readonly Fields?[] loose = new Fields[pairs.Length];

    public Signature Signature => signature;

    /// <summary>Whether it serves one check alone, which then pays for all that is worked out.</summary>
    public bool IsPrivate { get; init; }

    public BasePair[]?[] Pairs => pairs;

    /// <summary>A predicate that has no row has no known pair, and the gate lets no goal mention it.</summary>
    public BasePair[] PairsOf(Symbol symbol) =>
        pairs[symbol.Index] ?? throw new InvalidOperationException($"The table has no row for {signature[symbol].Name}.");

    public Summary SummaryOf(Symbol symbol)
    {
        if (summaries[symbol.Index] is { } known)
        {
            return known;
        }

        var (rows, arity) = (PairsOf(symbol), signature[symbol].Arity);
        var (allocating, claiming) = (new int[arity + 1], new int[arity + 1]);
        foreach (var pair in rows)
        {
            // The gate allows a parameter one literal that says what it is: ↓, or = with an earlier term.
            foreach (var (relation, parameter, leader) in pair.Literals)
            {
                var isCell = relation == Relation.Down || (relation == Relation.Equal && pair.Has(Literal.Down(leader)));
                allocating[parameter.Code] += isCell ? 1 : 0;
                claiming[parameter.Code] += isCell || (relation == Relation.Equal && leader.IsNil) ? 1 : 0;
            }
        }

        int[] InEveryPair(int[] counts) => Arrays.Range(0, arity).Keep(position => counts[position + 1] == rows.Length);
        return summaries[symbol.Index] = new(
            rows.All(pair => pair.HasCells),
            InEveryPair(allocating),
            InEveryPair(claiming)
        );
    }

    public bool IsNeverEmpty(Atom atom) => atom.IsCell || (atom.IsCall && atom.Holes.Length == 0 && SummaryOf(atom.Symbol).NeverEmpty);

    /// <summary>Whether every model of the atom has a cell at the term.</summary>
    public bool Allocates(Atom atom, TermId term)
    {
        foreach (
            var position in atom.IsCell ? (int[])[0]
            : atom.IsCall && atom.Holes.Length == 0 ? SummaryOf(atom.Symbol).Allocated
            : []
        )
        {
            if (atom.Args[position] == term)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The fields in which the predicate's own clauses may leave a dangling existential.</summary>
    public Fields LooseFields(Symbol symbol, Meter meter) =>
        loose[symbol.Index] ??= OfClauses(symbol, IsPrivate ? meter : meter.Shared());

    /// <summary>
    /// An existential dangles unless it is allocated, nil or a parameter. A callee with cells may store it anywhere.
    /// </summary>
    public Fields LooseFields(Symbol symbol, Clause clause, Meter meter)
    {
        var (skeleton, result) = (Skeleton.Of(signature[symbol], clause, meter), Fields.None);
        var named = TermId.UpTo(signature[symbol].Arity);
        bool Dangles(TermId term)
        {
            meter.Scan(named.Length);
            return !skeleton.Aliasing.IsCell(term) && !named.Any(t => skeleton.Aliasing.AreEqual(t, term));
        }

        return clause.Locals == 0 || skeleton.ForAll(PairsOf, chosen =>
            {
                meter.Scan(skeleton.Formula.Size + (4 * result.Members.Length));
                result = result.Union(Fields.Holding(skeleton.Formula.Atoms, Dangles));
                return !skeleton
                    .Calls.Where((call, i) => chosen[i].HasCells && skeleton.Formula.Atoms[call].Args.Any(Dangles))
                    .Any();
            }) ? result : Fields.All;
    }

    private Fields OfClauses(Symbol symbol, Meter meter) =>
        signature[symbol].Clauses.Aggregate(Fields.None, (union, clause) =>
        {
            meter.Scan(4 * (1 + union.Members.Length));
            return union.Union(LooseFields(symbol, clause, meter));
        });
}
