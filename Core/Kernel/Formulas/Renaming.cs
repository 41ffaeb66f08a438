namespace Cslid.Core.Kernel.Formulas;

/// <summary>A substitution for free variables, some of which may have no image. It moves neither nil nor a bound variable.</summary>
/// <param name="Images">By the number of the variable. The first is not read.</param>
internal readonly record struct Renaming(TermId?[] Images)
{
    public TermId? this[TermId term] =>
        !term.IsFree ? term
        : term.Code < Images.Length ? Images[term.Code]
        : null;

    public static Renaming Identity(int highest) => Of(TermId.UpTo(highest));

    public static Renaming Of(TermId[] images) => new(images.Convert(image => (TermId?)image));

    /// <summary>This renaming, followed by another.</summary>
    public Renaming Then(Renaming other) => new(Images.Convert(image => image is { } term ? other[term] : null));

    /// <summary>The renamed formula, unless one of its variables has no image.</summary>
    public Formula? Apply(Formula formula)
    {
        var (self, isTotal) = (this, true);
        var renamed = formula.Map(term =>
        {
            isTotal &= self[term] is not null;
            return self[term] ?? term;
        });
        return isTotal ? renamed : null;
    }
}
