using Slots = System.Collections.Generic.Dictionary<string, Cslid.Parsing.Slot>;

namespace Cslid.Parsing;

/// <summary>Writes a document as SMT-LIB, with one location sort, and one constructor for each kind of cell.</summary>
internal sealed class SmtWriter
{
    private const string Emp = "(_ emp Loc Cell)";
    private readonly SortInference sorts = new(numeralsMayBeNames: false) { Bound = new(ReferenceEqualityComparer.Instance) };
    private readonly SmtNames names = new();
    private readonly SmtTerms terms;
    private readonly Definition[] definitions;
    private readonly (Statement Statement, Slots Free)[] questions;

    private SmtWriter(Document document)
    {
        definitions = [.. document.Definitions.AsEnumerable().Select(definition => definition.AsWritten)];
        Array.ForEach(definitions, sorts.Add);
        questions = [.. document.Statements.AsEnumerable().Select(statement => (statement, sorts.Add(statement.Query)))];
        terms = new(names, sorts.HasArithmetic);
    }

    public static Either<string, string> Write(Document document) =>
        Obstacle(document) is { } obstacle
            ? Either<string, string>.Left(obstacle)
            : Either<string, string>.Right(string.Concat(new SmtWriter(document).Lines().Select(line => line + "\n")));

    private static string? Obstacle(Document document) =>
        document.Statements.AsEnumerable().Select(Obstacle).OfType<string>().FirstOrDefault() ?? Clashes.InWhole(document);

    private static string? Obstacle(Statement statement) =>
        (statement.Query is FrameQuery or AbductionQuery
            ? $"'{SlWriter.Keyword(statement.Query)}'"
            : Conjuncts.Heaps(statement.Query).Select(Inexpressible).OfType<string>().FirstOrDefault())
            is { } construct
            ? $"{statement.Position}: error: SMT-LIB cannot express {construct}, which the query '{statement.Name}' uses"
            : null;

    private static string? Inexpressible(SymbolicHeap heap) =>
        !heap.Fresh.IsEmpty ? "'fresh'"
        : heap.Atoms.Exists(atom => atom is Wand) ? "the strong wand '-*'"
        : heap.Constraints.Exists(c => c is Down) || heap.Atoms.Exists(atom => !atom.Inside.IsEmpty) ? "'down'"
        : heap.Constraints.Exists(c => c is Up) || heap.Atoms.Exists(atom => !atom.Outside.IsEmpty) ? "'up'"
        : null;

    private static string Join(string connective, string[] parts, string none) =>
        parts switch { [] => none, [var only] => only, _ => SmtTerms.Apply(connective, parts) };

    private static string Column(string[] items) => $"({string.Join("\n   ", items)})";

    private static string SortName(bool isInteger) => isInteger ? "Int" : "Loc";

    private IEnumerable<string> Lines()
    {
        SymbolicHeap[] goals = [.. questions.SelectMany(question => Conjuncts.Heaps(question.Statement.Query))];

        // The variables of the queries choose their names first, since a model shows them. One whose sort differs from query
        // to query is declared in each.
        var variables = questions.SelectMany(question => question.Free).ToLookup(free => free.Key, free => free.Value.IsInteger);
        var local = variables.Where(uses => uses.Distinct().Count() > 1).Select(uses => uses.Key).ToHashSet();
        var constants = variables.Select(uses => (uses.Key, Text: Constant(uses.Key, uses.First()))).ToArray();
        var heads = definitions.Select(Head).ToArray();
        var bodies = definitions.Select(definition => Disjunction(definition.Clauses)).ToArray();
        var queries = questions.SelectMany(question => Query(question.Statement, question.Free.Where(v => local.Contains(v.Key))))
            .ToArray();
        var cells = definitions.SelectMany(d => d.Clauses.AsEnumerable()).Concat(goals)
            .SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<PointsTo>().DistinctBy(Constructor)
            .DefaultIfEmpty(new(Term.Nil, [Term.Nil]));

        // Here true may have cells that no formula describes, so the script declares such a kind too.
        var isOpen = Array.Exists(goals, heap => heap.Atoms.Exists(atom => atom is AnyHeap));
        var declared = cells.Select(Declaration).Concat(isOpen ? [$"({names.Of("stray", "other")})"] : []);
        var prefix = Array.Exists(goals, heap => !heap.Exists.IsEmpty) ? "" : "QF_";
        return
        [
            $"(set-logic {prefix}SHID{(sorts.HasArithmetic ? "LIA" : "")})",
            "(declare-sort Loc 0)",
            $"(declare-datatypes ((Cell 0)) (({string.Join(' ', declared)})))",
            "(declare-heap (Loc Cell))",
            .. terms.Macros,
            .. heads is [] ? [] : new[] { $"(define-funs-rec\n  {Column(heads)}\n  {Column(bodies)})" },
            .. constants.Where(constant => !local.Contains(constant.Key)).Select(constant => constant.Text),
            .. queries,
        ];
    }

    private string Constant(string name, bool isInteger) => $"(declare-const {terms.Variable(name)} {SortName(isInteger)})";

    private string Head(Definition definition)
    {
        var name = names.Of("predicate", definition.Name);
        return $"({name} {Sorted(definition.Parameters, (_, i) => sorts.IsInteger(definition.Name, i))} Bool)";
    }

    private IEnumerable<string> Query(Statement statement, IEnumerable<KeyValuePair<string, Slot>> constants)
    {
        var status = statement.Expected
            .Match(expected => expected is Expectation.Valid or Expectation.Unsat ? "unsat" : "sat", "unknown");
        string[] assertions = statement.Query.AsWritten is Entailment entailment
            ? [$"(assert {Disjunction(entailment.Antecedent)})", $"(assert (not {Disjunction(entailment.Succedent)}))"]
            : [$"(assert {Disjunction(((Satisfiable)statement.Query.AsWritten).Formula)})"];
        var attribute = statement.IsLemma ? SmtReader.LemmaName : SmtReader.QueryName;
        string[] lines =
        [
            .. constants.Select(constant => Constant(constant.Key, constant.Value.IsInteger)),
            $"(set-info {attribute} {SmtNames.StringLiteral(statement.Name)})",
            $"(set-info :status {status})",
            .. assertions,
            "(check-sat)",
        ];
        return questions.Length == 1 ? ["", .. lines] : ["", "(push 1)", .. lines, "(pop 1)"];
    }

    // False stays spatial, so that an entailment of it reads back as an entailment.
    private string Disjunction(Arr<SymbolicHeap> heaps) => Join("or", [.. heaps.Map(Heap)], $"(and false {Emp})");

    private string Heap(SymbolicHeap heap)
    {
        var body = Join("and", [.. heap.Constraints.Map(terms.Of), Join("sep", [.. heap.Atoms.Map(Atom)], Emp)], "true");
        return heap.Exists.IsEmpty
            ? body
            : $"(exists {Sorted(heap.Exists, (name, _) => sorts.Bound![heap][name].IsInteger)} {body})";
    }

    // Under sep, true stays spatial, as false does beside emp.
    private string Atom(SpatialAtom atom) => atom switch
    {
        PointsTo cell => $"(pto {terms.Of(cell.Root)} {SmtTerms.Apply(Constructor(cell), cell.Fields.Map(terms.Of))})",
        Call call => SmtTerms.Apply(names.Of("predicate", call.Predicate), call.Arguments.Map(terms.Of)),
        _ => $"(sep true {Emp})",
    };

    private string Constructor(PointsTo cell) =>
        names.Of($"{(cell.Tag.IsSome ? "tag" : "tuple")}{cell.Fields.Count}", cell.Tag.IfNone("cell"));

    private string Declaration(PointsTo cell)
    {
        var constructor = Constructor(cell);
        string SortOf(int i) => SortName(sorts.IsInteger(Field.Of(cell.Tag, cell.Fields.Count, i)));
        var fields = Enumerable.Range(0, cell.Fields.Count)
            .Select(i => $" ({names.Of("field", $"{constructor.Trim('|')}.{i + 1}")} {SortOf(i)})");
        return $"({constructor}{string.Concat(fields)})";
    }

    private string Sorted(Arr<string> variables, Func<string, int, bool> isInteger) =>
        $"({string.Join(' ', variables.AsEnumerable().Select((v, i) => $"({terms.Variable(v)} {SortName(isInteger(v, i))})"))})";
}
