namespace Cslid.Parsing;

internal enum Comparator
{
    Equal,
    Distinct,
    Less,
    AtMost,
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
    public abstract record Leaf(
        Token At, WrittenTerm[] Terms, bool IsSpatial, bool IsOrder = false, bool IsMark = false, bool IsAboutBags = false)
        : Phrase(At, ShapeOf(Terms, IsSpatial, IsOrder, IsAboutBags) with { HasMarks = IsMark })
    {
        private static Shape ShapeOf(WrittenTerm[] terms, bool isSpatial, bool isOrder, bool isAboutBags)
        {
            var shape = Shape.OfTerms(terms);
            return shape with
            {
                IsSpatial = isSpatial,
                HasArithmetic = shape.HasArithmetic || isOrder || isAboutBags,
                HasBags = shape.HasBags || isAboutBags,
            };
        }
    }

    public sealed record Comparison(Token At, Comparator Comparator, WrittenTerm[] Terms)
        : Leaf(At, Terms, false, Comparator is Comparator.Less or Comparator.AtMost)
    {
        /// <summary>The comparison that one of <c>= != &lt; &lt;= &gt; &gt;=</c> makes.</summary>
        public static Comparison Of(Token at, string sign, WrittenTerm left, WrittenTerm right) => sign switch
        {
            "=" => new(at, Comparator.Equal, [left, right]),
            "<" => new(at, Comparator.Less, [left, right]),
            "<=" => new(at, Comparator.AtMost, [left, right]),
            ">" => new(at, Comparator.Less, [right, left]),
            ">=" => new(at, Comparator.AtMost, [right, left]),
            _ => new(at, Comparator.Distinct, [left, right]),
        };

        public Comparison Negated() => Of(
            At,
            Comparator switch { Comparator.Equal => "!=", Comparator.Distinct => "=", Comparator.Less => ">=", _ => ">" },
            Terms[0],
            Terms[1]);
    }

    /// <summary><c>down</c> or <c>up</c>.</summary>
    public sealed record Mark(Token At, bool IsDown, WrittenTerm[] Terms) : Leaf(At, Terms, false, IsMark: true);

    /// <summary>Stands for a condition that keeps its structure. Its occurrence has that as its one term.</summary>
    public sealed record Kept(Token At) : Leaf(At, [], false);

    /// <summary>The terms are the root and then the fields.</summary>
    public sealed record Cell(Token At, Option<string> Tag, WrittenTerm[] Terms) : Leaf(At, Terms, true);

    public sealed record Apply(Token At, string Predicate, WrittenTerm[] Terms) : Leaf(At, Terms, true);

    /// <summary>The calls are the holes and then the head.</summary>
    public sealed record StrongWand(Token At, Apply[] Calls, bool MayBeEmpty) : Leaf(At, [.. Calls.SelectMany(c => c.Terms)], true);

    /// <summary>Any heap: <c>true</c> in <c>.sl</c>, and in SMT-LIB the heap of a pure formula.</summary>
    public sealed record Anything(Token At, AnyHeap Atom) : Leaf(At, [], true);

    public sealed record Emp(Token At) : Phrase(At, new Shape(1, 1, true));

    /// <summary>A Boolean constant. To the prover it is a variable, and true unless it is nil.</summary>
    public sealed record Flag(Name Name) : Phrase(Name.At, new Shape(1, 3, false) { HasFlags = true });

    /// <summary>With no part it is true.</summary>
    public sealed record And(Token At, Phrase[] Parts) : Phrase(At, Shape.Above(Parts));

    /// <summary>With no part it is false.</summary>
    public sealed record Or(Token At, Phrase[] Parts) : Phrase(At, Parts.Length > 1 ? Shape.Above(Parts).AsKept() : Shape.Above(Parts))
    {
        /// <summary>The connective that was written, if the parts only spell it out.</summary>
        public (Connective Connective, Phrase[] Operands)? Written { get; init; }
    }

    public sealed record Star(Token At, Phrase[] Parts) : Phrase(At, Shape.Above(Parts) with { IsSpatial = true });

    public sealed record Not(Token At, Phrase Body) : Phrase(At, IsCompound(Body) ? Shape.Above([Body]).AsKept() : Shape.Above([Body]))
    {
        /// <summary>Whether the negation of a formula is more than a comparison or a constant.</summary>
        public static bool IsCompound(Phrase body) => body is not (Leaf or Flag or Not or And { Parts: [] } or Or { Parts: [] });
    }

    /// <summary><c>exists</c> or <c>fresh</c>.</summary>
    public sealed record Binder(Token At, bool IsFresh, Name[] Names, Phrase Body)
        : Phrase(At, Shape.Above([Body], Names.Length));

    /// <summary>Parentheses, which tie <c>down</c> and <c>up</c> to a single atom inside them.</summary>
    public sealed record Group(Phrase Body) : Phrase(Body.At, Shape.Above([Body]));

    /// <summary>The use of a macro.</summary>
    public sealed record Instance(Token At, Name[] Parameters, WrittenTerm[] Arguments, Phrase Body)
        : Phrase(At, Shape.OfTerms(Arguments).Around(Body.Shape));

    /// <summary>Text that has the form of a formula and no meaning.</summary>
    public sealed record Refused(Token At, string Cause) : Phrase(At, new Shape(1, 1, true));
}
