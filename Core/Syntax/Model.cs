using System.Numerics;
using LanguageExt;

namespace Cslid;

/// <summary>A store and a heap. Locations are natural numbers, and 0 is nil.</summary>
/// <param name="Store">The query's free variables, in the order of their first occurrence.</param>
/// <param name="Heap">The cells, by increasing address.</param>
public sealed record Model(Arr<Binding> Store, Arr<Cell> Heap);

/// <summary>A variable and its value. For an integer, <paramref name="Value"/> is the nearest <see cref="int"/>.</summary>
public sealed record Binding(string Variable, int Value)
{
    /// <summary>The exact value, if the variable is an integer.</summary>
    public Option<BigInteger> Number { get; init; }

    /// <summary>The value, if the variable is a bag. <see cref="Value"/> then means nothing.</summary>
    public Option<BagValue> Bag { get; init; }
}

/// <summary>
/// An allocated address and what it holds. For an integer, <paramref name="Fields"/> has the nearest <see cref="int"/>.
/// </summary>
public sealed record Cell(int Address, Option<string> Tag, Arr<int> Fields)
{
    // By position. It is empty if no field is an integer.
    private readonly Arr<Option<BigInteger>> numbers = Arr<Option<BigInteger>>.Empty;

    /// <summary>A cell with the exact value of each field that is an integer.</summary>
    public Cell(int address, Option<string> tag, Arr<int> fields, IEnumerable<Option<BigInteger>> numbers)
        : this(address, tag, fields) => this.numbers = new(numbers);

    /// <summary>The exact value of a field, counted from 0, if it is an integer.</summary>
    public Option<BigInteger> Number(int field) => field >= 0 && field < numbers.Count ? numbers[field] : default;
}
