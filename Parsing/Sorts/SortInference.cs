using Cslid.Core.Syntax;
using Slots = System.Collections.Generic.Dictionary<string, Cslid.Parsing.Slot>;

namespace Cslid.Parsing;

/// <summary>A field of all the cells that have one tag and width.</summary>
internal readonly record struct Field(string? Tag, int Width, int Index)
{
    public static Field Of(Option<string> tag, int width, int index) => new(tag.IsSome ? tag.IfNone("") : null, width, index);
}

/// <summary>
/// Finds what is an integer and what is an address. Parameters and fields have one sort in all that is added, and each
/// query has free variables of its own. A bag has the sort of its members here.
/// </summary>
/// <param name="numeralsMayBeNames">Whether a numeral may stand for an address, as in SMT-LIB.</param>
internal sealed class SortInference(bool numeralsMayBeNames)
{
    private readonly Dictionary<(string Predicate, int Index), Slot> parameters = [];
    private readonly Dictionary<Field, Slot> fields = [];
    private readonly Dictionary<Slot, Slot> copies = [];
    private SortInference? earlier;

    /// <summary>The first one. The use that caused it is left out of the inference.</summary>
    public Clash? Clash { get; private set; }

    public bool HasArithmetic { get; private set; }

    /// <summary>The numerals that are whole terms, if they may be names.</summary>
    public List<(Use Use, Slot Slot)> Numerals { get; } = [];

    /// <summary>If it is set, it receives the bound variables of each symbolic heap.</summary>
    public Dictionary<SymbolicHeap, Slots>? Bound { get; init; }

    public bool IsInteger(string predicate, int index) => Known((predicate, index)) is { IsInteger: true };

    public bool IsInteger(Field field) => Known(field) is { IsInteger: true };

    public IReadOnlySet<Field> IntegerFields() => fields.Keys.Where(IsInteger).ToHashSet();

    public bool IsAddress(Field field) => Known(field) is { IsAddress: true };

    /// <summary>An inference that starts from all that this one knows, at no cost, and leaves it as it is.</summary>
    public SortInference Trial() => new(numeralsMayBeNames) { earlier = this };

    public void Add(Definition definition)
    {
        var own = new Slots();
        foreach (var (i, name) in definition.Parameters.AsEnumerable().Index())
        {
            own[name] = Parameter((definition.Name, i));
        }

        foreach (var clause in definition.AsWritten.Clauses)
        {
            Add(clause, own, null);
        }
    }

    /// <summary>Adds a query, and gives its free variables in the order of their first use.</summary>
    public Slots Add(Query query)
    {
        var (free, heaps) = (new Slots(), Conjuncts.Heaps(query));
        var seen = heaps.Length > 2 ? new System.Collections.Generic.HashSet<object>(ReferenceEqualityComparer.Instance) : null;
        Array.ForEach(heaps, heap => Add(heap, free, seen));
        return free;
    }

    private static Slot SlotIn<TKey>(Dictionary<TKey, Slot> slots, TKey key)
        where TKey : notnull => slots.TryGetValue(key, out var slot) ? slot : slots[key] = new();

    private Slot? Known((string, int) parameter) =>
        parameters.GetValueOrDefault(parameter) ?? earlier?.Known(parameter)?.CopyIn(copies);

    private Slot? Known(Field field) => fields.GetValueOrDefault(field) ?? earlier?.Known(field)?.CopyIn(copies);

    private Slot Parameter((string, int) parameter) => Known(parameter) ?? SlotIn(parameters, parameter);

    private Slot FieldSlot(Field field) => Known(field) ?? SlotIn(fields, field);

    /// <summary>A conjunct that was seen in a heap that binds nothing says the same in every other such heap.</summary>
    private void Add(SymbolicHeap heap, Slots outer, System.Collections.Generic.HashSet<object>? seen)
    {
        var bound = Bound?.GetValueOrDefault(heap) ?? [];
        foreach (var name in heap.Fresh.AsEnumerable().Concat(heap.Exists.AsEnumerable()))
        {
            SlotIn(bound, name);
        }

        Bound?.TryAdd(heap, bound);
        Slot Lookup(string name) => bound.GetValueOrDefault(name) ?? SlotIn(outer, name);
        bool IsNew(object conjunct) => bound.Count > 0 || seen is null || seen.Add(conjunct);
        foreach (var constraint in heap.Constraints.AsEnumerable().Where<Constraint>(IsNew))
        {
            Add(constraint, Lookup);
        }

        foreach (var atom in heap.Atoms.AsEnumerable().Where<SpatialAtom>(IsNew))
        {
            Add(atom, Lookup);
        }
    }

    private void Add(Constraint constraint, Func<string, Slot> lookup)
    {
        if (constraint is Condition condition)
        {
            Array.ForEach(condition.Parts, part => Add(part, lookup));
            return;
        }

        var shared = new Slot();
        foreach (var (i, term) in Traversal.Terms(constraint).Index())
        {
            var use = new Use(constraint, i, term);
            var position = constraint switch
            {
                Less or AtMost or BagConstraint { Relation: BagRelation.Less or BagRelation.AtMost } => Slot.Integer(use),
                Down or Up => Slot.Address(use),
                _ => shared,
            };
            Fill(position, use, lookup);
        }
    }

    private void Add(SpatialAtom atom, Func<string, Slot> lookup)
    {
        var index = 0;
        void Next(Term term, Slot? position)
        {
            var use = new Use(atom, index++, term);
            Fill(position ?? Slot.Address(use), use, lookup);
        }

        if (atom is PointsTo cell)
        {
            Next(cell.Root, null);
            for (var i = 0; i < cell.Fields.Count; i++)
            {
                Next(cell.Fields[i], FieldSlot(Field.Of(cell.Tag, cell.Fields.Count, i)));
            }
        }

        foreach (var call in Conjuncts.Calls(atom))
        {
            for (var i = 0; i < call.Arguments.Count; i++)
            {
                Next(call.Arguments[i], Parameter((call.Predicate, i)));
            }
        }

        foreach (var address in atom.Inside.AsEnumerable().Concat(atom.Outside.AsEnumerable()))
        {
            Next(address, null);
        }
    }

    private void Fill(Slot position, Use use, Func<string, Slot> lookup)
    {
        var clash = SlotOf(use, lookup).Join(position, use);
        Clash ??= clash;
        HasArithmetic |= position.IsInteger;
    }

    private Slot SlotOf(Use use, Func<string, Slot> lookup)
    {
        if (use.Term.AsBag is { } bag)
        {
            var members = new Slot();
            Array.ForEach(bag.Parts, part => Fill(members, use with { Term = part }, lookup));
            return members;
        }

        if (use.Term.Expression.Case is not IntegerExpression expression)
        {
            return use.Term.IsNil ? Slot.Address(use) : lookup(use.Term.Name);
        }

        if (numeralsMayBeNames && expression is IntegerExpression.Sum { Summands.IsEmpty: true })
        {
            Numerals.Add((use, new()));
            return Numerals[^1].Slot;
        }

        if (expression is IntegerExpression.IfThenElse(var test, var yes, var no))
        {
            var either = new Slot();
            Add(test, lookup);
            Fill(either, use with { Term = yes }, lookup);
            Fill(either, use with { Term = no }, lookup);
            return either;
        }

        foreach (var part in Traversal.Operands(use.Term))
        {
            var inner = use with { Term = part };
            Fill(Slot.Integer(inner), inner, lookup);
        }

        return Slot.Integer(use);
    }
}
