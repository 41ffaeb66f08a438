namespace Cslid.Parsing;

/// <summary>Builds symbolic heaps. A bound variable keeps its name unless a free one, or another in its heap, has it.</summary>
internal static class Naming
{
    public static Arr<SymbolicHeap> Heaps(Branch[] branches, Dictionary<string, Variable> free) =>
        new(Array.ConvertAll(branches, branch => Heap(branch, free)));

    private static SymbolicHeap Heap(Branch branch, Dictionary<string, Variable> free)
    {
        var bound = branch.Bound.ToArray();
        var names = Names(bound, free);
        Term TermOf(Variable variable) => variable == Variable.Nil ? Term.Nil : names.GetValueOrDefault(variable, variable.Text);
        Arr<string> Binder(bool isFresh) => new(Array.ConvertAll(Array.FindAll(bound, v => v.IsFresh == isFresh), v => names[v]));

        var constraints = Array.ConvertAll(branch.Constraints.ToArray(), piece => Constraint(piece, TermOf));
        var atoms = Array.ConvertAll(branch.Atoms.ToArray(), piece => Marked(Atom(piece, TermOf), piece.Marks.ToArray(), TermOf));
        return new(Binder(isFresh: false), new(constraints), new(atoms)) { Fresh = Binder(isFresh: true) };
    }

    private static Dictionary<Variable, string> Names(Variable[] bound, Dictionary<string, Variable> free)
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

        Array.ForEach(bound, variable => names.TryAdd(variable, variable.Text));
        return names;
    }

    private static Constraint Constraint(Piece piece, Func<Variable, Term> term) => piece.Leaf switch
    {
        Formula.Comparison { IsEqual: true } => new Equal(term(piece.Terms[0]), term(piece.Terms[1])),
        Formula.Comparison => new Distinct(term(piece.Terms[0]), term(piece.Terms[1])),
        Formula.Mark { IsDown: true } => new Down(term(piece.Terms[0])),
        _ => new Up(term(piece.Terms[0])),
    };

    private static SpatialAtom Atom(Piece piece, Func<Variable, Term> term)
    {
        var next = 0;
        Arr<Term> Take(int count) => new(Array.ConvertAll(piece.Terms[next..(next += count)], term.Invoke));
        Call CallOf(Formula.Apply call) => new(call.Predicate, Take(call.Terms.Length));

        return piece.Leaf switch
        {
            Formula.Cell cell => new PointsTo(term(piece.Terms[next++]), cell.Tag, Take(cell.Terms.Length - 1)),
            Formula.Apply call => CallOf(call),
            Formula.StrongWand wand => new Wand(new(Array.ConvertAll(wand.Calls[..^1], CallOf)), CallOf(wand.Calls[^1]), wand.MayBeEmpty),
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }

    private static SpatialAtom Marked(SpatialAtom atom, Piece[] marks, Func<Variable, Term> term)
    {
        Arr<Term> Addresses(bool isDown) =>
            new(marks.Where(mark => ((Formula.Mark)mark.Leaf).IsDown == isDown).Select(mark => term(mark.Terms[0])));

        return marks.Length == 0 ? atom : atom with { Inside = Addresses(isDown: true), Outside = Addresses(isDown: false) };
    }
}
