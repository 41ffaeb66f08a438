using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Rules;

namespace Cslid.Core.Kernel.Models;

/// <summary>An interned <see cref="Model"/>. A cell is an atom whose terms are values.</summary>
/// <param name="Store">The value of each variable, or <see cref="Terms.Unset"/>. Nil, at index 0, is 0.</param>
/// <param name="Cells">The heap.</param>
internal sealed record Memory(int[] Store, Atom[] Cells)
{
    public int HighestValue => Cells.Aggregate(Store.Max(), (highest, cell) => Math.Max(highest, cell.Highest));

    public bool Allocates(int value) => Array.Exists(Cells, cell => cell.Args[0] == value);

    /// <summary>
    /// The same heap under a store of the variables up to <paramref name="highest"/>. Those without a value get new ones.
    /// </summary>
    public Memory WithStore(int highest, Func<int, int> valueOf)
    {
        var (store, last) = (new int[highest + 1], HighestValue);
        for (var variable = 1; variable <= highest; variable++)
        {
            store[variable] = valueOf(variable) is not Terms.Unset and var value ? value : ++last;
        }

        return new(store, Cells);
    }

    /// <summary>The same model with its values counted from 1: those of the variables first, then along the pointers.</summary>
    public Memory Compact()
    {
        var (numbers, cellAt) = (new Dictionary<int, int> { [0] = 0 }, Cells.ToDictionary(cell => cell.Args[0]));
        var pending = new Queue<int>(Store);
        foreach (var start in Cells.Select(cell => cell.Args[0]).Prepend(0))
        {
            for (pending.Enqueue(start); pending.TryDequeue(out var value);)
            {
                Array.ForEach(
                    numbers.TryAdd(value, numbers.Count) && cellAt.TryGetValue(value, out var cell) ? cell.Args : [],
                    pending.Enqueue
                );
            }
        }

        return new(Terms.Map(Store, value => numbers[value]), Atom.Map(Cells, value => numbers[value]));
    }

    public int ValueOf(int term) => Terms.Lookup(Store, term);

    public Memory Covering(int highest) => WithStore(highest, ValueOf);
}
