using System.Numerics;

namespace Cslid.Parsing;

/// <summary>A term whose names are resolved, whose macros are expanded, and whose constant sums and products are computed.</summary>
/// <param name="size">Its symbols as a tree, up to just past the limit.</param>
/// <param name="nesting">How deeply <c>min</c> and <c>max</c> nest in it.</param>
internal abstract class Resolved(long size, int nesting)
{
    public long Size { get; } = Math.Min(size, Limits.FormulaSize + 1);

    public int Nesting => nesting;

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
        public Resolved[] Parts { get; } = parts;
    }

    public sealed class Scaled(BigInteger factor, Resolved term) : Resolved(1 + (Number.SizeOf(factor) * term.Size), term.Nesting)
    {
        public BigInteger Factor { get; } = factor;

        public Resolved Term { get; } = term;
    }

    public sealed class Extreme(bool isMax, Resolved left, Resolved right)
        : Resolved(1 + left.Size + right.Size, 1 + Math.Max(left.Nesting, right.Nesting))
    {
        public bool IsMax => isMax;

        public Resolved Left { get; } = left;

        public Resolved Right { get; } = right;
    }
}

/// <summary>What a name refers to. Identity tells variables apart, and bound ones get their final names last.</summary>
internal sealed class Variable(string text, bool isFresh = false) : Resolved(1, 0)
{
    public static Variable Nil { get; } = new("nil");

    public string Text => text;

    public bool IsFresh => isFresh;
}
