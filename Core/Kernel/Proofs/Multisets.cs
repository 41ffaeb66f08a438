namespace Cslid.Core.Kernel.Proofs;

/// <summary>The atoms of a formula, in which order does not count and repeats do.</summary>
internal static class Multisets
{
    // Up to this many atoms of a part, a scan for each is quicker than sorting.
    private const int FewAtoms = 16;

    /// <summary>The side that has the first unused atom for each of the part's, or nothing if one is missing.</summary>
    public static Side? Find(Atom[] atoms, Atom[] part, Meter meter)
    {
        var (isTaken, order) = (new bool[atoms.Length], Arrays.Range(0, atoms.Length));
        var (wanted, isSorted, at) = (part.Convert(atom => atom.WithHolesInOrder()), part.Length > FewAtoms, 0);
        if (isSorted)
        {
            (wanted, order) = ([.. wanted.Order()], [.. order.OrderBy(i => atoms[i].WithHolesInOrder())]);
        }

        foreach (var atom in wanted)
        {
            bool Fits(int i) => !isTaken[i] && atoms[i].Shape == atom.Shape && atoms[i].WithHolesInOrder().Equals(atom);
            var from = at = isSorted ? at : 0;
            while (at < atoms.Length && !Fits(order[at]))
            {
                at++;
            }

            meter.Scan(at - from);
            if (at == atoms.Length)
            {
                return null;
            }

            isTaken[order[at]] = true;
        }

        return new(Arrays.Range(0, atoms.Length).Keep(i => isTaken[i]), true);
    }

    /// <summary>The atoms that are left once one is taken out for each of the part's.</summary>
    public static Atom[]? Without(Atom[] atoms, Atom[] part, Meter meter) => Find(atoms, part, meter)?.Other.Among(atoms);
}
