using System.Numerics;

namespace Cslid.Parsing;

/// <summary>
/// A term or a condition whose names are resolved, whose macros are expanded, and whose constant sums and products are computed.
/// </summary>
/// <param name="size">Its symbols as a tree, up to just past the limit.</param>
/// <param name="nesting">How deeply conditions and terms with cases nest in it.</param>
internal abstract class Resolved(long size, int nesting)
{
    public long Size => StandIn is null ? Math.Min(size, Limits.FormulaSize + 1) : 1;

    public int Nesting => StandIn is null ? nesting : 0;

    /// <summary>What is written in its place, if it is large and shared or deeply nested. That has a variable which it defines.</summary>
    public Resolved? StandIn { get; set; }

    public virtual Resolved[] Parts => [];

    /// <summary>Whether it computes a bag. A variable does not tell.</summary>
    public virtual bool IsBag => false;

    public static Resolved SumOf(Resolved[] parts) => Array.TrueForAll(parts, part => part is Number)
        ? new Number(parts.Aggregate(BigInteger.Zero, (total, part) => total + ((Number)part).Value))
        : new Added(parts);

    public Resolved Times(BigInteger factor) => this is Number number ? new Number(factor * number.Value) : new Scaled(factor, this);

    public sealed class Number(BigInteger value) : Resolved(SizeOf(value), 0)
    {
        public BigInteger Value { get; } = value;

        public static long SizeOf(BigInteger value) => 1 + (value.GetBitLength() / 64);
    }

    public sealed class Added(Resolved[] parts) : Resolved(1 + parts.Sum(part => part.Size), parts.Max(part => part.Nesting))
    {
        public override Resolved[] Parts { get; } = parts;
    }

    public sealed class Scaled(BigInteger factor, Resolved term) : Resolved(1 + (Number.SizeOf(factor) * term.Size), term.Nesting)
    {
        public BigInteger Factor { get; } = factor;

        public Resolved Term { get; } = term;

        public override Resolved[] Parts => [Term];
    }

    public sealed class Extreme(bool isMax, Resolved left, Resolved right)
        : Resolved(1 + left.Size + right.Size, 1 + Math.Max(left.Nesting, right.Nesting))
    {
        public bool IsMax => isMax;

        public Resolved Left { get; } = left;

        public Resolved Right { get; } = right;

        public override Resolved[] Parts => [Left, Right];
    }

    /// <summary>A condition, or a term with cases that is no <c>min</c> or <c>max</c>.</summary>
    public abstract class Nested(Resolved[] parts)
        : Resolved(1 + parts.Sum(part => part.Size), 1 + parts.Select(part => part.Nesting).DefaultIfEmpty().Max())
    {
        public override Resolved[] Parts { get; } = parts;

        /// <summary>The first <c>exists</c> in a condition, which keeps it from being negated.</summary>
        public Token? Binder { get; init; }
    }

    public sealed class Magnitude(Resolved operand) : Nested([operand]);

    /// <summary>The parts are the test and the two values.</summary>
    public sealed class Choice(Resolved test, Resolved yes, Resolved no) : Nested([test, yes, no])
    {
        public override bool IsBag => Parts[1].IsBag;
    }

    /// <summary>A comparison in a condition.</summary>
    public sealed class Test(Occurrence occurrence) : Nested(occurrence.Terms)
    {
        public Occurrence Occurrence { get; } = occurrence;
    }

    public sealed class Junction(Connective connective, Resolved[] operands) : Nested(operands)
    {
        public Connective Connective => connective;
    }

    /// <summary>Its one part in full, where that defines its stand-in.</summary>
    public sealed class InFull(Resolved whole) : Resolved(whole.Size, whole.Nesting)
    {
        public Resolved Whole { get; } = whole;

        public override Resolved[] Parts => Whole.Parts;
    }
}

/// <summary>What a name refers to. Identity tells variables apart, and bound ones get their final names last.</summary>
internal sealed class Variable(string text, bool isFresh = false) : Resolved(1, 0)
{
    public static Variable Nil { get; } = new("nil");

    public string Text => text;

    public bool IsFresh => isFresh;

    /// <summary>Whether it comes from inside a condition or a term with cases, and is bound by each disjunct that uses it.</summary>
    public bool IsHoisted { get; set; }

    /// <summary>What such a disjunct then says of it. Whatever the other variables are, some value satisfies that.</summary>
    public Occurrence[] Definition { get; set; } = [];
}
