using System.Numerics;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Definitions;

/// <summary>The sorts and the invariants of the predicates, for one query with integers. Invariants are found on first use.</summary>
internal sealed class IntegerAnalysis(DefinitionAnalysis analysis, Signature signature, Sorts sorts, Meter meter)
{
    private readonly Dictionary<Granularity, InvariantInference> invariants = [];

    public Sorts Sorts => sorts;

    public InvariantInference Invariants(Granularity granularity)
    {
        if (!invariants.TryGetValue(granularity, out var known))
        {
            // They are kept before they are charged, so that an attempt which cannot afford them does not lose them.
            (known, var steps) = analysis.Invariants(signature, sorts, granularity, meter);
            invariants[granularity] = known;
            meter.Tick(steps);
        }

        return known;
    }

    /// <summary>The bounds of a call's invariant, without its congruences.</summary>
    public Comparison[] Bounds(Atom atom) =>
        atom.IsCall
            ? Invariants(Granularity.Convex)[atom.Symbol][0].Constraints.Convert(bound => bound.Map(Clause.Binding(atom.Args, [])))
            : [];

    /// <summary>What must hold for two lists of atoms to describe one heap: their bounds, and equal numbers of cells.</summary>
    /// <param name="left">Atoms of an antecedent.</param>
    /// <param name="right">Atoms of a disjunct.</param>
    /// <param name="newVariable">Gives a variable for the number of cells of a call.</param>
    public List<Comparison> Balance(Atom[] left, Atom[] right, Func<TermId> newVariable)
    {
        var facts = new List<Comparison>();
        Linear Cells(Atom atom)
        {
            if (atom.IsCell)
            {
                return Linear.Of(BigInteger.One);
            }

            var count = newVariable();
            var bounds = atom.IsTrue
                ? [Linear.Of(TermId.Free(1)).NonNegative()]
                : Invariants(Granularity.WithCells)[atom.Symbol][0].Constraints;
            facts.AddRange(bounds.Select(bound => bound.Map(Clause.Binding([.. atom.Args, count], []))));
            return Linear.Of(count);
        }

        Linear Total(Atom[] atoms) => atoms.Aggregate(Linear.Of(TermId.Nil), (sum, atom) => sum + Cells(atom));
        var balance = Comparison.Equal(Total(left), Total(right));
        return [.. facts, balance];
    }
}
