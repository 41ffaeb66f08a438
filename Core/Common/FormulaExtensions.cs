using System.Numerics;

namespace Cslid.Core.Common;

/// <summary>Functions on the kernel's formulas that no verdict rests on.</summary>
internal static class FormulaExtensions
{
    extension(Renaming renaming)
    {
        public static Renaming Identity(int highest) => Renaming.Of(TermId.UpTo(highest));

        public static Renaming Of(TermId[] images) => new(images.Convert(image => (TermId?)image));

        /// <summary>This renaming, followed by another.</summary>
        public Renaming Then(Renaming other)
        {
            var images = new TermId?[renaming.Images.Length];
            for (var i = 0; i < images.Length; i++)
            {
                images[i] = renaming.Images[i] is { } term ? other[term] : null;
            }

            return new(images);
        }
    }

    public static bool Mentions<T>(this Kernel.Formulas.Atom<T> atom, T term)
        where T : struct, IOperand<T> => atom.Terms.AsSpan().Contains(term);

    public static BigInteger FactorOf(this Linear linear, TermId term)
    {
        var parts = linear.Parts;
        for (var (low, high) = (0, parts.Length); low < high;)
        {
            var middle = low + ((high - low) / 2);
            if (parts[middle].Term == term)
            {
                return parts[middle].Factor;
            }

            (low, high) = parts[middle].Term.Code < term.Code ? (middle + 1, high) : (low, middle);
        }

        return BigInteger.Zero;
    }

    /// <summary>The literal that says the same, if this is an = or a ≠ of two variables, or of one and 0.</summary>
    public static Literal? AsLiteral(this Comparison comparison)
    {
        var relation = comparison.Sign == Sign.Zero ? Relation.Equal : Relation.Distinct;
        return comparison.Sign == Sign.NonNegative || !comparison.Linear.Constant.IsZero ? null : comparison.Linear.Parts switch
        {
            [var only] => new(relation, only.Term, TermId.Nil),
            [var one, var other] when (one.Factor + other.Factor).IsZero => new(relation, one.Term, other.Term),
            _ => null,
        };
    }
}
