using System.Collections.Immutable;
using Store = System.Collections.Immutable.ImmutableDictionary<string, int>;

namespace Cslid.Tests;

/// <summary>A store and a heap of small numbers. A cell's first value is its address.</summary>
internal sealed record SmallModel(Store Store, ImmutableList<(Option<string> Tag, int[] Values)> Heap)
{
    public static SmallModel Of(Model model) =>
        new(
            model.Store.AsEnumerable().ToImmutableDictionary(binding => binding.Variable, binding => binding.Value),
            [.. model.Heap.AsEnumerable().Select(cell => (cell.Tag, (int[])[cell.Address, .. cell.Fields]))]
        );

    public override string ToString() =>
        $"{string.Join(", ", Store.OrderBy(pair => pair.Key, StringComparer.Ordinal))}; "
        + string.Join(" * ", Heap.Select(cell => $"{cell.Tag.IfNone("")}({string.Join(", ", cell.Values)})"));
}

/// <summary>
/// The semantics with integers by trying every value, on the public syntax. A variable is a location if its name starts with a
/// letter from p to z, except s. Every recursive clause needs a cell, and there are no wands or marks. It is exact as long as
/// no existential integer needs a magnitude above <see cref="Reach"/>.
/// </summary>
internal sealed class IntegerOracle(IEnumerable<Definition> definitions)
{
    public const int Reach = 16;

    private static readonly int[] Wide = [.. Enumerable.Range(-Reach, (2 * Reach) + 1)];
    private static readonly int[] Narrow = [0, 1, 2, -1, 3];

    private readonly Dictionary<string, Definition> byName = definitions.ToDictionary(definition => definition.Name);
    private int effort;

    /// <summary>A model of the antecedent with up to three cells that satisfies no disjunct, if a limited search finds one.</summary>
    public SmallModel? Countermodel(Entailment entailment) =>
        Models(entailment).Take(400).FirstOrDefault(model => !entailment.Succedent.Exists(disjunct => Holds(disjunct, model)));

    /// <summary>Some models of the antecedent, the smallest first, with a value for each free variable of the entailment.</summary>
    public IEnumerable<SmallModel> Models(Entailment entailment)
    {
        string[] free = [.. entailment.Antecedent.Concat(entailment.Succedent)
            .SelectMany(heap => Variables(heap).Except(heap.Exists))
            .Distinct()];
        IEnumerable<SmallModel> OfSize(int cells)
        {
            effort = 30_000;
            return from heap in entailment.Antecedent.AsEnumerable()
                   from built in Build(heap, 0, new(Store.Empty, []), cells)
                   where built.Heap.Count == cells
                   from store in Assign(free, built.Store.RemoveRange(heap.Exists), (name, known) => Choices(name, known, built))
                   select built with { Store = store };
        }

        // Neighbours in this order are alike, so a long run is thinned out.
        return Enumerable.Range(0, 4).SelectMany(cells =>
        {
            var all = OfSize(cells).Take(5_000).ToList();
            return all.Where((_, i) => i % ((all.Count / 100) | 1) == 0).Take(130);
        });
    }

    public bool Holds(SymbolicHeap formula, SmallModel model)
    {
        var (all, known) = ((1 << model.Heap.Count) - 1, new Dictionary<string, int[]>());
        int[] locations = [.. model.Store.Values.Concat(model.Heap.SelectMany(cell => cell.Values))
            .Concat([0, 1000, 1001])
            .Where(value => value >= 0).Distinct()];

        // The sets of cells that may be left, of those that are free, when the atoms from a position on have taken theirs.
        IEnumerable<int> Match(SymbolicHeap heap, int from, Store store, int free)
        {
            IEnumerable<Store> Assigned(IEnumerable<string> names) =>
                Assign([.. names], store, (name, _) => IsLocation(name) ? locations : Wide).Where(next => Allows(heap, next, model));
            return Ordered(heap).ElementAtOrDefault(from) switch
            {
                null => Assigned(Variables(heap)).Take(1).Select(_ => free),
                PointsTo atom =>
                    from cell in model.Heap.Index()
                    where (free & (1 << cell.Index)) != 0
                        && cell.Item.Tag == atom.Tag
                        && cell.Item.Values.Length == atom.Fields.Count + 1
                    let read = Terms(atom).Zip(cell.Item.Values, (term, value) => (term, value)).Aggregate(store, Read)
                    from next in Assign([.. Terms(atom).SelectMany(Variables)], read, (_, _) => Wide)
                    where Terms(atom).Select(term => Value(term, next)).SequenceEqual(cell.Item.Values) && Allows(heap, next, model)
                    from left in Match(heap, @from + 1, next, free & ~(1 << cell.Index))
                    select left,
                Call call =>
                    from next in Assigned(Terms(call).SelectMany(Variables))
                    from rest in Unfold(call, Arguments(call, next), free)
                    from left in Match(heap, @from + 1, next, rest)
                    select left,
                _ => Match(heap, from + 1, store, free).Select(_ => 0),
            };
        }

        int[] Unfold(Call call, Store arguments, int free)
        {
            var key = $"{call.Predicate} {free} {string.Join(' ', byName[call.Predicate].Parameters.AsEnumerable().Select(name => arguments[name]))}";
            return known.GetValueOrDefault(key)
                ?? (known[key] = [.. byName[call.Predicate].Clauses.AsEnumerable()
                    .SelectMany(clause => Match(clause, 0, arguments, free)).Distinct()]);
        }

        return Match(formula, 0, model.Store.RemoveRange(formula.Exists), all).Contains(0);
    }

    private static bool IsLocation(string name) => name[0] is >= 'p' and <= 'z' and not 's';

    private static Store Read(Store store, (Term Term, int Value) field) =>
        field.Term.IsVariable && !store.ContainsKey(field.Term.Name) ? store.Add(field.Term.Name, field.Value) : store;

    private static IEnumerable<SpatialAtom> Ordered(SymbolicHeap heap) =>
        heap.Atoms.AsEnumerable().OrderBy(atom => atom is not PointsTo);

    private static IEnumerable<Store> Assign(string[] names, Store store, Func<string, Store, IEnumerable<int>> choices) =>
        Array.Find(names, name => !store.ContainsKey(name)) is { } open
            ? choices(open, store).SelectMany(value => Assign(names, store.Add(open, value), choices))
            : [store];

    /// <summary>A location is one of those in sight, or the next.</summary>
    private static int[] Choices(string name, Store store, SmallModel model) =>
        IsLocation(name)
            ? [.. Enumerable.Range(0, 2 + store.Where(pair => IsLocation(pair.Key))
                .Select(pair => pair.Value)
                .Concat(model.Heap.Select(cell => cell.Values[0])).Append(0).Max()).Reverse()]
            : Narrow;

    /// <summary>Whether no constraint with values for all its variables is false. With no model, ↓ and ↑ are not read.</summary>
    private static bool Allows(SymbolicHeap heap, Store store, SmallModel? model) =>
        heap.Constraints.ForAll(constraint =>
            !Terms(constraint).SelectMany(Variables).All(store.ContainsKey)
            || constraint switch
            {
                Equal(var left, var right) => Value(left, store) == Value(right, store),
                Distinct(var left, var right) => Value(left, store) != Value(right, store),
                Less(var left, var right) => Value(left, store) < Value(right, store),
                AtMost(var left, var right) => Value(left, store) <= Value(right, store),
                _ => model is null
                    || model.Heap.Exists(cell => cell.Values[0] == Value(Terms(constraint)[0], store)) == constraint is Down,
            }
        );

    private static int Value(Term term, Store store) =>
        term.AsExpression switch
        {
            IntegerExpression.Sum sum =>
                (int)sum.Constant + sum.Summands.AsEnumerable().Sum(part => (int)part.Factor * Value(part.Term, store)),
            IntegerExpression.Min(var left, var right) => Math.Min(Value(left, store), Value(right, store)),
            IntegerExpression.Max(var left, var right) => Math.Max(Value(left, store), Value(right, store)),
            _ => term.IsNil ? 0 : store[term.Name],
        };

    private static IEnumerable<string> Variables(Term term) =>
        term.AsExpression switch
        {
            IntegerExpression.Sum sum => sum.Summands.AsEnumerable().SelectMany(part => Variables(part.Term)),
            IntegerExpression.Min(var left, var right) => Variables(left).Concat(Variables(right)),
            IntegerExpression.Max(var left, var right) => Variables(left).Concat(Variables(right)),
            _ => term.IsNil ? [] : [term.Name],
        };

    private static IEnumerable<string> Variables(SymbolicHeap heap) =>
        heap.Atoms.AsEnumerable().SelectMany(Terms).Concat(heap.Constraints.AsEnumerable().SelectMany(Terms)).SelectMany(Variables);

    private static Term[] Terms(SpatialAtom atom) =>
        atom switch
        {
            PointsTo cell => [cell.Root, .. cell.Fields],
            Call call => [.. call.Arguments],
            _ => [],
        };

    private static Term[] Terms(Constraint constraint) =>
        constraint switch
        {
            Equal(var left, var right) => [left, right],
            Distinct(var left, var right) => [left, right],
            Less(var left, var right) => [left, right],
            AtMost(var left, var right) => [left, right],
            Down(var address) => [address],
            _ => [((Up)constraint).Address],
        };

    private Store Arguments(Call call, Store store) =>
        byName[call.Predicate].Parameters.AsEnumerable()
            .Zip(Terms(call), (name, term) => KeyValuePair.Create(name, Value(term, store))).ToImmutableDictionary();

    /// <summary>Adds the cells of the atoms from a position on. A <c>true</c> adds none, and there is no ↓ or ↑.</summary>
    private IEnumerable<SmallModel> Build(SymbolicHeap heap, int position, SmallModel model, int most)
    {
        var atom = Ordered(heap).ElementAtOrDefault(position);
        var stores = Assign([.. atom is null ? Variables(heap) : Terms(atom).SelectMany(Variables)], model.Store,
            (name, store) => Choices(name, store, model))
            .TakeWhile(_ => effort-- > 0)
            .Where(store => Allows(heap, store, null));
        IEnumerable<SmallModel> Grown(Store store) =>
            atom switch
            {
                PointsTo cell =>
                    Value(cell.Root, store) is > 0 and var address && !model.Heap.Exists(other => other.Values[0] == address)
                        ? [new(store, model.Heap.Add((cell.Tag, [.. Terms(cell).Select(term => Value(term, store))])))]
                        : [],
                Call call =>
                    from clause in byName[call.Predicate].Clauses.AsEnumerable()
                    from inner in Build(clause, 0, model with { Store = Arguments(call, store) }, most)
                    select inner with { Store = store },
                _ => [model with { Store = store }],
            };
        return atom is null ? stores.SelectMany(Grown)
            : atom is PointsTo && model.Heap.Count == most ? []
            : stores.SelectMany(Grown).SelectMany(next => Build(heap, position + 1, next, most));
    }
}
