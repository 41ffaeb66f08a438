using System.Runtime.InteropServices;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>A guess at the work of solving an atom next. It only orders the work, so any answer is safe.</summary>
internal delegate int AtomCost(Atom<Value> atom, Bindings bindings);

/// <summary>One way in which an atom holds on part of a heap. Two answers are equal when only their reasons differ.</summary>
/// <param name="Values">For each unknown of the atom, a value or an earlier unknown.</param>
/// <param name="Apart">The disequalities that its unknowns must meet.</param>
/// <param name="Cells">The part of the heap.</param>
/// <param name="Reason">What the <see cref="Unfolder"/> made of its clause. The kernel never reads it.</param>
internal sealed record Answer(Value[] Values, Literal<Value>[] Apart, Footprint Cells, object? Reason)
{
    /// <summary>Whether the other answer is this one with perhaps more disequalities.</summary>
    public bool Covers(Answer other) =>
        Cells.Equals(other.Cells) && Values.AsSpan().SequenceEqual(other.Values) && Apart.All(other.Apart.Contains);

    public bool Equals(Answer? other) =>
        other is not null
        && Cells.Equals(other.Cells)
        && Values.AsSpan().SequenceEqual(other.Values)
        && Apart.AsSpan().SequenceEqual(other.Apart);

    public override int GetHashCode() => Values.Aggregate(Cells.GetHashCode(), (hash, value) => Arrays.Mix(hash, value.Code));
}

/// <summary>
/// The answers of atoms on one heap, as a least fixed point that is computed on demand. It is exact for any
/// definitions, and takes polynomial time for those that walk the heap from a root.
/// </summary>
internal sealed class Tabling
{
    // Deeper calls wait in the work list, so a long list does not need a deep stack.
    private const int MostNesting = 48;

    // Up to this many cells, a scan is quicker than an index.
    private const int FewCells = 16;

    // Up to this many values are kept on the stack.
    private const int FewTerms = 16;

    private readonly Unfolder unfolder;
    private readonly AtomCost cost;
    private readonly Atom<Address>[] cells;
    private readonly Meter meter;
    private readonly int[] addresses;
    private readonly Dictionary<int, int>? positions;
    private readonly Dictionary<Atom<Value>, Entry> entries;
    private Stack<Entry>? stale;
    private int[]? allCells;
    private Dictionary<(int Position, int Value), int[]>? byField;
    private int nesting;

    public Tabling(Unfolder unfolder, AtomCost cost, Atom<Address>[] cells, Meter meter)
    {
        (this.unfolder, this.cost, this.cells, this.meter) = (unfolder, cost, cells, meter);
        meter.Scan(4 * cells.Length);
        (addresses, entries) = (cells.Convert(cell => cell.Args[0].Code), new(Math.Min(cells.Length + 2, FewCells)));
        positions = cells.Length > FewCells ? Arrays.Range(0, cells.Length).ToDictionary(at => addresses[at]) : null;
    }

    /// <summary>The position of the cell at an address, if there is one.</summary>
    public int? PositionOf(Value address) =>
        (positions?.GetValueOrDefault(address.Code, -1) ?? addresses.AsSpan().IndexOf(address.Code)) is >= 0 and var at ? at : null;

    /// <summary>The positions of the cells that may have this address and these fields, and perhaps of others.</summary>
    public int[] Candidates(Value[] values)
    {
        if (!values[0].IsUnknown)
        {
            return PositionOf(values[0]) is { } at ? [at] : [];
        }

        var fewest = allCells ??= Arrays.Range(0, cells.Length);
        for (var position = 1; cells.Length > FewCells && position < values.Length; position++)
        {
            byField ??= allCells
                .SelectMany(cell => cells[cell].Args.Select((address, at) => (Key: (at, address.Code), Cell: cell)))
                .GroupBy(field => field.Key, field => field.Cell)
                .ToDictionary(same => same.Key, same => same.ToArray());
            var some = values[position].IsUnknown ? fewest : byField.GetValueOrDefault((position, values[position].Code), []);
            fewest = some.Length < fewest.Length ? some : fewest;
        }

        return fewest;
    }

    /// <summary>
    /// The atom under the bindings, with its open unknowns renumbered, and the unknowns that the new ones stand for.
    /// </summary>
    public static (Atom<Value> Pattern, Value[] Unknowns) Pattern(Atom<Value> atom, Bindings bindings)
    {
        if (!(atom = atom.WithMarks([])).HasBound)
        {
            return (atom, []);
        }

        var (terms, count) = (new Value[atom.Terms.Length], 0);
        var unknowns = terms.Length <= FewTerms ? stackalloc Value[FewTerms] : new Value[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            if ((terms[i] = bindings[atom.Terms[i]]).IsUnknown)
            {
                unknowns[count] = terms[i];
                terms[i] = Value.Unknown(unknowns.IndexOf(terms[i]));
                count = Math.Max(count, terms[i].Index + 1);
            }
        }

        return (atom.WithTerms(terms), unknowns[..count].ToArray());
    }

    /// <summary>The bindings after taking an answer of the pattern that has these unknowns.</summary>
    public static Bindings? Take(Answer answer, Value[] unknowns, Bindings bindings)
    {
        if (unknowns.Length == 0)
        {
            return bindings;
        }

        Value Back(Value value) => value.IsUnknown ? unknowns[value.Index] : value;
        var values = unknowns.Length <= FewTerms ? stackalloc Value[FewTerms] : new Value[unknowns.Length];
        for (var i = 0; i < unknowns.Length; i++)
        {
            values[i] = Back(answer.Values[i]);
        }

        var result = bindings.Equate(unknowns, values);
        foreach (var (relation, a, b) in answer.Apart)
        {
            result = result?.Assume(relation, Back(a), Back(b));
        }

        return result;
    }

    /// <summary>Moves the atom that is to be solved next to <paramref name="from"/> in the order.</summary>
    public void PutCheapestFirst(Atom<Value>[] atoms, int[] order, int from, Bindings bindings)
    {
        var (best, least) = (from, int.MaxValue);
        for (var i = from; least > 0 && from + 1 < order.Length && i < order.Length; i++)
        {
            meter.Scan(1);
            (best, least) = cost(atoms[order[i]], bindings) is var guess && guess < least ? (i, guess) : (best, least);
        }

        (order[from], order[best]) = (order[best], order[from]);
    }

    /// <summary>All the answers of a pattern.</summary>
    public List<Answer> Answers(Atom<Value> pattern)
    {
        var answers = AnswersSoFar(pattern, null);
        while (stale is not null && stale.TryPop(out var entry))
        {
            entry.IsStale = false;
            Evaluate(entry);
        }

        return answers;
    }

    private List<Answer> AnswersSoFar(Atom<Value> pattern, Entry? reader)
    {
        if (pattern.IsCell)
        {
            return CellAnswers(pattern);
        }

        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(entries, pattern, out var isKnown);
        var entry = slot ??= new(pattern);
        if (!isKnown)
        {
            if (nesting < MostNesting)
            {
                Evaluate(entry);
            }
            else
            {
                Invalidate(entry);
            }
        }

        if (reader is not null && entry.Readers?.Entry != reader)
        {
            entry.Readers = new(reader, entry.Readers);
        }

        return entry.Answers;
    }

    private List<Answer> CellAnswers(Atom<Value> pattern)
    {
        var (answers, open) = (new List<Answer>(1), Bindings.Open(-pattern.Lowest));
        foreach (var i in Candidates(pattern.Args))
        {
            meter.Tick();
            if (Lay(pattern, i, open) is { } bindings)
            {
                answers.Add(new(bindings.Images, [], Footprint.Of(i), null));
            }
        }

        return answers;
    }

    /// <summary>The bindings under which the atom is the cell at a position.</summary>
    private Bindings? Lay(Atom<Value> atom, int cell, Bindings bindings) =>
        cells[cell].IsLike(atom) ? bindings.Equate(atom.Args, MemoryMarshal.Cast<Address, Value>(cells[cell].Args)) : null;

    private void Evaluate(Entry entry)
    {
        nesting++;
        var clauses = unfolder.ClausesOf(entry.Pattern);
        for (var i = 0; i < clauses.Length; i++)
        {
            meter.Tick();
            Evaluate(entry, i, clauses[i]);
        }

        nesting--;
    }

    private void Evaluate(Entry entry, int index, Clause clause)
    {
        var (pattern, unknowns) = (entry.Pattern, -entry.Pattern.Lowest);
        Value Of(TermId term) =>
            term.IsFree ? pattern.Terms[term.Code - 1] : term.IsNil ? default : Value.Unknown(unknowns + term.BoundIndex);
        var lacksCell = clause.Cell is { } cell && Of(cell.Args[0]) is { IsUnknown: false } address && PositionOf(address) is null;
        var start = lacksCell ? null : (Bindings?)Bindings.Open(unknowns + clause.Locals);
        foreach (var (relation, a, b) in clause.Body.Pure)
        {
            start = start?.Assume(relation, Of(a), Of(b));
        }

        if (start is not { } bindings)
        {
            return;
        }

        var body = clause.Body.Atoms.Length == 0 ? [] : new Atom<Value>[clause.Body.Atoms.Length];
        for (var i = 0; i < body.Length; i++)
        {
            var (atom, args) = (clause.Body.Atoms[i], new Value[clause.Body.Atoms[i].Terms.Length]);
            for (var at = 0; at < args.Length; at++)
            {
                args[at] = Of(atom.Terms[at]);
            }

            body[i] = atom.WithTerms(args);
        }

        Solve(new(entry, index, body), 0, bindings, default);
    }

    private void Solve(Attempt attempt, int depth, Bindings bindings, Footprint used)
    {
        if (depth == attempt.Atoms.Length)
        {
            Record(attempt, bindings, used);
            return;
        }

        meter.Descend();
        PutCheapestFirst(attempt.Atoms, attempt.Order, depth, bindings);
        var at = attempt.Order[depth];
        if (attempt.Atoms[at] is { IsCell: true } cell && bindings[cell.Args[0]] is { IsUnknown: false } address)
        {
            if (PositionOf(address) is { } position && !used.Contains(position) && Lay(cell, position, bindings) is { } laid)
            {
                attempt.Chosen[at] = new([], [], Footprint.Of(position), null);
                Solve(attempt, depth + 1, laid, used.Union(attempt.Chosen[at].Cells));
            }

            return;
        }

        var (pattern, unknowns) = Pattern(attempt.Atoms[at], bindings);
        var answers = AnswersSoFar(pattern, attempt.Entry);
        for (var i = 0; i < answers.Count; i++)
        {
            meter.Tick();
            if (!answers[i].Cells.Overlaps(used) && Take(answers[i], unknowns, bindings) is { } next)
            {
                attempt.Chosen[at] = answers[i];
                Solve(attempt, depth + 1, next, used.Union(answers[i].Cells));
            }
        }
    }

    private void Record(Attempt attempt, Bindings bindings, Footprint used)
    {
        // A disequality on an open existential is met by a new value, so only those on the atom's own unknowns remain.
        var (entry, lowest) = (attempt.Entry, attempt.Entry.Pattern.Lowest);
        static Literal<Value>[] Own(Literal<Value>[] all, int lowest) =>
            Literal<Value>.Sorted(all.Keep(l => l.B.Code >= lowest));
        var apart = bindings.Apart.Length == 0 ? [] : Own(bindings.Apart, lowest);
        var reason = unfolder.Explain(entry.Pattern, attempt.Clause, bindings.Images.AsSpan(-lowest), attempt.Chosen);
        if (entry.Add(new(bindings.Images[..-lowest], apart, used, reason)))
        {
            for (; entry.Readers is var (reader, others); entry.Readers = others)
            {
                Invalidate(reader);
            }
        }
    }

    private void Invalidate(Entry entry)
    {
        if (!entry.IsStale)
        {
            entry.IsStale = true;
            (stale ??= []).Push(entry);
        }
    }

    private sealed record Attempt(Entry Entry, int Clause, Atom<Value>[] Atoms)
    {
        public int[] Order { get; } = Arrays.Range(0, Atoms.Length);

        public Answer[] Chosen { get; } = Atoms.Length == 0 ? [] : new Answer[Atoms.Length];
    }

    private sealed record Reader(Entry Entry, Reader? Others);

    private sealed class Entry(Atom<Value> pattern)
    {
        private HashSet<Answer>? known;

        public Atom<Value> Pattern { get; } = pattern;

        public List<Answer> Answers { get; } = [];

        /// <summary>The entries to evaluate again when this one gains an answer.</summary>
        public Reader? Readers { get; set; }

        public bool IsStale { get; set; }

        public bool Add(Answer answer)
        {
            // Otherwise clauses with no cell would pile up an answer for each subset of the disequalities.
            if (answer.Apart.Length > 0 && IsCovered(answer))
            {
                return false;
            }

            known ??= Answers.Count < 8 ? null : [.. Answers];
            var isNew = known?.Add(answer) ?? !Answers.Contains(answer);
            if (isNew)
            {
                Answers.Add(answer);
            }

            return isNew;
        }

        private bool IsCovered(Answer answer) => Answers.Exists(old => old.Covers(answer));
    }
}
