namespace Cslid.Core.Kernel.Formulas;

/// <summary>What an <see cref="Atom{T}"/> is made of: terms in a formula, and values in the model checker.</summary>
internal interface IOperand<T> : IEquatable<T>
    where T : struct, IOperand<T>
{
    /// <summary>
    /// A number that tells operands apart and orders them. It is 0 for nil, and negative for what is bound or unknown.
    /// </summary>
    int Code { get; }
}

/// <summary>
/// An interned term: nil, a free variable, an existential or a fresh variable. A bound variable shows its kind, so a formula
/// needs no list of binders and substitution never captures. The default value is nil, and every value is a term.
/// </summary>
internal readonly record struct TermId : IOperand<TermId>, IComparable<TermId>
{
    /// <summary>No variable of any kind has this index, so that sums of two indices cannot overflow.</summary>
    public const int Limit = 1 << 24;

    private TermId(int code) => Code = code;

    public static TermId Nil => default;

    /// <summary>Free variables count from 1. Existentials are -1, -3, …, and fresh variables -2, -4, ….</summary>
    public int Code { get; }

    public bool IsNil => Code == 0;

    public bool IsFree => Code > 0;

    public bool IsBound => Code < 0;

    public bool IsExistential => Code < 0 && (Code & 1) != 0;

    /// <summary>
    /// Whether this is bound by <c>fresh</c>, the paper's ∃y⇑. A disjunct holds if it does for some values of its fresh variables
    /// that are <em>unrelated</em>: they differ from each other, from nil, from the values of its free variables, and from every
    /// address and field of the heap. Existentials are chosen after them, and so may equal them.
    /// </summary>
    /// <remarks>
    /// The values may be chosen again. A swap of two unrelated values fixes nil, the store and the heap, and no formula without
    /// comparisons can tell it. So a disjunct that holds for some unrelated values holds for any, and they can be made to avoid any
    /// finite set too, such as further variables or a larger heap. A comparison could tell the swap, so no step of a proof, no query
    /// and no definition that it uses has both. Whatever in the kernel relies on this cites this member.
    /// </remarks>
    public bool IsFresh => Code < 0 && (Code & 1) == 0;

    /// <summary>The index of a bound variable among those of its kind.</summary>
    public int BoundIndex => (-Code - 1) / 2;

    /// <summary>The free variable with a number from 1, or nil for 0.</summary>
    public static TermId Free(int number) => new(InRange(number));

    public static TermId Existential(int index) => new(-(2 * InRange(index)) - 1);

    public static TermId Fresh(int index) => new(-(2 * InRange(index)) - 2);

    public static TermId OfCode(int code) =>
        code >= 0 ? Free(code) : code % 2 == 0 ? Fresh(-(code / 2) - 1) : Existential(-(code / 2));

    /// <summary>The free variables from a number on.</summary>
    public static TermId[] Range(int first, int count)
    {
        var result = count == 0 ? [] : new TermId[count];
        for (var i = 0; i < count; i++)
        {
            result[i] = Free(first + i);
        }

        return result;
    }

    /// <summary>Nil, and the free variables up to a number.</summary>
    public static TermId[] UpTo(int highest) => Range(0, highest + 1);

    public static TermId[] Existentials(int first, int count) => Arrays.Range(first, count).Convert(Existential);

    /// <summary>Moves a bound variable up by some indices, and leaves other terms alone.</summary>
    public TermId Shifted(int indices) =>
        IsExistential ? Existential(BoundIndex + indices) : IsFresh ? Fresh(BoundIndex + indices) : this;

    public int CompareTo(TermId other) => Code.CompareTo(other.Code);

    public override int GetHashCode() => Code;

    public override string ToString() => $"t{Code}";

    private static int InRange(int index) => index is >= 0 and < Limit ? index : throw new OverflowException();
}
