namespace Cslid.Parsing;

/// <summary>Gives structure to one heap of <c>.cy</c>, where <c>Dn</c> speaks of one atom and <c>Up</c> of them all.</summary>
internal static class CyHeap
{
    public static Formula Group(List<Operand> operands)
    {
        var whole = new List<Formula>();
        List<List<Formula>> factors = [[]];
        foreach (var (before, formula) in operands)
        {
            if (before?.Is("*") == true)
            {
                factors.Add([]);
            }

            var isPure = !formula.Shape.IsSpatial && !formula.At.Is("Dn");
            if (isPure && formula is not Formula.Comparison && factors.Exists(HasAtom))
            {
                return new Formula.Refused(formula.At, "the pure part, with its 'Up', speaks of the whole heap and comes first");
            }

            (isPure ? whole : factors[^1]).Add(formula);
        }

        Formula[] atoms = [.. factors.Where(factor => factor.Count > 0).Select(Factor)];
        var at = operands[0].Formula.At;
        return Formula.AllOf(at, atoms.Length == 0 ? [.. whole] : [.. whole, Formula.StarOf(at, atoms)]);
    }

    private static bool HasAtom(List<Formula> factor) => factor.Exists(part => part.Shape.IsSpatial);

    private static Formula Factor(List<Formula> parts) =>
        !HasAtom(parts) ? new Formula.Refused(parts[0].At, "'Dn' belongs to an atom: join the two with '&'")
        : parts is [var only] ? only
        : new Formula.Group(new Formula.And(parts[0].At, [.. parts]));
}
