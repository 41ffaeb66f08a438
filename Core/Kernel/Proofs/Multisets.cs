namespace Cslid.Core.Kernel.Proofs;

/// <summary>The atoms of a formula, in which order does not count and repeats do.</summary>
internal static class Multisets
{
    /// <summary>The atoms that are left once one is taken out for each of the part's, or nothing if one is missing.</summary>
    public static Atom[]? Without(Atom[] atoms, Atom[] part, Meter meter)
    {
        var rest = atoms.ToList();
        foreach (var taken in part.Convert(atom => atom.WithHolesInOrder()))
        {
            meter.Scan(rest.Count);
            if (rest.FindIndex(atom => atom.Shape == taken.Shape && atom.WithHolesInOrder().Equals(taken)) is not (>= 0 and var at))
            {
                return null;
            }

            rest.RemoveAt(at);
        }

        return [.. rest];
    }
}
