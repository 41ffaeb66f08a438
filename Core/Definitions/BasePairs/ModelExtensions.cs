using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>Questions on a model, and changes of its store and its addresses.</summary>
internal static class ModelExtensions
{
    public static int HighestAddress(this Memory memory)
    {
        var highest = 0;
        foreach (var address in memory.Store)
        {
            highest = Math.Max(highest, address.Code);
        }

        foreach (var cell in memory.Cells)
        {
            highest = Math.Max(highest, cell.Highest);
        }

        return highest;
    }

    public static bool Allocates(this Memory memory, Address address) => memory.Cells.Any(cell => cell.Args[0] == address);

    /// <summary>Whether the store makes an = or a ≠ true.</summary>
    public static bool Agrees(this Memory memory, Literal literal) => memory[literal.A] == memory[literal.B] == literal.IsEqual;

    /// <summary>
    /// The same heap under a store of the variables up to <paramref name="highest"/>. Those without a value get new ones.
    /// </summary>
    public static Memory WithStore(this Memory memory, int highest, Func<TermId, Address?> valueOf)
    {
        var last = memory.HighestAddress();
        return new(TermId.UpTo(highest).Convert(term => term.IsNil ? Address.Nil : valueOf(term) ?? new(++last)), memory.Cells);
    }

    /// <summary>The same model, with a value for just the variables up to <paramref name="highest"/>.</summary>
    public static Memory Covering(this Memory memory, int highest) =>
        memory.Store.Length == highest + 1
            ? memory
            : memory.WithStore(highest, term => memory.Store.HasIndex(term.Code) ? memory[term] : null);

    /// <summary>The same model with its addresses counted from 1: those of the variables first, then along the pointers.</summary>
    public static Memory Compact(this Memory memory)
    {
        var (numbers, cellAt) =
            (new Dictionary<Address, Address> { [Address.Nil] = Address.Nil }, memory.Cells.ToDictionary(cell => cell.Args[0]));
        var pending = new Queue<Address>(memory.Store);
        foreach (var start in memory.Cells.Select(cell => cell.Args[0]).Prepend(Address.Nil))
        {
            for (pending.Enqueue(start); pending.TryDequeue(out var address);)
            {
                var isNew = numbers.TryAdd(address, new(numbers.Count));
                Array.ForEach(isNew && cellAt.TryGetValue(address, out var cell) ? cell.Args : [], pending.Enqueue);
            }
        }

        return new(memory.Store.Convert(address => numbers[address]), Atom<Address>.Map(memory.Cells, address => numbers[address]));
    }
}
