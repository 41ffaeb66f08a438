namespace Cslid.Core.Kernel.Formulas;

/// <summary>What an atom applies: a predicate, the tag of a cell, or <c>true</c>.</summary>
/// <param name="Code">Predicates count up from 0, and tags down from -1.</param>
internal readonly record struct Symbol(int Code) : IComparable<Symbol>
{
    /// <summary>No signature defines it, and it sorts last.</summary>
    public static Symbol True => new(int.MaxValue);

    public bool IsTag => Code < 0;

    /// <summary>The position among the predicates, or among the tags.</summary>
    public int Index => IsTag ? ~Code : Code;

    public static Symbol Predicate(int index) => new(index);

    public static Symbol Tag(int index) => new(~index);

    public int CompareTo(Symbol other) => Code.CompareTo(other.Code);

    public override int GetHashCode() => Code;

    public override string ToString() => $"s{Code}";
}
