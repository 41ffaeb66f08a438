using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>The definitions that a goal speaks of, their base pairs, and the meter of the query at hand.</summary>
internal record Context(PairTable Table, Meter Meter)
{
    public Signature Signature => Table.Signature;

    /// <summary>
    /// The leaves lemma (section 4.3), as far as the reader can tell: on a heap of these atoms, each field that it looks at
    /// holds nil, an allocated address or an argument of the atoms.
    /// </summary>
    public bool HasNamedLeaves(Atom[] atoms, Formula reader)
    {
        var loose = LooseFields(atoms);
        bool ReadsLoose(Formula formula)
        {
            Meter.Scan(formula.Size + loose.Members.Length);
            return Fields.ReadBy(formula).Overlaps(loose);
        }

        return loose.IsEmpty
            || !Signature
                .Reached(Signature.CalledBy(reader.Atoms))
                .SelectMany(symbol => Signature[symbol].Clauses, (_, clause) => clause.Body)
                .Append(reader)
                .Any(ReadsLoose);
    }

    /// <summary>The fields in which an unfolding of the atoms may leave a dangling existential. Under <c>true</c>, any may.</summary>
    public Fields LooseFields(Atom[] atoms)
    {
        var loose = atoms.Any(atom => atom.IsTrue) ? Fields.All : Fields.None;
        foreach (var symbol in Signature.Reached(Signature.CalledBy(atoms)))
        {
            Meter.Scan(1 + loose.Members.Length + Signature[symbol].Clauses.Length);
            loose = loose.Union(Table.LooseFields(symbol, Meter));
        }

        return loose;
    }
}
