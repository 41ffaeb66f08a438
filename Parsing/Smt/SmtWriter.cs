namespace Cslid.Parsing;

/// <summary>Writes a document as SMT-LIB, with one location sort, and one constructor for each kind of cell.</summary>
internal sealed class SmtWriter
{
    private const string Emp = "(_ emp Loc Cell)";
    private readonly SmtNames names = new();

    public static Either<string, string> Write(Document document) =>
        document.Statements.AsEnumerable().Select(Obstacle).OfType<string>().FirstOrDefault() is { } obstacle
            ? Either<string, string>.Left(obstacle)
            : Either<string, string>.Right(string.Concat(new SmtWriter().Lines(document).Select(line => line + "\n")));

    private static string? Obstacle(Statement statement) =>
        Heaps(statement.Query).Select(Inexpressible).OfType<string>().FirstOrDefault() is { } construct
            ? $"{statement.Position}: error: SMT-LIB cannot express {construct}, which the query '{statement.Name}' uses"
            : null;

    private static string? Inexpressible(SymbolicHeap heap) =>
        !heap.Fresh.IsEmpty ? "'fresh'"
        : heap.Atoms.Exists(atom => atom is Wand) ? "the strong wand '-*'"
        : heap.Constraints.Exists(c => c is Down) || heap.Atoms.Exists(atom => !atom.Inside.IsEmpty) ? "'down'"
        : heap.Constraints.Exists(c => c is Up) || heap.Atoms.Exists(atom => !atom.Outside.IsEmpty) ? "'up'"
        : null;

    private static SymbolicHeap[] Heaps(Query query) => query switch
    {
        Entailment entailment => [.. entailment.Antecedent, .. entailment.Succedent],
        Satisfiable satisfiable => [.. satisfiable.Formula],
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static IEnumerable<string> FreeVariables(SymbolicHeap heap) =>
        heap.Constraints.AsEnumerable().SelectMany(Terms).Concat(heap.Atoms.AsEnumerable().SelectMany(Terms))
            .Where(term => !term.IsNil).Select(term => term.Name).Except(heap.Exists);

    private static Term[] Terms(Constraint constraint) =>
        constraint switch { Equal e => [e.Left, e.Right], Distinct d => [d.Left, d.Right], _ => [] };

    private static Term[] Terms(SpatialAtom atom) =>
        atom switch { PointsTo cell => [cell.Root, .. cell.Fields], Call call => [.. call.Arguments], _ => [] };

    private static string Apply(string head, IEnumerable<string> arguments) =>
        string.Join(' ', arguments) is { Length: > 0 } text ? $"({head} {text})" : head;

    private static string Join(string connective, string[] parts, string none) =>
        parts switch { [] => none, [var only] => only, _ => Apply(connective, parts) };

    private static string Column(string[] items) => $"({string.Join("\n   ", items)})";

    private IEnumerable<string> Lines(Document document)
    {
        var (definitions, statements) = (document.Definitions.ToArray(), document.Statements.ToArray());
        SymbolicHeap[] goals = [.. statements.SelectMany(statement => Heaps(statement.Query))];

        // The variables of the queries choose first, since a model shows them.
        var constants = goals.SelectMany(FreeVariables).Distinct()
            .Select(name => $"(declare-const {Variable(name)} Loc)").ToArray();
        var heads = definitions.Select(d => $"({names.Of("predicate", d.Name)} {Sorted(d.Parameters)} Bool)").ToArray();
        var bodies = definitions.Select(definition => Disjunction(definition.Clauses)).ToArray();
        var queries = statements.SelectMany(statement => Query(statement, isAlone: statements.Length == 1)).ToArray();
        var cells = definitions.SelectMany(d => d.Clauses.AsEnumerable()).Concat(goals)
            .SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<PointsTo>().DistinctBy(Constructor)
            .DefaultIfEmpty(new(Term.Nil, [Term.Nil]));
        return
        [
            $"(set-logic {(Array.Exists(goals, heap => !heap.Exists.IsEmpty) ? "SHID" : "QF_SHID")})",
            "(declare-sort Loc 0)",
            $"(declare-datatypes ((Cell 0)) (({string.Join(' ', cells.Select(Declaration))})))",
            "(declare-heap (Loc Cell))",
            .. heads is [] ? [] : new[] { $"(define-funs-rec\n  {Column(heads)}\n  {Column(bodies)})" },
            .. constants,
            .. queries,
        ];
    }

    private IEnumerable<string> Query(Statement statement, bool isAlone)
    {
        var status = statement.Expected
            .Match(expected => expected is Expectation.Valid or Expectation.Unsat ? "unsat" : "sat", "unknown");
        string[] assertions = statement.Query is Entailment entailment
            ? [$"(assert {Disjunction(entailment.Antecedent)})", $"(assert (not {Disjunction(entailment.Succedent)}))"]
            : [$"(assert {Disjunction(((Satisfiable)statement.Query).Formula)})"];
        var attribute = statement.IsLemma ? SmtReader.LemmaName : SmtReader.QueryName;
        string[] lines =
        [
            $"(set-info {attribute} {SmtNames.StringLiteral(statement.Name)})",
            $"(set-info :status {status})",
            .. assertions,
            "(check-sat)",
        ];
        return isAlone ? ["", .. lines] : ["", "(push 1)", .. lines, "(pop 1)"];
    }

    // False stays spatial, so that an entailment of it reads back as an entailment.
    private string Disjunction(Arr<SymbolicHeap> heaps) => Join("or", [.. heaps.Map(Heap)], $"(and false {Emp})");

    private string Heap(SymbolicHeap heap)
    {
        var comparisons = heap.Constraints.Map(c => Apply(c is Equal ? "=" : "distinct", Terms(c).Select(TermOf)));
        var body = Join("and", [.. comparisons, Join("sep", [.. heap.Atoms.Map(Atom)], Emp)], "true");
        return heap.Exists.IsEmpty ? body : $"(exists {Sorted(heap.Exists)} {body})";
    }

    private string Atom(SpatialAtom atom) => atom is PointsTo cell
        ? $"(pto {TermOf(cell.Root)} {Apply(Constructor(cell), cell.Fields.Map(TermOf))})"
        : Apply(names.Of("predicate", ((Call)atom).Predicate), Terms(atom).Select(TermOf));

    private string Constructor(PointsTo cell) =>
        names.Of($"{(cell.Tag.IsSome ? "tag" : "tuple")}{cell.Fields.Count}", cell.Tag.IfNone("cell"));

    private string Declaration(PointsTo cell)
    {
        var constructor = Constructor(cell);
        var fields = Enumerable.Range(1, cell.Fields.Count)
            .Select(i => $" ({names.Of("field", $"{constructor.Trim('|')}.{i}")} Loc)");
        return $"({constructor}{string.Concat(fields)})";
    }

    private string Sorted(Arr<string> variables) =>
        $"({string.Join(' ', variables.AsEnumerable().Select(v => $"({Variable(v)} Loc)"))})";

    private string TermOf(Term term) => term.IsNil ? "(as nil Loc)" : Variable(term.Name);

    private string Variable(string name) => names.Of("variable", name);
}
