namespace Cslid.Parsing;

/// <summary>Builds a symbolic heap. A bound variable keeps its name unless a free one, or another in its heap, has it.</summary>
internal readonly struct Naming(Dictionary<Variable, string>? renamed)
{
    public static Arr<SymbolicHeap> Heaps(Branch[] branches, Dictionary<string, Variable> free) =>
        new(Array.ConvertAll(branches, branch =>
        {
            var bound = branch.Bound.ToArray();
            return new Naming(bound is [] ? null : Renamed(bound, free)).Heap(branch, bound);
        }));

    private static Dictionary<Variable, string> Renamed(Variable[] bound, Dictionary<string, Variable> free)
    {
        var (names, owners, suffix) = (new Dictionary<Variable, string>(), new Dictionary<string, Variable>(), 0);
        foreach (var variable in Array.FindAll(bound, v => free.ContainsKey(v.Text) || !owners.TryAdd(v.Text, v)))
        {
            do
            {
                names[variable] = $"{variable.Text}'{++suffix}";
            }
            while (free.ContainsKey(names[variable]) || !owners.TryAdd(names[variable], variable));
        }

        return names;
    }

    private SymbolicHeap Heap(Branch branch, Variable[] bound)
    {
        var heap = new SymbolicHeap(
            Map(Array.FindAll(bound, v => !v.IsFresh), static (naming, v) => naming.NameOf(v)),
            Map(branch.Constraints.ToArray(), static (naming, occurrence) => naming.Constraint(occurrence)),
            Map(branch.Atoms.ToArray(), static (naming, occurrence) => naming.Marked(naming.Atom(occurrence), occurrence.Marks.ToArray())));
        return Array.Exists(bound, v => v.IsFresh) ? heap.WithFresh(bound.Where(v => v.IsFresh).Select(NameOf)) : heap;
    }

    private string NameOf(Variable variable) => renamed?.GetValueOrDefault(variable) ?? variable.Text;

    private Term TermOf(Variable variable) => variable == Variable.Nil ? Term.Nil : NameOf(variable);

    private Arr<Term> Terms(ReadOnlySpan<Variable> variables) => Map(variables, static (naming, v) => naming.TermOf(v));

    private Constraint Constraint(Occurrence occurrence) => occurrence.Leaf switch
    {
        Phrase.Comparison { IsEqual: true } => new Equal(TermOf(occurrence.Terms[0]), TermOf(occurrence.Terms[1])),
        Phrase.Comparison => new Distinct(TermOf(occurrence.Terms[0]), TermOf(occurrence.Terms[1])),
        Phrase.Mark { IsDown: true } => new Down(TermOf(occurrence.Terms[0])),
        _ => new Up(TermOf(occurrence.Terms[0])),
    };

    private SpatialAtom Atom(Occurrence occurrence) => occurrence.Leaf switch
    {
        Phrase.Cell cell => new PointsTo(TermOf(occurrence.Terms[0]), cell.Tag, Terms(occurrence.Terms.AsSpan(1))),
        Phrase.Apply call => new Call(call.Predicate, Terms(occurrence.Terms)),
        Phrase.StrongWand wand => Wand(wand, occurrence.Terms),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private Wand Wand(Phrase.StrongWand wand, ReadOnlySpan<Variable> terms)
    {
        var calls = new List<Call>();
        foreach (var call in wand.Calls)
        {
            calls.Add(new(call.Predicate, Terms(terms[..call.Terms.Length])));
            terms = terms[call.Terms.Length..];
        }

        return new(calls[..^1], calls[^1], wand.MayBeEmpty);
    }

    private SpatialAtom Marked(SpatialAtom atom, Occurrence[] marks) =>
        marks is [] ? atom : atom.Marked(Addresses(marks, isDown: true), Addresses(marks, isDown: false));

    private Arr<Term> Addresses(Occurrence[] marks, bool isDown) =>
        Terms([.. marks.Where(mark => ((Phrase.Mark)mark.Leaf).IsDown == isDown).Select(mark => mark.Terms[0])]);

    private Arr<TResult> Map<T, TResult>(ReadOnlySpan<T> items, Func<Naming, T, TResult> map)
    {
        var results = new TResult[items.Length];
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = map(this, items[i]);
        }

        return results is [] ? Arr<TResult>.Empty : new(results);
    }
}
