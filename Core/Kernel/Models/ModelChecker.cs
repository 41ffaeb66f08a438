using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;

namespace Cslid.Core.Kernel.Models;

/// <summary>Why a formula holds: the value of each bound variable, and an answer for each atom.</summary>
internal sealed record Satisfaction(Func<int, int> ValueOf, Answer[] Answers);

/// <summary>Trusted. Decides whether formulas hold on one heap, by the semantics of section 2.2.</summary>
internal sealed class ModelChecker(Signature signature, Atom[] cells, Meter meter)
{
    // Values from here up occur in no model. The first half serves `fresh` variables, and the second open unknowns.
    public const int FirstSpare = 1 << 30;
    private const int FirstOpen = FirstSpare + (1 << 29);

    private readonly Tabling tabling = new(signature, cells, meter);
    private int lastOpen = FirstOpen;

    public Atom[] Cells => cells;

    public int PositionOf(int address) => tabling.PositionOf(address);

    /// <summary>A value that nothing else has.</summary>
    public int NewValue() => ++lastOpen;

    /// <summary>The store has a value below <see cref="FirstSpare"/> for each free variable of the formula.</summary>
    public Satisfaction? Satisfy(Formula formula, int[] store)
    {
        int Open(int term) =>
            term >= 0 ? store[term]
            : Terms.IsFresh(term) ? FirstSpare + Terms.Index(term)
            : ~Terms.Index(term);
        var open = formula.Map(Open);
        var chosen = new Answer[open.Atoms.Length];
        var start = Bindings.Open(Terms.IndexBeyond(formula.Lowest)).Assume(open.Pure);
        if (start is null || Cover(open, start.Value, chosen) is not { } bindings)
        {
            return null;
        }

        var spare = Array.ConvertAll(bindings.Images, _ => NewValue());
        return new(term => bindings[Open(term)] is < 0 and var unknown ? spare[~unknown] : bindings[Open(term)], chosen);
    }

    /// <summary>Looks for answers of the atoms that partition the heap.</summary>
    private Bindings? Cover(Formula formula, Bindings start, Answer[] chosen)
    {
        var atoms = formula.Atoms;
        int[] order = [.. Terms.Range(0, atoms.Length).OrderBy(i => atoms[i].Lowest < 0)];
        var ground = atoms.Count(atom => atom.Lowest == 0);

        // What the atoms from each position on could cover. It is known only when none of them has an unknown.
        var within = new Footprint[ground + 1];
        for (var i = ground - 1; i >= 0; i--)
        {
            var answers = tabling.Answers(atoms[order[i]].WithMarks([]));
            within[i] = answers.Aggregate(within[i + 1], (union, answer) => union.Union(answer.Cells));
            if (answers.Count == 0)
            {
                return null;
            }
        }

        var remembers = atoms.Length > 2 && Array.TrueForAll(atoms, atom => atom.Marks.Length == 0);
        var (path, failed) = (new Stack<Level>(), new DeadEnds(formula));
        for ((Bindings, Footprint)? next = (start, default); ; next = Advance(path.Peek(), chosen))
        {
            meter.Tick();
            var depth = path.Count;
            if (next is not var (bindings, used))
            {
                var exhausted = path.Pop();
                if (remembers && exhausted.Answers.Count > 1)
                {
                    failed.Add(order.AsSpan(depth - 1), exhausted.Bindings, exhausted.Used);
                }
            }
            else if (depth == atoms.Length)
            {
                if (used.Count == cells.Length && Locate(Placements(formula, chosen, used), 0, bindings) is { } result)
                {
                    return result;
                }
            }
            else if (
                (ground < atoms.Length || used.Union(within[depth]).Count == cells.Length)
                && !failed.Contains(order.AsSpan(depth), bindings, used)
            )
            {
                tabling.PutCheapestFirst(atoms, order, depth, bindings);
                var (pattern, unknowns) = Tabling.Pattern(atoms[order[depth]], bindings);
                path.Push(new(order[depth], tabling.Answers(pattern), unknowns, bindings, used));
            }

            if (path.Count == 0)
            {
                return null;
            }
        }
    }

    private (Bindings, Footprint)? Advance(Level level, Answer[] chosen)
    {
        while (level.Next < level.Answers.Count)
        {
            meter.Tick();
            var answer = chosen[level.Atom] = level.Answers[level.Next++];
            if (!answer.Cells.Overlaps(level.Used) && Tabling.Take(answer, level.Unknowns, level.Bindings) is { } bindings)
            {
                return (bindings, level.Used.Union(answer.Cells));
            }
        }

        return null;
    }

    /// <summary>Each ↓ and then each ↑, with the part of the heap that it speaks of.</summary>
    private static (Literal Literal, Footprint Part)[] Placements(Formula formula, Answer[] chosen, Footprint whole) =>
        [
            .. formula
                .Pure.Where(literal => !literal.IsBinary)
                .Select(literal => (literal, whole))
                .Concat(formula.Atoms.SelectMany((atom, i) => atom.Marks.Select(mark => (literal: mark, chosen[i].Cells))))
                .OrderBy(placement => placement.literal.Relation),
        ];

    private Bindings? Locate((Literal Literal, Footprint Part)[] placements, int from, Bindings bindings)
    {
        for (; from < placements.Length; from++)
        {
            var ((relation, term, _), part) = placements[from];
            if (bindings[term] < 0 && relation == Relation.Down)
            {
                meter.Descend();
                return cells
                    .Where((_, i) => part.Contains(i))
                    .Select(cell =>
                        bindings.Assume(Relation.Equal, term, cell.Args[0]) is { } next
                            ? Locate(placements, from + 1, next)
                            : null
                    )
                    .FirstOrDefault(result => result is not null);
            }

            if ((PositionOf(bindings[term]) is >= 0 and var at && part.Contains(at)) != (relation == Relation.Down))
            {
                return null;
            }
        }

        return bindings;
    }

    /// <summary>
    /// The states from which the remaining atoms could not cover the heap. Values that no longer matter are ignored.
    /// </summary>
    private sealed class DeadEnds(Formula formula)
    {
        private Dictionary<(int Count, Footprint Used), List<(int[] Atoms, Bindings Bindings)>>? known;

        public void Add(ReadOnlySpan<int> remaining, Bindings bindings, Footprint used)
        {
            known ??= [];
            (
                System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(
                    known,
                    (remaining.Length, used),
                    out _
                ) ??= []
            ).Add(([.. remaining], bindings));
        }

        public bool Contains(ReadOnlySpan<int> remaining, Bindings bindings, Footprint used)
        {
            foreach (var (atoms, earlier) in known?.GetValueOrDefault((remaining.Length, used)) ?? [])
            {
                if (!remaining.ContainsAnyExcept(atoms) && Agree(atoms, earlier, bindings))
                {
                    return true;
                }
            }

            return false;
        }

        private bool Agree(int[] atoms, Bindings one, Bindings other) =>
            one.Apart.AsSpan().SequenceEqual(other.Apart)
            && Array.TrueForAll(formula.Pure, literal => literal.IsBinary || one[literal.A] == other[literal.A])
            && Array.TrueForAll(atoms, atom => Array.TrueForAll(formula.Atoms[atom].Terms, term => one[term] == other[term]));
    }

    private sealed record Level(int Atom, List<Answer> Answers, int[] Unknowns, Bindings Bindings, Footprint Used)
    {
        public int Next { get; set; }
    }
}
