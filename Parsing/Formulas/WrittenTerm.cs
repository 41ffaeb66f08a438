using System.Globalization;
using System.Numerics;

namespace Cslid.Parsing;

/// <summary>A term as written, in any of the languages. Like a formula, it may share its parts.</summary>
/// <param name="At">Where a message about it points.</param>
internal abstract record WrittenTerm(Token At)
{
    public virtual Shape Shape => new(0, 1, false);

    /// <summary>Whether it depends on a variable, whatever a macro around it is given.</summary>
    public virtual bool Varies => false;

    public static Product Negation(Token at, WrittenTerm term) => new(at, [new Numeral(at, -1), term]);

    public sealed record Numeral(Token At, BigInteger Value) : WrittenTerm(At)
    {
        public override Shape Shape => new(0, Resolved.Number.SizeOf(Value), false) { HasArithmetic = true };

        public static Numeral Of(Token digits) => new(digits, BigInteger.Parse(digits.Text, CultureInfo.InvariantCulture));
    }

    /// <summary><c>_</c>: an existential variable that occurs nowhere else.</summary>
    public sealed record Wildcard(Token At) : WrittenTerm(At);

    /// <summary>A term that is made of others.</summary>
    public abstract record Compound(Token At, WrittenTerm[] Parts) : WrittenTerm(At)
    {
        public override Shape Shape { get; } = Shape.OfTerms(Parts) with { HasArithmetic = true };

        public override bool Varies { get; } = Array.Exists(Parts, part => part.Varies);
    }

    public sealed record Sum(Token At, WrittenTerm[] Parts) : Compound(At, Parts);

    /// <summary>At most one factor may turn out to depend on a variable.</summary>
    public sealed record Product(Token At, WrittenTerm[] Parts) : Compound(At, Parts)
    {
        /// <summary>Whether it is the <c>- b</c> of <c>a - b</c>, which may turn out to be a difference of bags.</summary>
        public bool IsSubtracted { get; init; }
    }

    /// <summary><c>min</c> or <c>max</c> of two terms.</summary>
    public sealed record Extremum(Token At, bool IsMax, WrittenTerm[] Parts) : Compound(At, Parts);

    /// <summary><c>abs</c> of one term.</summary>
    public sealed record Magnitude(Token At, WrittenTerm[] Parts) : Compound(At, Parts)
    {
        public override Shape Shape => base.Shape.AsKept() with { HasChoices = true };
    }

    /// <summary>SMT-LIB's <c>div</c> or <c>mod</c> of two terms, whose remainder is never negative.</summary>
    public sealed record Division(Token At, bool IsRemainder, WrittenTerm[] Parts) : Compound(At, Parts);

    /// <summary><c>ite</c>, whose test is read once as true and once as false.</summary>
    public sealed record Conditional(Token At, Phrase Test, WrittenTerm Yes, WrittenTerm No) : WrittenTerm(At)
    {
        public override Shape Shape { get; } =
            Shape.OfTerms([Yes, No]).Beside(Shape.Above([Test, Test])).AsKept() with { HasChoices = true };
    }

    /// <summary>The use of a macro.</summary>
    public sealed record MacroUse(Token At, Name[] Parameters, WrittenTerm[] Arguments, WrittenTerm Body) : WrittenTerm(At)
    {
        public override Shape Shape { get; } = Shape.OfTerms(Arguments).Around(Body.Shape);

        public override bool Varies { get; } = Body.Varies;
    }
}

/// <summary>A variable or nil. Its key finds its binder; in SMT-LIB the key is unique, so <c>let</c> cannot capture it.</summary>
internal sealed record Name(Token At, string Text, string Key, bool IsNil = false) : WrittenTerm(At)
{
    /// <summary>Whether a macro's argument takes its place, which may be a numeral.</summary>
    public bool IsPlaceholder { get; init; }

    public override bool Varies => !IsPlaceholder;

    public static Name Of(Token token) => new(token, token.Text, token.Text);

    public static Name Nil(Token token) => new(token, "nil", "nil", IsNil: true);
}
