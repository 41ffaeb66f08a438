namespace Cslid.Parsing;

/// <summary>Gives structure to one heap of <c>.cy</c>, where <c>Dn</c> speaks of one atom and <c>Up</c> of them all.</summary>
internal static class CyHeap
{
    public static Phrase Group(List<Operand> operands)
    {
        var whole = new List<Phrase>();
        List<List<Phrase>> factors = [[]];
        foreach (var (before, formula) in operands)
        {
            if (before?.Is("*") == true)
            {
                factors.Add([]);
            }

            var isPure = !formula.Shape.IsSpatial && !formula.At.Is("Dn");
            if (isPure && formula is not Phrase.Comparison && factors.Exists(HasAtom))
            {
                return new Phrase.Refused(formula.At, "the pure part, with its 'Up', speaks of the whole heap and comes first");
            }

            (isPure ? whole : factors[^1]).Add(formula);
        }

        Phrase[] atoms = [.. factors.Where(factor => factor.Count > 0).Select(Factor)];
        var at = operands[0].Phrase.At;
        return Phrase.AllOf(at, atoms.Length == 0 ? [.. whole] : [.. whole, Phrase.StarOf(at, atoms)]);
    }

    private static bool HasAtom(List<Phrase> factor) => factor.Exists(part => part.Shape.IsSpatial);

    private static Phrase Factor(List<Phrase> parts) =>
        !HasAtom(parts) ? new Phrase.Refused(parts[0].At, "'Dn' belongs to an atom: join the two with '&'")
        : parts is [var only] ? only
        : new Phrase.Group(new Phrase.And(parts[0].At, [.. parts]));
}
