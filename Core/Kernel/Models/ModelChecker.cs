using System.Runtime.InteropServices;

namespace Cslid.Core.Kernel.Models;

/// <summary>Why a formula holds: the value of each bound variable, and an answer for each atom.</summary>
internal sealed record Satisfaction(Func<TermId, Address> ValueOf, Answer[] Answers);

/// <summary>Decides whether formulas hold on one heap, by the semantics of section 2.2.</summary>
internal sealed class ModelChecker(Unfolder unfolder, AtomCost cost, Atom<Address>[] cells, Meter meter)
{
    // On more cells than these, a descent is tried first, for so many steps per cell and atom.
    private const int FewCells = 48;
    private const int StepsOfDescent = 24;

    private readonly Tabling tabling = new(unfolder, cost, cells, meter);

    // The first spare addresses serve `fresh` variables, since by TermId.IsFresh any unrelated values will do. Those after them
    // serve open unknowns.
    private int lastOpen = Address.FirstSpare + TermId.Limit;

    public int? PositionOf(Address address) => tabling.PositionOf(Value.Of(address));

    /// <summary>An address that nothing else has.</summary>
    public Address NewAddress() => new(checked(++lastOpen));

    /// <summary>The store has an address that is not spare for each free variable of the formula.</summary>
    public Satisfaction? Satisfy(Formula formula, Address[] store) =>
        Satisfy(formula, store, cells.Length > FewCells ? StepsOfDescent * ((long)cells.Length + formula.Size) : 0);

    /// <summary>The same, where a <see cref="Descent"/> may take so many steps before tabling takes over.</summary>
    public Satisfaction? Satisfy(Formula formula, Address[] store, long steps)
    {
        Value Open(TermId term) =>
            term.IsExistential ? Value.Unknown(term.BoundIndex)
            : Value.Of(term.IsFresh ? new(Address.FirstSpare + term.BoundIndex) : store[term.Code]);
        Func<TermId, Value> valueOf = Open;
        var open = new Instance(formula.Atoms.Convert(atom => atom.Into(valueOf)), Literal.Map(formula.Pure, valueOf));
        var chosen = new Answer[open.Atoms.Length];
        var decided = steps == 0 ? null
            : Descend(new(unfolder, tabling, cells, meter, steps), open, formula.BoundCount, chosen)
                ?? Descend(new(unfolder, tabling, cells, meter, steps) { AsksTables = true }, open, formula.BoundCount, chosen);
        var start = decided is null ? Bindings.Open(formula.BoundCount).Assume(open.Pure) : null;
        if ((start is null ? decided?.Bindings : Cover(open, start.Value, chosen)) is not { } bindings)
        {
            return null;
        }

        var spare = bindings.Images.Length == 0 ? [] : bindings.Images.Convert(_ => NewAddress());
        return new(term => bindings[Open(term)].Address ?? spare[bindings[Open(term)].Index], chosen);
    }

    /// <summary>Nothing if the steps run out, or if a ↓ asks for an unknown that the descent has left open.</summary>
    private Decided? Descend(Descent descent, Instance formula, int unknowns, Answer[] chosen)
    {
        foreach (var (values, answers) in descent.Ways(formula.Atoms, formula.Pure, unknowns, NewAddress))
        {
            answers.CopyTo(chosen, 0);
            var used = answers.Aggregate(default(Footprint), (union, answer) => union.Union(answer.Cells));
            var whole = formula.Atoms.Any(atom => atom.IsTrue) ? WithLeftovers(formula.Atoms, chosen, used) : used;
            var (placements, bindings) = (Placements(formula, chosen, whole), new Bindings(values, []));
            meter.Scan(answers.Length + values.Length + placements.Length);
            if (placements.Any(each => each.Literal.IsDown && bindings[each.Literal.A].Address is { IsSpare: true }))
            {
                return null;
            }

            if (Locate(placements, 0, bindings) is not null)
            {
                return new(bindings);
            }
        }

        return descent.GaveUp ? null : new(null);
    }

    /// <summary>Looks for answers of the atoms that partition the heap.</summary>
    private Bindings? Cover(Instance formula, Bindings start, Answer[] chosen)
    {
        var atoms = formula.Atoms;
        var all = Arrays.Range(0, atoms.Length);
        var first = all.Keep(i => !atoms[i].IsTrue && !atoms[i].HasBound);
        int[] order = first.Length == all.Length ? all : [.. first, .. all.Keep(i => !atoms[i].IsTrue && atoms[i].HasBound)];
        var (ground, hasTrue) = (first.Length, order.Length < atoms.Length);

        // What the atoms from each position on could cover. It is known only when none of them has an unknown, and holds only for this
        // order of them, so the cost may move none of those. Without it, k calls that may each be empty would take 2ᵏ steps to refute.
        var within = new Footprint[ground + 1];
        for (var i = ground - 1; i >= 0; i--)
        {
            var answers = tabling.Answers(atoms[order[i]].WithMarks([]));
            meter.Scan(answers.Count);
            within[i] = within[i + 1];
            foreach (var answer in answers)
            {
                within[i] = within[i].Union(answer.Cells);
            }

            if (answers.Count == 0)
            {
                return null;
            }
        }

        var remembers = atoms.Length > 2 && atoms.All(atom => atom.Marks.Length == 0);
        var (path, failed) = (new Stack<Level>(order.Length), new DeadEnds(formula));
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
            else if (depth == order.Length)
            {
                var whole = hasTrue ? WithLeftovers(atoms, chosen, used) : used;
                if (whole.Count == cells.Length && Locate(Placements(formula, chosen, whole), 0, bindings) is { } result)
                {
                    return result;
                }
            }
            else if (
                (hasTrue || ground < order.Length || used.Union(within[depth]).Count == cells.Length)
                && !failed.Contains(order.AsSpan(depth), bindings, used)
            )
            {
                if (depth >= ground)
                {
                    tabling.PutCheapestFirst(atoms, order, depth, bindings);
                }

                var (pattern, unknowns) = Tabling.Pattern(atoms[order[depth]], bindings);
                path.Push(new(order[depth], tabling.Answers(pattern), unknowns, bindings, used));
            }

            if (path.Count == 0)
            {
                return null;
            }
        }
    }

    /// <summary>
    /// Hands each unused cell to a <c>true</c>: one whose ↓ mark asks for it, or else one whose ↑ marks allow it. Such marks
    /// are on free terms, so if any way of handing out the cells meets them all, this one does.
    /// </summary>
    private Footprint WithLeftovers(Atom<Value>[] atoms, Answer[] chosen, Footprint used)
    {
        var takers = Arrays.Range(0, atoms.Length).Keep(i => atoms[i].IsTrue);
        var leftovers = Arrays.Range(0, cells.Length).Where(cell => !used.Contains(cell)).ToLookup(cell =>
        {
            meter.Scan(4 * takers.Length);
            var down = Literal<Value>.Down(Value.Of(cells[cell].Args[0]));
            return takers.MinBy(i => atoms[i].Marks.Contains(down) ? 0 : atoms[i].Marks.Contains(down.Negation) ? 2 : 1);
        });
        Array.ForEach(takers, taker => chosen[taker] = new([], [], Footprint.Of([.. leftovers[taker]]), null));
        return takers.Aggregate(used, (whole, taker) => whole.Union(chosen[taker].Cells));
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
    private static (Literal<Value> Literal, Footprint Part)[] Placements(Instance formula, Answer[] chosen, Footprint whole) =>
        formula.Pure.All(literal => literal.IsBinary)
            && formula.Atoms.All(atom => atom.Marks.Length == 0) ? [] :
        [
            .. formula
                .Pure.Where(literal => !literal.IsBinary)
                .Select(literal => (literal, whole))
                .Concat(formula.Atoms.SelectMany((atom, i) => atom.Marks.Select(mark => (literal: mark, chosen[i].Cells))))
                .OrderBy(placement => placement.literal.Relation),
        ];

    private Bindings? Locate((Literal<Value> Literal, Footprint Part)[] placements, int from, Bindings bindings)
    {
        for (; from < placements.Length; from++)
        {
            var ((relation, term, _), part) = placements[from];
            if (bindings[term].IsUnknown && relation == Relation.Down)
            {
                meter.Descend();
                return cells
                    .Where((_, i) => part.Contains(i))
                    .Select(cell =>
                        bindings.Assume(Relation.Equal, term, Value.Of(cell.Args[0])) is { } next
                            ? Locate(placements, from + 1, next)
                            : null
                    )
                    .FirstOrDefault(result => result is not null);
            }

            if ((tabling.PositionOf(bindings[term]) is { } at && part.Contains(at)) != (relation == Relation.Down))
            {
                return null;
            }
        }

        return bindings;
    }

    /// <summary>
    /// The states from which the remaining atoms could not cover the heap. Values that no longer matter are ignored. Without
    /// them, refuting k segments with unknown ends would try every way to cut a list in k.
    /// </summary>
    private sealed class DeadEnds(Instance formula)
    {
        private Dictionary<(int Count, Footprint Used), List<(int[] Atoms, Bindings Bindings)>>? known;

        public void Add(ReadOnlySpan<int> remaining, Bindings bindings, Footprint used)
        {
            known ??= [];
            (CollectionsMarshal.GetValueRefOrAddDefault(known, (remaining.Length, used), out _) ??= [])
                .Add(([.. remaining], bindings));
        }

        public bool Contains(ReadOnlySpan<int> remaining, Bindings bindings, Footprint used)
        {
            foreach (var (atoms, earlier) in CollectionsMarshal.AsSpan(known?.GetValueOrDefault((remaining.Length, used))))
            {
                if (!remaining.ContainsAnyExcept(atoms) && Agree(atoms, earlier, bindings))
                {
                    return true;
                }
            }

            return false;
        }

        private static bool Agree(ReadOnlySpan<Value> terms, Bindings one, Bindings other)
        {
            var count = 0;
            while (count < terms.Length && one[terms[count]] == other[terms[count]])
            {
                count++;
            }

            return count == terms.Length;
        }

        private bool Agree(int[] atoms, Bindings one, Bindings other)
        {
            var agree = one.Apart.AsSpan().SequenceEqual(other.Apart);
            for (var i = 0; agree && i < atoms.Length; i++)
            {
                agree = Agree(formula.Atoms[atoms[i]].Terms, one, other);
            }

            for (var i = 0; agree && i < formula.Pure.Length; i++)
            {
                agree = formula.Pure[i].IsBinary || Agree([formula.Pure[i].A], one, other);
            }

            return agree;
        }
    }

    /// <summary>The bindings under which a formula holds, or none if it fails.</summary>
    private sealed record Decided(Bindings? Bindings);

    /// <summary>A formula with values for its terms.</summary>
    private sealed record Instance(Atom<Value>[] Atoms, Literal<Value>[] Pure);

    private sealed record Level(int Atom, List<Answer> Answers, Value[] Unknowns, Bindings Bindings, Footprint Used)
    {
        public int Next { get; set; }
    }
}
