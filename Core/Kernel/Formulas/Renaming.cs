namespace Cslid.Core.Kernel.Formulas;

/// <summary>A substitution for free variables, some of which may have no image. It moves neither nil nor a bound variable.</summary>
/// <param name="Images">By the number of the variable. The first is not read.</param>
internal readonly record struct Renaming(TermId?[] Images)
{
    public TermId? this[TermId term] =>
        !term.IsFree ? term
        : term.Code < Images.Length ? Images[term.Code]
        : null;

    /// <summary>The renamed formula, unless one of its variables has no image.</summary>
    public Formula? Apply(Formula formula)
    {
        var moves = false;
        foreach (var term in formula.Occurrences())
        {
            if (this[term] is not { } image)
            {
                return null;
            }

            moves |= image != term;
        }

        return moves ? Moved(formula, this) : formula;
    }

    private static Formula Moved(Formula formula, Renaming renaming) => formula.Map(term => renaming[term] ?? term);
}
