using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>The definitions that a goal speaks of, their base pairs, and the meter of the query at hand.</summary>
internal sealed record Context(PairTable Table, Meter Meter)
{
    public Signature Signature => Table.Signature;

    /// <summary>
    /// Trusted. The leaves lemma (section 4.3), as far as the reader can tell: on a heap of these atoms, each field that
    /// it looks at holds nil, an allocated address or an argument of the atoms.
    /// </summary>
    public bool HasNamedLeaves(Atom[] atoms, Formula reader)
    {
        var loose = LooseFields(atoms);
        return loose.IsEmpty
            || !Signature
                .Reached([reader])
                .SelectMany(symbol => Signature[symbol].Clauses, (_, clause) => clause.Body)
                .Append(reader)
                .Any(formula => Fields.ReadBy(formula).Overlaps(loose));
    }

    public Fields LooseFields(Atom[] atoms) =>
        Signature
            .Reached([new Formula(atoms, [])])
            .Aggregate(Fields.None, (union, symbol) => union.Union(Table.LooseFields(symbol, Meter)));

    /// <summary>Looks for base pairs that fit an antecedent.</summary>
    public Fitting Fit(Sequent goal) => Fitting.Of(goal.Left, goal.Highest, Table.OriginsOf, Meter);
}
