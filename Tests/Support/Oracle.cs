using Cslid.Core.Kernel.Models;
using Store = System.Collections.Generic.Dictionary<string, int>;

namespace Cslid.Tests;

/// <summary>The semantics of section 2.2 by brute force, on the public syntax. It shares no code with the model checker.</summary>
internal sealed class Oracle(IEnumerable<Definition> definitions, Model model)
{
    private readonly Dictionary<string, Definition> predicates = definitions.ToDictionary(definition => definition.Name);
    private readonly Cell[] cells = [.. model.Heap];
    private readonly int[] known =
    [
        .. model
            .Heap.AsEnumerable()
            .SelectMany(c => c.Fields.Add(c.Address))
            .Concat(model.Store.Map(b => b.Value))
            .Append(0)
            .Distinct(),
    ];
    private readonly System.Collections.Generic.HashSet<string> shown = [];
    private readonly System.Collections.Generic.HashSet<string> asked = [];

    public bool Satisfies(SymbolicHeap formula)
    {
        var store = model
            .Store.AsEnumerable()
            .ExceptBy(formula.Exists.AddRange(formula.Fresh), b => b.Variable)
            .Concat(formula.Fresh.AsEnumerable().Select((name, i) => new Binding(name, 1000 + i)))
            .ToDictionary(b => b.Variable, b => b.Value);

        // A least fixed point: each pass asks a question once, until one shows nothing new.
        for (var before = -1; before < shown.Count;)
        {
            before = shown.Count;
            asked.Clear();
            if (Holds(formula, store, (1 << cells.Length) - 1, []))
            {
                return true;
            }
        }

        return false;
    }

    public bool Refutes(Entailment entailment) =>
        entailment.Antecedent.Exists(Satisfies) && !entailment.Succedent.Exists(Satisfies);

    public static IEnumerable<Term> TermsOf(SpatialAtom atom) =>
        atom
            .Inside.AddRange(atom.Outside)
            .AsEnumerable()
            .Concat(
                atom switch
                {
                    PointsTo cell => cell.Fields.AsEnumerable().Prepend(cell.Root),
                    Call call => call.Arguments,
                    AnyHeap => [],
                    _ => ((Wand)atom).Holes.Add(((Wand)atom).Head).AsEnumerable().SelectMany(TermsOf),
                }
            );

    public static IEnumerable<Term> TermsOf(Constraint constraint) =>
        constraint switch
        {
            Equal e => [e.Left, e.Right],
            Distinct d => [d.Left, d.Right],
            Down down => [down.Address],
            _ => [((Up)constraint).Address],
        };

    private static int Value(Store store, Term term) => term.IsNil ? 0 : store[term.Name];

    private static IEnumerable<int> Subsets(int set)
    {
        for (var subset = 0; subset != set; subset = (subset - set) & set)
        {
            yield return subset;
        }

        yield return set;
    }

    private bool Holds(SymbolicHeap formula, Store store, int part, Ground[] holes)
    {
        SpatialAtom[] atoms = [.. formula.Atoms.AsEnumerable().OrderBy(atom => atom is not PointsTo)];
        bool Pure(Store full) =>
            formula.Constraints.ForAll(constraint =>
                constraint switch
                {
                    Equal e => Value(full, e.Left) == Value(full, e.Right),
                    Distinct d => Value(full, d.Left) != Value(full, d.Right),
                    _ => Allocates(part, Value(full, TermsOf(constraint).Single())) == constraint is Down,
                }
            );

        // A cell gives its variables their values. Everything else is tried blindly.
        IEnumerable<Store> Guesses(SpatialAtom atom, Store partial, int own) =>
            atom is not PointsTo cell ? Extensions(partial, TermsOf(atom))
            : !int.IsPow2(own) ? []
            : Extensions(
                Enumerable
                    .Zip(
                        cell.Fields.AsEnumerable().Prepend(cell.Root),
                        cells[int.Log2(own)].Fields.AsEnumerable().Prepend(cells[int.Log2(own)].Address)
                    )
                    .Aggregate(partial, (s, field) =>
                        field.First.IsNil || s.ContainsKey(field.First.Name) ? s : new(s) { [field.First.Name] = field.Second }
                    ),
                TermsOf(atom)
            );

        bool From(int i, Store partial, int left, Ground[] open) =>
            i == atoms.Length
                ? left == 0
                    && open.Length == 0
                    && Extensions(partial, formula.Constraints.AsEnumerable().SelectMany(TermsOf)).Any(Pure)
                : (i == atoms.Length - 1 ? [left] : Subsets(left)).Any(own =>
                    Guesses(atoms[i], partial, own)
                        .Any(full =>
                            Subsets((1 << open.Length) - 1)
                                .Any(chosen =>
                                    Holds(atoms[i], full, own, [.. open.Where((_, h) => (chosen >> h & 1) == 1)])
                                    && From(i + 1, full, left & ~own, [.. open.Where((_, h) => (chosen >> h & 1) == 0)])
                                )
                        )
                );
        return From(0, store, part, holes);
    }

    private bool Holds(SpatialAtom atom, Store store, int part, Ground[] holes)
    {
        Ground Of(Call call) => new(call.Predicate, [.. call.Arguments.Map(term => Value(store, term))]);
        bool Is(Cell cell, PointsTo written) =>
            cell.Address == Value(store, written.Root)
            && cell.Tag.IfNone("") == written.Tag.IfNone("")
            && cell.Fields.AsEnumerable().SequenceEqual(written.Fields.Map(term => Value(store, term)));
        return atom.Inside.ForAll(t => Allocates(part, Value(store, t)))
            && !atom.Outside.Exists(t => Allocates(part, Value(store, t)))
            && atom switch
            {
                PointsTo cell => holes.Length == 0 && int.IsPow2(part) && Is(cells[int.Log2(part)], cell),
                AnyHeap => holes.Length == 0,
                Call call => Unfolds(Of(call), part, holes, true),
                _ => Unfolds(Of(((Wand)atom).Head), part, [.. ((Wand)atom).Holes.Map(Of)], ((Wand)atom).MayBeEmpty),
            };
    }

    /// <summary>Whether the call has an unfolding on the part that leaves just the holes open.</summary>
    private bool Unfolds(Ground call, int part, Ground[] holes, bool mayBeHole)
    {
        if (mayBeHole && part == 0 && holes is [var hole] && hole.Name == call.Name && hole.Values.SequenceEqual(call.Values))
        {
            return true;
        }

        var strangers = holes.Prepend(call).SelectMany(g => g.Values).Except(known).ToList();
        var key =
            $"{part} "
            + string.Join(
                ' ',
                holes
                    .Prepend(call)
                    .Select(g =>
                        $"{g.Name}({string.Join(',', g.Values.Select(v => known.Contains(v) ? v : ~strangers.IndexOf(v)))})"
                    )
            );
        if (shown.Contains(key) || !asked.Add(key))
        {
            return shown.Contains(key);
        }

        var definition = predicates[call.Name];
        var store = definition
            .Parameters.AsEnumerable()
            .Zip(call.Values, KeyValuePair.Create)
            .Concat(strangers.Select(value => KeyValuePair.Create($" {value}", value)))
            .ToDictionary();
        return definition.Clauses.Exists(clause => Holds(clause, store, part, holes)) && shown.Add(key);
    }

    /// <summary>Each way to give the unbound variables a value that is in use, or a new one.</summary>
    private IEnumerable<Store> Extensions(Store store, IEnumerable<Term> terms) =>
        terms
            .Where(term => !term.IsNil)
            .Aggregate((IEnumerable<Store>)[store], (stores, term) =>
                stores.SelectMany(s =>
                    s.ContainsKey(term.Name)
                        ? [s]
                        : known
                            .Concat(s.Values)
                            .Append(known.Concat(s.Values).Max() + 1)
                            .Distinct()
                            .Select(value => new Store(s) { [term.Name] = value })
                )
            );

    private bool Allocates(int part, int address) =>
        cells.Where((_, i) => (part >> i & 1) == 1).Any(cell => cell.Address == address);

    private sealed record Ground(string Name, int[] Values);
}
