namespace Cslid.Parsing;

/// <summary>A term as written. Its key finds its binder; in SMT-LIB the key is unique, so <c>let</c> cannot capture it.</summary>
internal sealed record Name(Token At, string Text, string Key, bool IsNil = false)
{
    public static Name Of(Token token) => new(token, token.Text, token.Text);

    public static Name Nil(Token token) => new(token, "nil", "nil", IsNil: true);
}

/// <summary>A formula as written, in any of the languages. Macros share subformulas, so it may be far larger as a tree.</summary>
/// <param name="At">Where a message about it points.</param>
/// <param name="Shape">Its measures as a tree, known without walking it.</param>
internal abstract record Phrase(Token At, Shape Shape)
{
    public static Phrase AllOf(Token at, Phrase[] parts) => parts is [var only] ? only : new And(at, parts);

    public static Phrase AnyOf(Token at, Phrase[] parts) => parts is [var only] ? only : new Or(at, parts);

    public static Phrase StarOf(Token at, Phrase[] parts) => parts is [var only] ? only : new Star(at, parts);

    /// <summary>A formula that is made of terms.</summary>
    public abstract record Leaf(Token At, Name[] Terms, bool IsSpatial) : Phrase(At, new Shape(1, 1 + Terms.Length, IsSpatial));

    public sealed record Comparison(Token At, bool IsEqual, Name[] Terms) : Leaf(At, Terms, false);

    /// <summary><c>down</c> or <c>up</c>.</summary>
    public sealed record Mark(Token At, bool IsDown, Name[] Terms) : Leaf(At, Terms, false);

    /// <summary>The terms are the root and then the fields.</summary>
    public sealed record Cell(Token At, Option<string> Tag, Name[] Terms) : Leaf(At, Terms, true);

    public sealed record Apply(Token At, string Predicate, Name[] Terms) : Leaf(At, Terms, true);

    /// <summary>The calls are the holes and then the head.</summary>
    public sealed record StrongWand(Token At, Apply[] Calls, bool MayBeEmpty) : Leaf(At, [.. Calls.SelectMany(c => c.Terms)], true);

    public sealed record Emp(Token At) : Phrase(At, new Shape(1, 1, true));

    /// <summary>With no part it is true.</summary>
    public sealed record And(Token At, Phrase[] Parts) : Phrase(At, Shape.Above(Parts));

    /// <summary>With no part it is false.</summary>
    public sealed record Or(Token At, Phrase[] Parts) : Phrase(At, Shape.Above(Parts));

    public sealed record Star(Token At, Phrase[] Parts) : Phrase(At, Shape.Above(Parts) with { IsSpatial = true });

    public sealed record Not(Token At, Phrase Body) : Phrase(At, Shape.Above([Body]));

    /// <summary><c>exists</c> or <c>fresh</c>.</summary>
    public sealed record Binder(Token At, bool IsFresh, Name[] Names, Phrase Body)
        : Phrase(At, Shape.Above([Body], Names.Length));

    /// <summary>Parentheses, which tie <c>down</c> and <c>up</c> to a single atom inside them.</summary>
    public sealed record Group(Phrase Body) : Phrase(Body.At, Shape.Above([Body]));

    /// <summary>The use of a macro.</summary>
    public sealed record Instance(Token At, Name[] Parameters, Name[] Arguments, Phrase Body)
        : Phrase(At, Shape.Above([Body], Arguments.Length));

    /// <summary>Text that has the form of a formula and no meaning.</summary>
    public sealed record Refused(Token At, string Cause) : Phrase(At, new Shape(1, 1, true));
}

/// <summary>The depth and size of a formula as a tree, and whether any part of it describes the heap.</summary>
internal readonly record struct Shape(int Depth, long Size, bool IsSpatial)
{
    /// <summary>The size stops growing once it is past the limit.</summary>
    public static Shape Above(ReadOnlySpan<Phrase> parts, int names = 0)
    {
        var (depth, size, isSpatial) = (0, 1L + names, false);
        foreach (var part in parts)
        {
            depth = Math.Max(depth, part.Shape.Depth);
            size += part.Shape.Size;
            isSpatial |= part.Shape.IsSpatial;
        }

        return new(depth + 1, Math.Min(size, Limits.FormulaSize + 1), isSpatial);
    }

    public Parsed<T> WithinLimits<T>(Token at, Func<Parsed<T>> walk) =>
        Depth > Limits.Nesting ? at.Error(Limits.TooDeep)
        : Size > Limits.FormulaSize ? at.Error(Limits.TooManySymbols)
        : Recursion.Run(Depth, walk);
}
