namespace Cslid.Parsing;

/// <summary>
/// The depth and size of a formula or a term as a tree, and whether any part of it describes the heap. The size stops
/// growing once it is past the limit.
/// </summary>
internal readonly record struct Shape(int Depth, long Size, bool IsSpatial)
{
    /// <summary>Whether any part is a numeral, computes an integer or orders two.</summary>
    public bool HasArithmetic { get; init; }

    /// <summary>Whether any part is a Boolean constant.</summary>
    public bool HasFlags { get; init; }

    /// <summary>Whether any part is a <c>down</c> or an <c>up</c>.</summary>
    public bool HasMarks { get; init; }

    /// <summary>Whether any part is an <c>abs</c>, or an <c>ite</c> on terms.</summary>
    public bool HasChoices { get; init; }

    /// <summary>Whether any part has a symbol that only bags have.</summary>
    public bool HasBags { get; init; }

    /// <summary>The size if each condition counts as little, since those are read once however often they are shared.</summary>
    public long KeptSize { get; init; } = Size;

    public bool IsPure => !IsSpatial && !HasMarks;

    /// <summary>The shape of a part that is read as a condition, or as a term with cases.</summary>
    public Shape AsKept() => IsPure ? this with { KeptSize = 1 } : this;

    public static Shape Above(ReadOnlySpan<Phrase> parts, int names = 0)
    {
        var shape = new Shape(1, 1L + names, false);
        foreach (var part in parts)
        {
            shape = shape.With(part.Shape, Math.Max(shape.Depth, part.Shape.Depth + 1));
        }

        return shape;
    }

    public static Shape OfTerms(ReadOnlySpan<WrittenTerm> terms)
    {
        var shape = new Shape(1, 1, false);
        foreach (var term in terms)
        {
            shape = shape.With(term.Shape, Math.Max(shape.Depth, term.Shape.Depth + 1));
        }

        return shape;
    }

    /// <summary>With one more operand.</summary>
    public Shape Beside(Shape operand) => With(operand, Math.Max(Depth, operand.Depth + 1));

    /// <summary>With a part that may stand at any depth in this one.</summary>
    public Shape Around(Shape inner) => With(inner, Math.Min(Depth + inner.Depth, Limits.Nesting + 1));

    public Parsed<T> WithinLimits<T>(Token at, Func<Parsed<T>> walk, bool keepsConditions = false) =>
        Depth > Limits.Nesting ? at.Error(Limits.TooDeep)
        : (keepsConditions ? KeptSize : Size) > Limits.FormulaSize ? at.Error(Limits.TooManySymbols)
        : Recursion.Run(Depth, walk);

    private Shape With(Shape part, int depth) =>
        new(depth, Math.Min(Size + part.Size, Limits.FormulaSize + 1), IsSpatial || part.IsSpatial)
        {
            HasArithmetic = HasArithmetic || part.HasArithmetic,
            HasFlags = HasFlags || part.HasFlags,
            HasMarks = HasMarks || part.HasMarks,
            HasChoices = HasChoices || part.HasChoices,
            HasBags = HasBags || part.HasBags,
            KeptSize = Math.Min(KeptSize + part.KeptSize, Limits.FormulaSize + 1),
        };
}
