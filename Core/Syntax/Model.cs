using LanguageExt;

namespace Cslid;

/// <summary>A store and a heap. Values are natural numbers, and 0 is nil.</summary>
/// <param name="Store">The query's free variables, in the order of their first occurrence.</param>
/// <param name="Heap">The cells, by increasing address.</param>
public sealed record Model(Arr<Binding> Store, Arr<Cell> Heap);

/// <summary>A variable and its value.</summary>
public sealed record Binding(string Variable, int Value);

/// <summary>An allocated address and what it holds.</summary>
public sealed record Cell(int Address, Option<string> Tag, Arr<int> Fields);
