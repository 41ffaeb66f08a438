using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Turns names into terms and symbols, and notes the first thing that is wrong with a formula. Definitions are interned before there is
/// a budget, and so with no meter.
/// </summary>
internal sealed class Interner(Dictionary<string, (Symbol Symbol, int Arity)> predicates, List<string?> tags, Meter? meter)
{
    // More tags than these are found through their positions, of which so many are known.
    private const int FewTags = 16;
    private Dictionary<string, int>? positions;
    private int indexed;

    public string? Error { get; private set; }

    /// <summary>The name of each tag, by its index.</summary>
    public List<string?> Tags => tags;

    /// <summary>The only cells that a model may have, if a <c>true</c> has said which.</summary>
    public (Symbol Tag, int Width)[]? Kinds { get; private set; }

    /// <summary>Gives a condition a predicate. Without it, every condition is multiplied out.</summary>
    public Func<Circuit, Symbol>? Keep { get; set; }

    /// <summary>Whether a formula has got the call of a condition.</summary>
    public bool HasKept { get; private set; }

    public void Fail(string cause) => Error ??= cause;

    public Predicate Predicate(Definition definition)
    {
        var parameters = new Dictionary<string, TermId>();
        foreach (var name in definition.Parameters)
        {
            if (!parameters.TryAdd(name, TermId.Free(parameters.Count + 1)))
            {
                Fail($"{definition.Name} has two parameters called {name}");
            }
        }

        TermId Parameter(string name)
        {
            if (!parameters.TryGetValue(name, out var term))
            {
                Fail($"{name} is not bound in the definition of {definition.Name}");
            }

            return term;
        }

        var clauses = new List<Clause>();
        foreach (var heap in definition.Clauses)
        {
            var bodies = Disjuncts(heap, Parameter, (_, index) => TermId.Existential(index), (wand, _) => wand);
            clauses.AddRange(bodies.Convert(body => new Clause(body)));
            if (!bodies.All(Clause.IsPlain))
            {
                Fail($"the definition of {definition.Name} uses a wand, down, up or fresh");
            }

            if (bodies.Any(body => body.HasTrue))
            {
                Fail($"the definition of {definition.Name} uses true");
            }
        }

        return new(definition.Name, definition.Parameters.Count, [.. clauses]);
    }

    /// <summary>One formula for each case of the conditions that are multiplied out.</summary>
    /// <param name="heap">The formula.</param>
    /// <param name="free">The term of a free variable.</param>
    /// <param name="existential">The term of an existential, from its name and position.</param>
    /// <param name="wand">What stands for a wand, from the atom with its holes and whether it may be empty.</param>
    /// <param name="keeping">Which conditions become calls even if they have few cases.</param>
    public Formula[] Disjuncts(
        SymbolicHeap heap,
        Func<string, TermId> free,
        Func<string, int, TermId> existential,
        Func<Atom, bool, Atom> wand,
        Keeping keeping = Keeping.None
    )
    {
        var bound = new Dictionary<string, TermId>();
        for (var i = 0; i < heap.Fresh.Count; i++)
        {
            bound[heap.Fresh[i]] = TermId.Fresh(i);
        }

        for (var i = 0; i < heap.Exists.Count; i++)
        {
            bound[heap.Exists[i]] = existential(heap.Exists[i], i);
        }

        TermId Plain(Term term) =>
            term.IsNil ? TermId.Nil
            : bound.TryGetValue(term.Name, out var variable) ? variable
            : free(term.Name);

        var unused = heap.Exists.Count;
        var integers = new Linearizer(Plain, () => existential("i", unused++), Keeper(heap, keeping));
        TermId Of(Term term) => integers.Argument(term);

        Atom CallOf(Call call)
        {
            if (!predicates.TryGetValue(call.Predicate, out var found) || found.Arity != call.Arguments.Count)
            {
                Fail($"there is no predicate {call.Predicate} of arity {call.Arguments.Count}");
            }

            return new(found.Symbol, [.. call.Arguments.AsEnumerable().Select(Of)]);
        }

        Atom WandOf(Wand written)
        {
            if (
                written.Holes.IsEmpty
                || written.Holes.Add(written.Head).Exists(call => !call.Inside.IsEmpty || !call.Outside.IsEmpty)
            )
            {
                Fail("a wand needs a hole, and its calls cannot carry down or up");
            }

            Atom[] holes = [.. written.Holes.AsEnumerable().Select(CallOf)];
            var atom = CallOf(written.Head).WithHoles(holes);
            return Error is null ? wand(atom, written.MayBeEmpty) : atom;
        }

        Atom AtomOf(SpatialAtom atom)
        {
            var plain = atom switch
            {
                PointsTo cell => new Atom(Tag(cell.Tag), [Of(cell.Root), .. cell.Fields.AsEnumerable().Select(Of)]),
                Call call => CallOf(call),
                AnyHeap any => True(any),
                _ => WandOf((Wand)atom),
            };
            return atom.Inside.IsEmpty && atom.Outside.IsEmpty
                ? plain
                : plain.WithMarks([.. atom.Inside.Map(t => Literal.Down(Of(t))), .. atom.Outside.Map(t => Literal.Up(Of(t)))]);
        }

        var pure = new List<Literal>();
        foreach (var constraint in heap.Constraints)
        {
            Add(constraint, pure, integers);
        }

        var formula = new Formula([.. heap.Atoms.AsEnumerable().Select(AtomOf)], [.. pure]);
        if (integers.Fault is { } fault)
        {
            Fail(fault);
            return [formula];
        }

        return integers.Finish(formula, meter);
    }

    /// <summary>Gives the predicate of a condition of this formula, or nothing if it is to be multiplied out.</summary>
    private Func<Circuit, bool, Symbol?> Keeper(SymbolicHeap heap, Keeping keeping)
    {
        ConditionPolicy? policy = null;
        return (circuit, isArgument) =>
        {
            meter?.Tick(1 + (circuit.Nodes.Length / 4));
            var symbol = Keep is not null && (circuit.HasBags || (policy ??= new(heap, keeping)).Keeps(circuit, isArgument))
                ? Keep(circuit)
                : (Symbol?)null;
            HasKept |= symbol is not null;
            return symbol;
        };
    }

    private static void Add(Constraint constraint, List<Literal> pure, Linearizer integers)
    {
        switch (constraint)
        {
            case not (Down or Up)
                when (Traversal.HasCases(constraint) || Traversal.HasBags(constraint)) && integers.TakesWhole(constraint):
                break;
            case Equal({ AsExpression: null } left, { AsExpression: null } right):
                pure.Add(Literal.Equal(integers.Argument(left), integers.Argument(right)));
                break;
            case Distinct({ AsExpression: null } left, { AsExpression: null } right):
                pure.Add(Literal.Distinct(integers.Argument(left), integers.Argument(right)));
                break;
            case Equal(var left, var right):
                integers.Add(Comparison.Equal, left, right);
                break;
            case Distinct(var left, var right):
                integers.Add(Comparison.Distinct, left, right);
                break;
            case Less(var left, var right):
                integers.Add(Comparison.Less, left, right);
                break;
            case AtMost(var left, var right):
                integers.Add(Comparison.AtMost, left, right);
                break;
            case Down(var address):
                pure.Add(Literal.Down(integers.Argument(address)));
                break;
            default:
                pure.Add(Literal.Up(integers.Argument(((Up)constraint).Address)));
                break;
        }
    }

    /// <summary>A model may have a cell that only <c>true</c> describes, so there must be a tag for it.</summary>
    private Atom True(AnyHeap any)
    {
        Kinds ??= any.Kinds?.Convert(kind => (Tag(kind.Tag), kind.Width));
        Tag(Option<string>.None);
        return Atom.True;
    }

    private Symbol Tag(Option<string> tag)
    {
        var name = tag.IsSome ? tag.IfNone("") : null;
        for (; tags.Count > FewTags && indexed < tags.Count; indexed++)
        {
            (positions ??= [])[KeyOf(tags[indexed])] = indexed;
        }

        if ((positions?.GetValueOrDefault(KeyOf(name), -1) ?? tags.IndexOf(name)) is >= 0 and var at)
        {
            return Symbol.Tag(at);
        }

        tags.Add(name);
        return Symbol.Tag(tags.Count - 1);
        static string KeyOf(string? name) => name is null ? "" : $"#{name}";
    }
}
