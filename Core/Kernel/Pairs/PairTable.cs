using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>What every base pair of a predicate agrees on, and so every model of it.</summary>
/// <param name="NeverEmpty">It has a cell.</param>
/// <param name="Allocated">The positions of the parameters that it allocates.</param>
/// <param name="Claimed">The positions of the parameters that it allocates unless they are nil.</param>
internal sealed record Summary(bool NeverEmpty, int[] Allocated, int[] Claimed);

/// <summary>
/// Trusted once the kernel has found it closed. The base pairs of some predicates, and what follows from them.
/// Its caches only ever receive one value, so threads may share it.
/// </summary>
internal sealed class PairTable(Signature signature, BasePair[]?[] pairs, Origin[]?[] origins)
{
    private readonly Summary?[] summaries = new Summary[pairs.Length];
    private readonly Fields?[] loose = new Fields[pairs.Length];

    public Signature Signature => signature;

    public BasePair[]?[] Pairs => pairs;

    /// <summary>
    /// Computes the table. The pairs with cells and few equalities come first, since their models are the typical ones.
    /// </summary>
    public static PairTable Of(Signature signature, List<int> predicates, Meter meter)
    {
        var origins = Array.ConvertAll(FixedPoint.Complete(signature, predicates, meter), row =>
            row?.OrderBy(origin =>
                    (origin.Pair.HasCells ? 0 : 1 << 20) + origin.Pair.Literals.Count(l => l.Relation == Relation.Equal)
                )
                .ToArray()
        );
        return new(signature, PairsOf(origins), origins);
    }

    public static BasePair[]?[] PairsOf(Origin[]?[] origins) =>
        Array.ConvertAll(origins, row => row is null ? null : Array.ConvertAll(row, origin => origin.Pair));

    public BasePair[] PairsOf(int symbol) => pairs[symbol] ?? throw Missing(symbol);

    public Origin[] OriginsOf(int symbol) => origins[symbol] ?? throw Missing(symbol);

    public Summary SummaryOf(int symbol)
    {
        if (summaries[symbol] is { } known)
        {
            return known;
        }

        var (rows, positions) = (PairsOf(symbol), Terms.Range(0, signature[symbol].Arity));
        int[] Where(bool orNil) =>
            Array.FindAll(positions, position =>
                Array.TrueForAll(rows, pair =>
                    pair.Leader(position + 1) is var leader && (leader == Terms.Nil ? orNil : pair.Has(Literal.Down(leader)))
                )
            );
        return summaries[symbol] = new(Array.TrueForAll(rows, pair => pair.HasCells), Where(false), Where(true));
    }

    public bool IsNeverEmpty(Atom atom) => atom.IsCell || (atom.Holes.Length == 0 && SummaryOf(atom.Symbol).NeverEmpty);

    /// <summary>Whether every model of the atom has a cell at the term.</summary>
    public bool Allocates(Atom atom, int term)
    {
        foreach (
            var position in atom.IsCell ? [0]
            : atom.Holes.Length == 0 ? SummaryOf(atom.Symbol).Allocated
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
    public Fields LooseFields(int symbol, Meter meter) =>
        loose[symbol] ??= signature[symbol]
            .Clauses.Aggregate(Fields.None, (union, clause) => union.Union(LooseFields(symbol, clause, meter.Shared())));

    /// <summary>
    /// An existential dangles unless it is allocated, nil or a parameter. A callee with cells may store it anywhere.
    /// </summary>
    public Fields LooseFields(int symbol, Clause clause, Meter meter)
    {
        var (skeleton, result) = (Skeleton.Of(signature[symbol], clause), Fields.None);
        var named = Terms.Identity(signature[symbol].Arity);
        bool Dangles(int term) =>
            !skeleton.Aliasing.IsCell(term) && !Array.Exists(named, t => skeleton.Aliasing.ClassOf(t) == skeleton.Aliasing.ClassOf(term));
        return clause.Locals == 0 || skeleton.ForAll(PairsOf, meter, chosen =>
            {
                result = result.Union(Fields.Holding(skeleton.Formula.Atoms, Dangles));
                return !skeleton
                    .Calls.Where((call, i) => chosen[i].HasCells && Array.Exists(skeleton.Formula.Atoms[call].Args, Dangles))
                    .Any();
            }) ? result : Fields.All;
    }

    private ArgumentException Missing(int symbol) => new($"the table has no row for {signature[symbol].Name}");
}
