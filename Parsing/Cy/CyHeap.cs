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

            if (formula is Formula.And && formula.At.Is("Up") && factors.Exists(factor => factor.Exists(part => part.Shape.IsSpatial)))
            {
                return new Formula.Refused(formula.At, "'Up' speaks of the whole heap, and must come before its atoms");
            }

            (formula is Formula.Comparison || (formula is Formula.And && formula.At.Is("Up")) ? whole : factors[^1]).Add(formula);
        }

        Formula[] atoms = [.. factors.Where(factor => factor.Count > 0).Select(Factor)];
        var at = operands[0].Formula.At;
        return Formula.AllOf(at, atoms.Length == 0 ? [.. whole] : [.. whole, Formula.StarOf(at, atoms)]);
    }

    private static Formula Factor(List<Formula> parts) =>
        !parts.Exists(part => part.Shape.IsSpatial) && parts.Find(part => part.At.Is("Dn")) is { } stray
            ? new Formula.Refused(stray.At, "'Dn' belongs to an atom: join the two with '&'")
            : parts is [var only] ? only : new Formula.Group(new Formula.And(parts[0].At, [.. parts]));
}
