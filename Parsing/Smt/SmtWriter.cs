using Slots = System.Collections.Generic.Dictionary<string, Cslid.Parsing.Slot>;

namespace Cslid.Parsing;

/// <summary>Writes a document as SMT-LIB, with one location sort, and one constructor for each kind of cell.</summary>
internal sealed class SmtWriter
{
    private const string Emp = "(_ emp Loc Cell)";
    private readonly SortInference sorts = new(numeralsMayBeNames: false) { Bound = new(ReferenceEqualityComparer.Instance) };
    private readonly SmtNames names = new();
    private readonly SmtTerms terms;
    private readonly BagSorts bags;
    private readonly Definition[] definitions;
    private readonly (Statement Statement, Slots Free)[] questions;

    private SmtWriter(Document document)
    {
        definitions = [.. document.Definitions.AsEnumerable().Select(definition => definition.AsWritten)];
        Array.ForEach(definitions, sorts.Add);
        questions = [.. document.Statements.AsEnumerable().Select(statement => (statement, sorts.Add(statement.Query)))];
        bags = new(definitions, questions.Select(question => question.Statement.Query));
        terms = new(names, sorts.HasArithmetic, bags.HasBags);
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

    private static string SortName(bool isInteger, bool isBag) => isBag ? $"(Bag {SortName(isInteger)})" : SortName(isInteger);

    private IEnumerable<string> Lines()
    {
        SymbolicHeap[] goals = [.. questions.SelectMany(question => Conjuncts.Heaps(question.Statement.Query))];

        // The variables of the queries choose their names first, since a model shows them. One whose sort differs from query
        // to query is declared in each.
        var variables =
            questions.SelectMany(question => FreeSorts(question.Statement, question.Free)).ToLookup(v => v.Name, v => v.Sort);
        var local = variables.Where(uses => uses.Distinct().Count() > 1).Select(uses => uses.Key).ToHashSet();
        var constants = variables.Select(uses => (uses.Key, Text: Constant(uses.Key, uses.First()))).ToArray();
        var heads = definitions.Select(Head).ToArray();
        var bodies = definitions.Select(Body).ToArray();
        var queries = questions.SelectMany(question => Query(question.Statement, question.Free, local)).ToArray();
        var cells = definitions.SelectMany(d => d.Clauses.AsEnumerable()).Concat(goals)
            .SelectMany(heap => heap.Atoms.AsEnumerable()).OfType<PointsTo>().DistinctBy(Constructor)
            .DefaultIfEmpty(new(Term.Nil, [Term.Nil]));

        // Here true may have cells that no formula describes, so the script declares such a kind too.
        var isOpen = Array.Exists(goals, heap => heap.Atoms.Exists(atom => atom is AnyHeap));
        var declared = cells.Select(Declaration).Concat(isOpen ? [$"({names.Of("stray", "other")})"] : []);
        var prefix = Array.Exists(goals, heap => !heap.Exists.IsEmpty) ? "" : "QF_";
        return
        [
            bags.HasBags ? "(set-logic ALL)" : $"(set-logic {prefix}SHID{(sorts.HasArithmetic ? "LIA" : "")})",
            "(declare-sort Loc 0)",
            $"(declare-datatypes ((Cell 0)) (({string.Join(' ', declared)})))",
            "(declare-heap (Loc Cell))",
            .. terms.Macros,
            .. heads is [] ? [] : new[] { $"(define-funs-rec\n  {Column(heads)}\n  {Column(bodies)})" },
            .. constants.Where(constant => !local.Contains(constant.Key)).Select(constant => constant.Text),
            .. queries,
        ];
    }

    private IEnumerable<(string Name, string Sort)> FreeSorts(Statement statement, Slots free) =>
        free.Select(variable => (variable.Key, SortName(variable.Value.IsInteger, bags.IsBag(statement.Query, variable.Key))));

    private string Constant(string name, string sort) => $"(declare-const {terms.Variable(name)} {sort})";

    private string Head(Definition definition)
    {
        var name = names.Of("predicate", definition.Name);
        string SortOf(string _, int i) => SortName(sorts.IsInteger(definition.Name, i), bags.IsBag(definition.Name, i));
        return $"({name} {Sorted(definition.Parameters, SortOf)} Bool)";
    }

    private string Body(Definition definition) =>
        Disjunction(definition.Clauses, name => sorts.IsInteger(definition.Name, Array.IndexOf(definition.Parameters.ToArray(), name)));

    private IEnumerable<string> Query(Statement statement, Slots free, System.Collections.Generic.HashSet<string> local)
    {
        string Side(Arr<SymbolicHeap> heaps) => Disjunction(heaps, name => free[name].IsInteger);
        var status = statement.Expected
            .Match(expected => expected is Expectation.Valid or Expectation.Unsat ? "unsat" : "sat", "unknown");
        string[] assertions = statement.Query.AsWritten is Entailment entailment
            ? [$"(assert {Side(entailment.Antecedent)})", $"(assert (not {Side(entailment.Succedent)}))"]
            : [$"(assert {Side(((Satisfiable)statement.Query.AsWritten).Formula)})"];
        var attribute = statement.IsLemma ? SmtReader.LemmaName : SmtReader.QueryName;
        string[] lines =
        [
            .. FreeSorts(statement, free).Where(v => local.Contains(v.Name)).Select(v => Constant(v.Name, v.Sort)),
            $"(set-info {attribute} {SmtNames.StringLiteral(statement.Name)})",
            $"(set-info :status {status})",
            .. assertions,
            "(check-sat)",
        ];
        return questions.Length == 1 ? ["", .. lines] : ["", "(push 1)", .. lines, "(pop 1)"];
    }

    // False stays spatial, so that an entailment of it reads back as an entailment.
    private string Disjunction(Arr<SymbolicHeap> heaps, Func<string, bool> isFreeInteger) =>
        Join("or", [.. heaps.Map(heap => Heap(heap, isFreeInteger))], $"(and false {Emp})");

    private string Heap(SymbolicHeap heap, Func<string, bool> isFreeInteger)
    {
        var bound = sorts.Bound![heap];
        terms.IsInteger = name => bound.TryGetValue(name, out var slot) ? slot.IsInteger : isFreeInteger(name);
        var body = Join("and", [.. heap.Constraints.Map(terms.Of), Join("sep", [.. heap.Atoms.Map(Atom)], Emp)], "true");
        return heap.Exists.IsEmpty
            ? body
            : $"(exists {Sorted(heap.Exists, (name, _) => SortName(bound[name].IsInteger, bags.IsBag(heap, name)))} {body})";
    }

    // Under sep, true stays spatial, as false does beside emp.
    private string Atom(SpatialAtom atom) => atom switch
    {
        PointsTo cell => $"(pto {terms.Of(cell.Root)} {SmtTerms.Apply(Constructor(cell), cell.Fields.Map(terms.Of))})",
        Call call => SmtTerms.Apply(names.Of("predicate", call.Predicate), Arguments(call)),
        _ => $"(sep true {Emp})",
    };

    private IEnumerable<string> Arguments(Call call) =>
        call.Arguments.AsEnumerable().Select((argument, i) => terms.Bags.Of(argument, SortName(sorts.IsInteger(call.Predicate, i))));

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

    private string Sorted(Arr<string> variables, Func<string, int, string> sortOf) =>
        $"({string.Join(' ', variables.AsEnumerable().Select((v, i) => $"({terms.Variable(v)} {sortOf(v, i)})"))})";
}
