namespace Cslid;

/// <summary>Writes formulas in <c>.sl</c> syntax.</summary>
internal static class Notation
{
    public static string Of(Term term) => term.Name;

    public static string Of(Constraint constraint) => constraint switch
    {
        Equal e => $"{e.Left} = {e.Right}",
        Distinct d => $"{d.Left} != {d.Right}",
        Down d => $"down({d.Address})",
        Up u => $"up({u.Address})",
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    public static string Of(SpatialAtom atom)
    {
        var text = atom switch
        {
            PointsTo p => $"{p.Root} -> {p.Tag.IfNone("")}({Join(", ", p.Fields)})",
            Call c => $"{c.Predicate}({Join(", ", c.Arguments)})",
            Wand w => $"({Join(w.MayBeEmpty ? " -*? " : " -* ", w.Holes.Add(w.Head))})",
            _ => throw new System.Diagnostics.UnreachableException(),
        };
        var marks = string.Concat(atom.Inside.Map(t => $" & down({t})").AddRange(atom.Outside.Map(t => $" & up({t})")));
        return marks.Length == 0 ? text : $"({text}{marks})";
    }

    public static string Of(SymbolicHeap heap) =>
        Binder("fresh", heap.Fresh) + Binder("exists", heap.Exists) + string.Concat(heap.Constraints.Map(c => $"{c} & "))
        + (heap.Atoms.IsEmpty ? "emp" : Join(" * ", heap.Atoms));

    public static string Of(Definition definition) =>
        $"pred {definition.Name}({Join(", ", definition.Parameters)}) := {Of(definition.Clauses)}";

    public static string Of(Query query) => query switch
    {
        Entailment e => $"{Of(e.Antecedent)} |- {Of(e.Succedent)}",
        Satisfiable s => Of(s.Formula),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static string Of(Arr<SymbolicHeap> disjuncts) => disjuncts.IsEmpty ? "false" : Join(" | ", disjuncts);

    private static string Binder(string keyword, Arr<string> names) => names.IsEmpty ? "" : $"{keyword} {Join(" ", names)}. ";

    private static string Join<T>(string separator, Arr<T> items) => string.Join(separator, items.AsEnumerable());
}
