namespace Cslid.Core.Kernel.Models;

/// <summary>What the <see cref="Recognizer"/> has yet to satisfy, as a list that is never changed.</summary>
/// <param name="First">The first entry.</param>
/// <param name="Rest">The others.</param>
internal sealed record Agenda(Agenda.Entry First, Agenda? Rest)
{
    /// <summary>The entries need at least so many cells.</summary>
    public int Owed { get; } = (First.NeedsCell ? 1 : 0) + (Rest?.Owed ?? 0);

    /// <summary>The same entries, with the one at a position first. Any number will do.</summary>
    public Agenda Raise(int position, Meter meter)
    {
        if (position <= 0)
        {
            return this;
        }

        var (passed, chosen) = (new Stack<Entry>(), this);
        for (; passed.Count < position && chosen.Rest is not null; chosen = chosen.Rest)
        {
            meter.Scan(8);
            passed.Push(chosen.First);
        }

        return new(chosen.First, passed.Aggregate(chosen.Rest, (rest, entry) => new(entry, rest)));
    }

    /// <summary>An atom, or with none a choice among cases.</summary>
    /// <param name="Atom">The atom.</param>
    /// <param name="Cases">The cases, if there is no atom.</param>
    /// <param name="At">The slots of the terms.</param>
    /// <param name="NeedsCell">Whether it cannot hold on the empty heap.</param>
    /// <param name="Idle">How many clauses with no cell lie directly above it.</param>
    internal sealed record Entry(Atom? Atom, Production[] Cases, Activation At, bool NeedsCell = false, int Idle = 0);
}
