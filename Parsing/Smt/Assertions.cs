namespace Cslid.Parsing;

/// <summary>Reads assertions as a query: A ∧ ¬B₁ ∧ … ∧ ¬Bₙ is unsatisfiable exactly if A entails B₁ ∨ … ∨ Bₙ.</summary>
internal static class Assertions
{
    public static Parsed<Translated> ToQuery(Phrase[] assertions, Translation translation, Origins? origins, SmtScope scope)
    {
        var all = Phrase.AllOf(assertions[0].At, assertions);
        return all.Shape.WithinLimits(all.At, keepsConditions: true, walk: () =>
        {
            var (positive, negative) = Split(all.Shape.HasFlags ? Switches.Settled(all) : all);
            var antecedent = Phrase.AllOf((positive.FirstOrDefault() ?? all).At, [.. positive]);
            var succedent = negative is [] ? null : Phrase.AnyOf(negative[0].At, [.. negative]);
            AnyHeap? anyHeap = null;
            return translation.Query(antecedent, succedent, origins, () => anyHeap ??= new(CellKinds(scope)));
        });
    }

    private static IEnumerable<CellKind> CellKinds(SmtScope scope) => scope.Heap.SelectMany(part => part.Contents.IsScalar
        ? [new(default, 1)]
        : scope.Symbols.Values.OfType<SmtSymbol.Constructor>()
            .Where(constructor => ReferenceEquals(constructor.Result, part.Contents))
            .OrderBy(constructor => constructor.Tag, StringComparer.Ordinal)
            .Select(constructor => new CellKind(constructor.Tag, constructor.Arguments.Length)));

    private static (List<Phrase> Positive, List<Phrase> Negative) Split(Phrase whole)
    {
        var (positive, negative, pending) = (new List<Phrase>(), new List<Phrase>(), new Stack<Phrase>([whole]));
        while (pending.TryPop(out var formula))
        {
            if (formula.Shape.IsSpatial && Conjuncts(formula) is { } parts)
            {
                Array.ForEach([.. Enumerable.Reverse(parts)], pending.Push);
            }
            else if (formula is Phrase.Not { Shape.IsSpatial: true } not)
            {
                negative.Add(not.Body);
            }
            else
            {
                positive.Add(formula);
            }
        }

        return (positive, negative);
    }

    private static Phrase[]? Conjuncts(Phrase formula) => formula switch
    {
        Phrase.And and => and.Parts,
        Phrase.Not { Body: Phrase.Not twice } => [twice.Body],

        // The negation of an implication.
        Phrase.Not { Body: Phrase.Or or } when Array.Exists(or.Parts, part => part is Phrase.Not { Shape.IsSpatial: true }) =>
            [.. or.Parts.Select(part => new Phrase.Not(part.At, part))],
        _ => null,
    };
}
