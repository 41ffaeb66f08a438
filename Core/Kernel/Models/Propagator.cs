using System.Numerics;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Kernel.Models;

/// <summary>The slot of a <see cref="Propagator"/> for each term of one instance of a formula. Nil has slot 0.</summary>
/// <param name="Args">The slots of the free variables.</param>
/// <param name="FirstLocal">The slot of the first existential, which the others follow.</param>
internal readonly record struct Activation(int[] Args, int FirstLocal)
{
    public int this[TermId term] => term.IsFree ? Args[term.Code - 1] : term.IsNil ? 0 : FirstLocal + term.BoundIndex;
}

/// <summary>
/// A conjunction of comparisons on numbered slots, which can be cut back to an earlier state. A slot gets a value only when an
/// equality leaves it no other, and a comparison is rejected only when the values make it false. So no solution is lost.
/// </summary>
internal sealed class Propagator(IEnumerable<BigInteger> given, Meter meter)
{
    private readonly List<Slot> slots = [.. given.Select(value => new Slot(value, null))];
    private readonly List<(int Index, Slot Before)> trail = [];
    private readonly List<Fact> facts = [];
    private readonly List<(Circuit Circuit, int[] Slots)> conditions = [];
    private readonly Stack<int> assigned = [];

    public Mark Now => new(slots.Count, trail.Count, facts.Count, conditions.Count);

    /// <summary>Everything that was required.</summary>
    public IReadOnlyList<Fact> Facts => facts;

    /// <summary>The conditions that were required, on slots.</summary>
    public IReadOnlyList<(Circuit Circuit, int[] Slots)> Conditions => conditions;

    public BigInteger? this[int slot] => slots[slot].Value is { } value ? IntegerMemory.Charged(value, meter) : null;

    /// <summary>Adds slots with no value, and gives the first.</summary>
    public int Add(int count)
    {
        meter.Scan(count);
        for (var i = 0; i < count; i++)
        {
            slots.Add(default);
        }

        return slots.Count - count;
    }

    public void Undo(Mark mark)
    {
        for (var i = trail.Count - 1; i >= mark.Changes; i--)
        {
            slots[trail[i].Index] = trail[i].Before;
        }

        trail.RemoveRange(mark.Changes, trail.Count - mark.Changes);
        slots.RemoveRange(mark.Slots, slots.Count - mark.Slots);
        facts.RemoveRange(mark.Facts, facts.Count - mark.Facts);
        conditions.RemoveRange(mark.Conditions, conditions.Count - mark.Conditions);
    }

    /// <summary>Adds a condition. It gives no slot a value, and is rejected at once only if all its slots have one.</summary>
    public bool Require(Circuit condition, int[] arguments)
    {
        conditions.Add((condition, arguments));
        return arguments.Any(slot => this[slot] is null) || condition.Holds(arguments.Convert(slot => this[slot] ?? 0), meter);
    }

    /// <summary>The conditions, on the terms of the <see cref="Residue"/>.</summary>
    public CircuitCall[] OpenConditions() => [.. conditions.Select(call => new CircuitCall(call.Circuit, call.Slots.Convert(TermOf)))];

    /// <summary>Adds a comparison. After false there is no solution, and the caller must undo.</summary>
    public bool Require(Comparison comparison, Activation at)
    {
        assigned.Clear();
        var truth = Examine(comparison, at);
        facts.Add(new(comparison, at, IsWaiting: truth is null));
        foreach (var (term, _) in truth is null ? comparison.Linear.Parts : [])
        {
            Change(at[term], slots[at[term]] with { Watchers = new(facts.Count - 1, slots[at[term]].Watchers) });
        }

        while (truth != false && assigned.TryPop(out var slot))
        {
            for (var watcher = slots[slot].Watchers; truth != false && watcher is not null; watcher = watcher.Next)
            {
                truth = Examine(facts[watcher.Fact].Comparison, facts[watcher.Fact].At);
            }
        }

        return truth != false;
    }

    /// <summary>What is still required of the slots with no value, each of which is the free variable of its number.</summary>
    public List<Comparison> Residue()
    {
        var residue = new List<Comparison>();
        foreach (var (comparison, at, isWaiting) in facts)
        {
            meter.Scan(1);
            if (isWaiting && Examine(comparison, at) is null)
            {
                meter.Tick();
                residue.Add(comparison.Substitute(term => TermOf(at[term])));
            }
        }

        return residue;
    }

    private Linear TermOf(int slot) => this[slot] is { } value ? Linear.Of(value) : Linear.Of(TermId.Free(slot));

    /// <summary>The truth of a comparison, or null if it is open. An equality with one open slot gives that slot its value.</summary>
    private bool? Examine(Comparison comparison, Activation at)
    {
        meter.Scan(4 + comparison.Linear.Parts.Length);
        var (sum, open, weight) = (comparison.Linear.Constant, (int?)null, BigInteger.Zero);
        foreach (var (term, factor) in comparison.Linear.Parts)
        {
            if (this[at[term]] is { } value)
            {
                sum += factor * value;
            }
            else if ((open ??= at[term]) == at[term])
            {
                weight += factor;
            }
            else
            {
                return null;
            }
        }

        if (open is not { } slot || weight.IsZero)
        {
            return Comparison.Admits(comparison.Sign, sum);
        }

        if (comparison.Sign != Sign.Zero)
        {
            return null;
        }

        var (quotient, remainder) = BigInteger.DivRem(-sum, weight);
        Change(slot, slots[slot] with { Value = quotient });
        assigned.Push(slot);
        return remainder.IsZero;
    }

    private void Change(int index, Slot slot)
    {
        trail.Add((index, slots[index]));
        slots[index] = slot;
    }

    internal readonly record struct Mark(int Slots, int Changes, int Facts, int Conditions);

    /// <summary>A comparison on slots. It waits if it was open when it was required.</summary>
    internal readonly record struct Fact(Comparison Comparison, Activation At, bool IsWaiting);

    private readonly record struct Slot(BigInteger? Value, Watcher? Watchers);

    private sealed record Watcher(int Fact, Watcher? Next);
}
