using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>Relates the integers of two descriptions of one heap, by the number of cells that each gives it.</summary>
internal sealed class CellCounts(Framing framing)
{
    private readonly Dictionary<Symbol, Comparison[]> known = [];

    /// <summary>Equations on the terms of the atoms that hold if both lists describe the same cells.</summary>
    public Comparison[] Equations(Atom[] these, Atom[] those)
    {
        if (!framing.HasIntegers)
        {
            return [];
        }

        var (equations, sizes) = (new List<Comparison>(), new HashSet<TermId>());
        Linear Size(Atom atom)
        {
            if (atom.IsCell)
            {
                return Linear.Of(1);
            }

            var size = framing.Variables.NewLocal();
            sizes.Add(size);
            equations.AddRange(atom.IsTrue ? [] : Of(atom.Symbol).Convert(law => law.Map(Clause.Binding([.. atom.Args, size], []))));
            return atom.Holes.Aggregate(Linear.Of(size), (rest, hole) => rest - Size(hole));
        }

        Linear Total(Atom[] atoms) => atoms.Aggregate(Linear.Of(0), (total, atom) => total + Size(atom));
        var same = Comparison.Equal(Total(these), Total(those));
        return Projection.Shadow([.. equations, same], sizes.Contains, framing.Meter).Keep(
            equation => equation.Sign == Sign.Zero);
    }

    /// <summary>The equations on a predicate's parameters, and on its number of cells as one more.</summary>
    private Comparison[] Of(Symbol symbol)
    {
        if (!known.TryGetValue(symbol, out var laws))
        {
            var all = framing.Signature;
            var reached = new Signature(all.Symbols.Convert(other => all.Reaches(symbol, other)
                ? all[other]
                : all[other] with { Clauses = [] }));
            var region = new InvariantInference(reached, framing.Sorts, Granularity.WithCells, framing.Meter, framing.Limits)[symbol][0];
            known[symbol] = laws = region.Constraints.Keep(law => law.Sign == Sign.Zero);
        }

        return laws;
    }
}
