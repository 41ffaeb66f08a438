namespace Cslid.Core.Kernel.Formulas;

/// <summary>What an atom applies: a predicate, or the tag of a cell.</summary>
/// <param name="Code">Predicates count up from 0, and tags down from -1.</param>
internal readonly record struct Symbol(int Code) : IComparable<Symbol>
{
    public bool IsTag => Code < 0;

    /// <summary>The position among the predicates, or among the tags.</summary>
    public int Index => IsTag ? ~Code : Code;

    public static Symbol Predicate(int index) => new(index);

    public static Symbol Tag(int index) => new(~index);

    public int CompareTo(Symbol other) => Code.CompareTo(other.Code);

    public override int GetHashCode() => Code;

    public override string ToString() => $"s{Code}";
}
