using System.Collections.Immutable;
using Cslid.Parsing;
using static Cslid.Host.SmtValues;

namespace Cslid.Host;

/// <summary>A model in SMT-LIB syntax. The prover has no sorts, so each value takes the sort of the place that holds it.</summary>
internal sealed class SmtModel(Model model, SmtQuery question, SmtScope vocabulary)
{
    private readonly SmtValues values = new(model, question, vocabulary);

    /// <summary>The answer to <c>get-model</c>: every constant, and then the heap as a formula, in one list.</summary>
    public string Definitions()
    {
        var constants = vocabulary.Symbols.Values.OfType<SmtSymbol.Known>().Where(known => known.Constant is not null)
            .Select(known => (Name: known.Constant!, known.Denotation.Sort))
            .OrderBy(constant => constant.Name.At.Position.Line).ThenBy(constant => constant.Name.At.Position.Column)
            .Select(c => $"(define-fun {c.Name.Text} () {Spelling(c.Sort)} {values.Literal(values.Of(c.Name), c.Sort)})")
            .Select(SmtNames.Shown);
        var lines = vocabulary.Heap is [] ? constants : constants.Append($"(heap {Heap()})");
        return $"(\n{string.Concat(lines.Select(line => $"  {line}\n"))})";
    }

    /// <summary>The answer to <c>get-value</c>, whose terms are read in the scope that is now in force.</summary>
    public Parsed<string> Values(SExpression terms, SmtScope now)
    {
        var scope = now with { Labels = new() };
        Parsed<string> Pair(SExpression term) =>
            from denotation in Template.Reread(term, scope).WithinLimits(term.At, () => scope.ValueOf(term))
            from value in Evaluated(denotation)
            select $"({term} {value})";

        return terms.Items.Each(Pair).Select(pairs => SmtNames.Shown($"({string.Join(' ', pairs)})"));
    }

    private Parsed<string> Evaluated(Denotation term)
    {
        var evaluation = new SmtEvaluation(values, ImmutableDictionary<string, ModelValue>.Empty);
        Parsed<string> Scalar(WrittenTerm scalar, SmtSort sort) =>
            scalar.Shape.WithinLimits(scalar.At, () => evaluation.Of(scalar)).Select(value => values.Literal(value, sort));

        return term switch
        {
            Denotation.Proposition(var formula) =>
                formula.Shape.WithinLimits(formula.At, () => evaluation.Holds(formula)).Select(holds => holds ? "true" : "false"),
            Denotation.Record record => record.Fields.Each((field, i) => Scalar(field, Constructor(record.Tag).Arguments[i]))
                .Select(fields => SmtTerms.Apply(record.Tag, fields)),
            _ => Scalar(((Denotation.Scalar)term).Term, term.Sort),
        };
    }

    private SmtSymbol.Constructor Constructor(string tag) => (SmtSymbol.Constructor)vocabulary.Symbols[tag.Trim('|')];

    private string Heap() => model.Heap.AsEnumerable().Select(PointsTo).Select(SmtNames.Shown).ToArray() switch
    {
        [] => SmtNames.Shown($"(_ emp {Spelling(vocabulary.Heap[0].Location)} {Spelling(vocabulary.Heap[0].Contents)})"),
        [var cell] => cell,
        var cells => $"(sep\n    {string.Join("\n    ", cells)})",
    };

    private string PointsTo(Cell cell)
    {
        string Shown(ModelValue value, SmtSort sort) => values.Literal(values.Of(value, sort), sort);
        var constructor = cell.Tag.MatchUnsafe(SmtSymbol.Constructor? (tag) => Constructor(tag), () => null);
        var part = vocabulary.Heap.First(p => constructor is null ? p.Contents.IsScalar : p.Contents.Accepts(constructor.Result));
        var fields = ModelValue.FieldsOf(cell).Select((value, i) => Shown(value, constructor?.Arguments[i] ?? part.Contents));
        var contents = constructor is null ? fields.Single() : SmtTerms.Apply(constructor.Tag, fields);
        return $"(pto {Shown(new(cell.Address, null), part.Location)} {contents})";
    }
}
