namespace Cslid.Core.Kernel.Proofs;

/// <summary>The atoms of a formula, in which order does not count and repeats do.</summary>
internal static class Multisets
{
    /// <summary>The side that has an atom for each of the part's, or nothing if one is missing.</summary>
    public static Side? Find(Atom[] atoms, Atom[] part, Meter meter)
    {
        var isTaken = new bool[atoms.Length];
        foreach (var wanted in part.Convert(atom => atom.WithHolesInOrder()))
        {
            var at = 0;
            while (at < atoms.Length && (isTaken[at] || atoms[at].Shape != wanted.Shape || !atoms[at].WithHolesInOrder().Equals(wanted)))
            {
                at++;
            }

            meter.Scan(at);
            if (at == atoms.Length)
            {
                return null;
            }

            isTaken[at] = true;
        }

        return new(Array.FindAll(Arrays.Range(0, atoms.Length), at => isTaken[at]), true);
    }

    /// <summary>The atoms that are left once one is taken out for each of the part's.</summary>
    public static Atom[]? Without(Atom[] atoms, Atom[] part, Meter meter) => Find(atoms, part, meter)?.Other.Among(atoms);
}
