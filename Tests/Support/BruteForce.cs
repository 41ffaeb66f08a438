namespace Cslid.Tests;

/// <summary>Lists the small models of an antecedent, up to renaming: each short unfolding under each aliasing.</summary>
internal static class BruteForce
{
    private const int MostCells = 3;
    private const int MostUnfoldings = 6;
    private const int MostModels = 250;

    /// <summary>Whether <see cref="Countermodel"/> tries every small model.</summary>
    public static bool IsExhaustive(IEnumerable<Definition> definitions, Entailment entailment) =>
        !Candidates(definitions, entailment).Skip(MostModels).Any();

    public static Model? Countermodel(IEnumerable<Definition> definitions, Entailment entailment) =>
        Candidates(definitions, entailment)
            .Take(MostModels)
            .FirstOrDefault(model => new Oracle(definitions, model).Refutes(entailment));

    /// <summary>Every small model of the antecedent is among these. Those that break its ↓ and ↑ are too.</summary>
    public static IEnumerable<Model> Candidates(IEnumerable<Definition> definitions, Entailment entailment)
    {
        var predicates = definitions.ToDictionary(definition => definition.Name);
        string[] free = [.. entailment.Antecedent.AddRange(entailment.Succedent).AsEnumerable().SelectMany(Free).Distinct()];
        return entailment
            .Antecedent.AsEnumerable()
            .SelectMany(Closed)
            .SelectMany(heap => Unfoldings(predicates, Renamed(heap, [], "0"), MostCells, MostUnfoldings))
            .SelectMany(heap => Aliasings(heap, free))
            .DistinctBy(model =>
                string.Join(
                    ' ',
                    model
                        .Store.Map(b => $"{b.Value}")
                        .AddRange(model.Heap.Map(c => $"{c.Address}>{string.Join(',', c.Fields.AsEnumerable())}"))
                        .AsEnumerable()
                )
            );
    }

    /// <summary>The formula with no cell or one in the place of <c>true</c>. The generators make no cell without a field.</summary>
    private static IEnumerable<SymbolicHeap> Closed(SymbolicHeap heap)
    {
        var atoms = heap.Atoms.Filter(atom => atom is not AnyHeap);
        PointsTo[][] others = [[], [new("any", [])], [new("any", ["any'"])]];
        return atoms.Count == heap.Atoms.Count
            ? [heap]
            : others.Select(cells => new SymbolicHeap(heap.Exists, heap.Constraints, [.. atoms, .. cells]));
    }

    private static IEnumerable<string> Free(SymbolicHeap heap) =>
        heap
            .Atoms.AsEnumerable()
            .SelectMany(Oracle.TermsOf)
            .Concat(heap.Constraints.AsEnumerable().SelectMany(Oracle.TermsOf))
            .Where(term => !term.IsNil)
            .Select(term => term.Name)
            .Except(heap.Exists)
            .Except(heap.Fresh);

    private static IEnumerable<SymbolicHeap> Unfoldings(
        Dictionary<string, Definition> predicates,
        SymbolicHeap heap,
        int cells,
        int steps
    )
    {
        var calls = heap.Atoms.AsEnumerable().OfType<Call>().ToList();
        if (heap.Atoms.Count - calls.Count > cells || calls.Count > steps || calls.Count == 0)
        {
            return calls.Count == 0 && heap.Atoms.Count <= cells ? [heap] : [];
        }

        var (call, definition) = (calls[0], predicates[calls[0].Predicate]);
        var arguments = definition.Parameters.AsEnumerable().Zip(call.Arguments, KeyValuePair.Create).ToDictionary();
        return definition
            .Clauses.AsEnumerable()
            .Select(clause => Renamed(clause, arguments, $"{steps}"))
            .SelectMany(body =>
                Unfoldings(
                    predicates,
                    new(
                        [],
                        heap.Constraints.AddRange(body.Constraints),
                        [.. heap.Atoms.Filter(atom => !ReferenceEquals(atom, call)), .. body.Atoms]
                    ),
                    cells,
                    steps - 1
                )
            );
    }

    private static SymbolicHeap Renamed(SymbolicHeap heap, Dictionary<string, Term> arguments, string suffix)
    {
        Term Of(Term term) =>
            term.IsNil ? term
            : heap.Exists.Exists(name => name == term.Name) ? $"{term.Name} {suffix}"
            : arguments.GetValueOrDefault(term.Name, term);
        return new(
            [],
            [
                .. heap.Constraints.AsEnumerable().OfType<Equal>().Select(e => new Equal(Of(e.Left), Of(e.Right))),
                .. heap.Constraints.AsEnumerable().OfType<Distinct>().Select(d => new Distinct(Of(d.Left), Of(d.Right))),
            ],
            heap.Atoms.Map<SpatialAtom>(atom =>
                atom is PointsTo cell
                    ? new PointsTo(Of(cell.Root), cell.Tag, cell.Fields.Map(Of))
                    : new Call(((Call)atom).Predicate, ((Call)atom).Arguments.Map(Of))
            )
        );
    }

    private static IEnumerable<Model> Aliasings(SymbolicHeap heap, string[] free)
    {
        var cells = heap.Atoms.AsEnumerable().Cast<PointsTo>().ToArray();
        string[] names =
        [
            .. cells.Where(cell => !cell.Root.IsNil).Select(cell => cell.Root.Name).Concat(Free(heap)).Concat(free).Distinct(),
        ];
        Constraint[] constraints =
        [
            .. heap.Constraints,
            .. cells.SelectMany(
                (cell, i) => cells[..i].Select(c => c.Root).Append(Term.Nil).Select(t => new Distinct(t, cell.Root))
            ),
        ];
        IEnumerable<Model> From(int[] values)
        {
            int? Of(Term term) =>
                term.IsNil ? 0
                : Array.IndexOf(names, term.Name) is var i && i < values.Length ? values[i]
                : null;
            bool IsBroken(Constraint c) => Oracle.TermsOf(c).Select(Of).ToArray() is [{ } a, { } b] && a == b != c is Equal;
            return constraints.Any(IsBroken) ? []
                : values.Length < names.Length
                    ? Enumerable
                        .Range(0, values.DefaultIfEmpty().Max() + 2)
                        .Reverse()
                        .SelectMany(value => From([.. values, value]))
                :
                [
                    new(
                        new(free.Select(name => new Binding(name, Of(name) ?? 0))),
                        new(cells.Select(c => new Cell(Of(c.Root) ?? 0, c.Tag, c.Fields.Map(t => Of(t) ?? 0))))
                    ),
                ];
        }

        return From([]);
    }
}
