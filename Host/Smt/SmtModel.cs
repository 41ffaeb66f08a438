using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>A model in SMT-LIB syntax. The prover has no sorts, so each value takes the sort of the place that holds it.</summary>
internal sealed class SmtModel(Model model, Vocabulary vocabulary)
{
    private readonly Dictionary<string, int> store = model.Store.AsEnumerable().ToDictionary(b => b.Variable, b => b.Value);

    /// <summary>The answer to <c>get-model</c>: every constant, and then the heap as a formula, in one list.</summary>
    public string Definitions()
    {
        var constants = vocabulary.Symbols.Values.OfType<SmtSymbol.Known>().Select(known => (Denotation.Scalar)known.Denotation)
            .OrderBy(constant => constant.Term.At.Position.Line).ThenBy(constant => constant.Term.At.Position.Column)
            .Select(constant => $"(define-fun {((Name)constant.Term).Text} () {Spelling(constant.Sort)} {ValueOf(constant)})");
        var lines = vocabulary.Heap is [] ? constants : constants.Append($"(heap {Heap()})");
        return $"(\n{string.Concat(lines.Select(line => $"  {line}\n"))})";
    }

    /// <summary>The answer to <c>get-value</c>.</summary>
    public Parsed<string> Values(SExpression[] terms) => terms
        .Each(term => term.IsSymbol ? vocabulary.ValueOf(term).Bind(value => Pair(term, value)) : NoConstant(term))
        .Select(pairs => $"({string.Join(' ', pairs)})");

    private static InputError NoConstant(SExpression term) => term.At.Error("get-value supports only constants");

    private static string Spelling(SmtSort sort) => SmtNames.Spelling(sort.Name);

    private static string Literal(int value, SmtSort sort) =>
        value == 0 ? $"(as nil {Spelling(sort)})"
        : sort.Name == "Int" ? $"{value}"
        : sort.Name == "Real" ? $"{value}.0"
        : $"(as {AbstractValue(value, sort)} {Spelling(sort)})";

    private static string AbstractValue(int value, SmtSort sort) =>
        Spelling(sort) == sort.Name ? $"@{sort.Name}_{value}" : $"|@{sort.Name}_{value}|";

    private Parsed<string> Pair(SExpression term, Denotation value) =>
        value is Denotation.Scalar { Term: Name { IsNil: false } } constant ? $"({term.At.Spelling} {ValueOf(constant)})" : NoConstant(term);

    // A constant that the query does not mention may have any value.
    private string ValueOf(Denotation.Scalar constant) => Literal(store.GetValueOrDefault(((Name)constant.Term).Text), constant.Sort);

    private string Heap() => model.Heap.AsEnumerable().Select(PointsTo).ToArray() switch
    {
        [] => $"(_ emp {Spelling(vocabulary.Heap[0].Location)} {Spelling(vocabulary.Heap[0].Contents)})",
        [var cell] => cell,
        var cells => $"(sep\n    {string.Join("\n    ", cells)})",
    };

    private string PointsTo(Cell cell)
    {
        var constructor = cell.Tag.MatchUnsafe(tag => (SmtSymbol.Constructor?)vocabulary.Symbols[tag.Trim('|')], () => null);
        var part = vocabulary.Heap.First(p => constructor is null ? p.Contents.IsScalar : p.Contents.Accepts(constructor.Result));
        var fields = cell.Fields.AsEnumerable().Select((value, i) => Literal(value, constructor?.Arguments[i] ?? part.Contents));
        var contents = constructor is null ? fields.Single()
            : cell.Fields.IsEmpty ? constructor.Tag
            : $"({constructor.Tag} {string.Join(' ', fields)})";
        return $"(pto {Literal(cell.Address, part.Location)} {contents})";
    }
}
