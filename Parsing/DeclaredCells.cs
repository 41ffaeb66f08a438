namespace Cslid.Parsing;

/// <summary>
/// In SMT-LIB, <c>true</c> has only cells of the declared kinds, while in what the writers make it may have any. On the left of
/// an entailment that can add countermodels. Unless it is seen to add none, such a <c>true</c> becomes a call of a predicate
/// that holds of just the heaps of the declared kinds.
/// </summary>
internal sealed class DeclaredCells
{
    private readonly Dictionary<string, Definition> definitions = [];
    private readonly System.Collections.Generic.HashSet<CellKind> inDefinitions;
    private readonly Dictionary<Arr<CellKind>, Definition> added = [];

    private DeclaredCells(Document document)
    {
        foreach (var definition in document.Definitions)
        {
            definitions[definition.Name] = definition.AsWritten;
        }

        inDefinitions = [.. KindsIn(definitions.Values.SelectMany(definition => definition.Clauses.AsEnumerable()))];
    }

    /// <summary>A document with the same verdicts, in which nothing depends on the kinds that a <c>true</c> carries.</summary>
    public static Document SpelledOut(Document document)
    {
        if (!document.Statements.Exists(statement => DeclaredIn(statement.Query).IsSome))
        {
            return document;
        }

        var cells = new DeclaredCells(document);
        Statement[] statements = [.. document.Statements.AsEnumerable().Select(cells.SpelledOut)];
        return new(document.Definitions.AddRange(cells.added.Values), new(statements));
    }

    private static Option<Arr<CellKind>> DeclaredIn(Query query) => Conjuncts.Heaps(query)
        .SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<AnyHeap>().Select(any => any.DeclaredKinds)
        .FirstOrDefault(kinds => kinds.IsSome);

    private static IEnumerable<CellKind> KindsIn(IEnumerable<SymbolicHeap> heaps) => heaps
        .SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<PointsTo>().Select(cell => new CellKind(cell.Tag, cell.Fields.Count));

    private static bool IsOpen(SymbolicHeap heap) => heap.Atoms.Exists(atom => atom is AnyHeap);

    private static SymbolicHeap Calling(Definition predicate, SymbolicHeap heap) => new(
        heap.Exists,
        heap.Constraints,
        heap.Atoms.Map(atom => atom is AnyHeap ? new Call(predicate.Name, []).Marked(atom.Inside, atom.Outside) : atom));

    private static SymbolicHeap OneMoreCell(CellKind kind, string predicate)
    {
        string[] fields = [.. Enumerable.Range(1, kind.Width).Select(i => $"v{i}")];
        return new(["a", .. fields], [], [new PointsTo("a", kind.Tag, fields.Select(Term.Variable)), new Call(predicate, [])]);
    }

    private Statement SpelledOut(Statement statement)
    {
        if (statement.Query.AsWritten is not Entailment entailment
            || !entailment.Antecedent.Exists(IsOpen)
            || DeclaredIn(entailment).Case is not Arr<CellKind> kinds
            || NeedsNoOtherKind([.. entailment.Succedent], kinds))
        {
            return statement;
        }

        var predicate = HeapsOf(kinds);
        var antecedent = entailment.Antecedent.Map(heap => Calling(predicate, heap));
        return statement with { Query = new Entailment(antecedent, entailment.Succedent) };
    }

    /// <summary>Whether a countermodel with other cells in its <c>true</c> always gives one with declared cells only.</summary>
    private bool NeedsNoOtherKind(SymbolicHeap[] succedent, Arr<CellKind> kinds)
    {
        // Drop those cells: a disjunct with true cannot come to hold of a smaller heap.
        if (Array.TrueForAll(succedent, IsOpen))
        {
            return true;
        }

        // Give them a declared kind that the succedent never describes.
        if (kinds.AsEnumerable().Except(KindsIn(succedent)).Any(kind => !inDefinitions.Contains(kind)))
        {
            return true;
        }

        // Replace them by cells that nothing points to, and by more than any fixed list of cells has.
        var unbounded = succedent.Where(heap => !heap.Atoms.ForAll(atom => atom is PointsTo));
        return !kinds.IsEmpty && Garbage.IsBeyond(unbounded, definitions);
    }

    private Definition HeapsOf(Arr<CellKind> kinds)
    {
        if (!added.TryGetValue(kinds, out var predicate))
        {
            var name = Heaps.FreshName("cells", definitions.Keys);
            predicate = new(name, [], [SymbolicHeap.Of(), .. kinds.Map(kind => OneMoreCell(kind, name))]);
            added[kinds] = definitions[name] = predicate;
        }

        return predicate;
    }
}
