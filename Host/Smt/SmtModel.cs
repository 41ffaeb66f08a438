using Cslid.Parsing;

namespace Cslid.Host;

/// <summary>A model in SMT-LIB syntax. The prover has no sorts, so each value takes the sort of the place that holds it.</summary>
internal sealed class SmtModel(Model model, Signature signature)
{
    private readonly Dictionary<string, int> store = model.Store.AsEnumerable().ToDictionary(b => b.Variable, b => b.Value);

    /// <summary>The answer to <c>get-model</c>: every constant, and then the heap as a formula, in one list.</summary>
    public string Definitions()
    {
        var constants = signature.Symbols.Values.OfType<Symbol.Known>().Select(known => (Value.Scalar)known.Value)
            .OrderBy(constant => constant.Name.At.Position.Line).ThenBy(constant => constant.Name.At.Position.Column)
            .Select(constant => $"(define-fun {constant.Name.Text} () {Spelling(constant.Sort)} {ValueOf(constant)})");
        var lines = signature.Heap is [] ? constants : constants.Append($"(heap {Heap()})");
        return $"(\n{string.Concat(lines.Select(line => $"  {line}\n"))})";
    }

    /// <summary>The answer to <c>get-value</c>.</summary>
    public Outcome<string> Values(SExpression[] terms) => terms
        .Each(term => term.IsSymbol ? signature.ValueOf(term).Bind(value => Pair(term, value)) : NoConstant(term))
        .Select(pairs => $"({string.Join(' ', pairs)})");

    private static InputError NoConstant(SExpression term) => term.At.Error("get-value supports only constants");

    private static string Spelling(Sort sort) => SmtNames.Spelling(sort.Name);

    private static string Literal(int value, Sort sort) =>
        value == 0 ? $"(as nil {Spelling(sort)})"
        : sort.Name == "Int" ? $"{value}"
        : sort.Name == "Real" ? $"{value}.0"
        : $"(as {AbstractValue(value, sort)} {Spelling(sort)})";

    private static string AbstractValue(int value, Sort sort) =>
        Spelling(sort) == sort.Name ? $"@{sort.Name}_{value}" : $"|@{sort.Name}_{value}|";

    private Outcome<string> Pair(SExpression term, Value value) =>
        value is Value.Scalar { Name.IsNil: false } constant ? $"({term.At.Spelling} {ValueOf(constant)})" : NoConstant(term);

    // A constant that the query does not mention may have any value.
    private string ValueOf(Value.Scalar constant) => Literal(store.GetValueOrDefault(constant.Name.Text), constant.Sort);

    private string Heap() => model.Heap.AsEnumerable().Select(PointsTo).ToArray() switch
    {
        [] => $"(_ emp {Spelling(signature.Heap[0].Location)} {Spelling(signature.Heap[0].Contents)})",
        [var cell] => cell,
        var cells => $"(sep\n    {string.Join("\n    ", cells)})",
    };

    private string PointsTo(Cell cell)
    {
        var constructor = cell.Tag.MatchUnsafe(tag => (Symbol.Constructor?)signature.Symbols[tag.Trim('|')], () => null);
        var part = signature.Heap.First(p => constructor is null ? p.Contents.IsScalar : p.Contents.Accepts(constructor.Result));
        var fields = cell.Fields.AsEnumerable().Select((value, i) => Literal(value, constructor?.Arguments[i] ?? part.Contents));
        var contents = constructor is null ? fields.Single()
            : cell.Fields.IsEmpty ? constructor.Tag
            : $"({constructor.Tag} {string.Join(' ', fields)})";
        return $"(pto {Literal(cell.Address, part.Location)} {contents})";
    }
}
