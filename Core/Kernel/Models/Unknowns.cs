using System.Collections.Immutable;

namespace Cslid.Core.Kernel.Models;

/// <summary>
/// The unknowns of a <see cref="Descent"/>, with undo. Each keeps the items that wait for its value. Unlike
/// <see cref="Bindings"/>, a change takes constant time however many there are. It is mutable, and never shared.
/// </summary>
internal sealed class Unknowns<T>(Action<T> wake, Func<T, bool> isDone, Meter meter)
{
    private readonly List<Slot> slots = [];
    private readonly Stack<(int Index, Slot Old)> trail = [];

    // Disequalities that had an unknown when they were assumed.
    private readonly List<Literal<Value>> apart = [];

    public Mark Now => new(slots.Count, trail.Count, apart.Count);

    /// <summary>An address, or the unknown that represents this one.</summary>
    public Value this[Value value]
    {
        get
        {
            for (; value.IsUnknown && slots[value.Index].Image != value; value = slots[value.Index].Image)
            {
                meter.Scan(1);
            }

            return value;
        }
    }

    public Value[] Add(int count)
    {
        var added = Arrays.Range(slots.Count, count).Convert(Value.Unknown);
        Array.ForEach(added, unknown => slots.Add(new(unknown, [])));
        return added;
    }

    /// <summary>Has the item woken when more is known of the value.</summary>
    public void Watch(Value value, T item)
    {
        if (this[value] is { IsUnknown: true } open)
        {
            // An unknown that is passed down a long list would otherwise keep every call on the way.
            var waiting = slots[open.Index].Waiting;
            for (; !waiting.IsEmpty && isDone(waiting.Peek()); waiting = waiting.Pop())
            {
                meter.Scan(1);
            }

            Set(open, new(open, waiting.Push(item)));
        }
    }

    /// <summary>Assumes an = or a ≠. False means a contradiction, and true promises nothing before <see cref="AreApart"/>.</summary>
    public bool Assume(Literal<Value> literal)
    {
        var (_, a, b) = Literal<Value>.Equal(this[literal.A], this[literal.B]);
        if (a == b || !b.IsUnknown)
        {
            return (a == b) == literal.IsEqual;
        }

        if (literal.IsDistinct)
        {
            apart.Add(literal);
            return true;
        }

        foreach (var item in slots[b.Index].Waiting)
        {
            meter.Scan(4);
            wake(item);
        }

        Set(b, new(a, []));
        return true;
    }

    /// <summary>Whether every ≠ holds, once each unknown that is still open takes an address of its own.</summary>
    public bool AreApart()
    {
        meter.Scan(apart.Count);
        return apart.TrueForAll(literal => this[literal.A] != this[literal.B]);
    }

    public void Undo(Mark mark)
    {
        while (trail.Count > mark.Changes)
        {
            var (index, old) = trail.Pop();
            slots[index] = old;
        }

        slots.RemoveRange(mark.Slots, slots.Count - mark.Slots);
        apart.RemoveRange(mark.Disequalities, apart.Count - mark.Disequalities);
    }

    private void Set(Value unknown, Slot slot)
    {
        trail.Push((unknown.Index, slots[unknown.Index]));
        slots[unknown.Index] = slot;
    }

    public readonly record struct Mark(int Slots, int Changes, int Disequalities);

    private readonly record struct Slot(Value Image, ImmutableStack<T> Waiting);
}
