using Cslid.Core.Syntax;

namespace Cslid.Core.Kernel.Definitions;

/// <summary>
/// Turns the integer terms of one symbolic heap into comparisons. An atom has only variables, so a compound argument gets an
/// existential that equals it. So does each <c>min</c> and <c>max</c>, whose two cases become disjuncts.
/// </summary>
/// <param name="plain">The term of nil or of a variable.</param>
/// <param name="newVariable">An existential that nothing else uses.</param>
internal sealed class Linearizer(Func<Term, TermId> plain, Func<TermId> newVariable)
{
    public const int MostChoices = 12;

    private readonly List<Comparison> comparisons = [];
    private readonly List<Comparison[][]> choices = [];
    private int depth;

    /// <summary>Whether there were more <c>min</c> and <c>max</c> than the limit. The result is then to be thrown away.</summary>
    public bool IsTooLarge { get; private set; }

    public TermId Argument(Term term)
    {
        if (term.AsExpression is null)
        {
            return plain(term);
        }

        var (value, name) = (ValueOf(term), newVariable());
        comparisons.Add(Comparison.Equal(Linear.Of(name), value));
        return name;
    }

    public void Add(Func<Linear, Linear, Comparison> compare, Term left, Term right) =>
        comparisons.Add(compare(ValueOf(left), ValueOf(right)));

    /// <summary>The formula with its comparisons, once for each way to take the cases.</summary>
    public Formula[] Finish(Formula formula, Meter? meter)
    {
        var shared = formula.And([.. comparisons]);
        meter?.Expect(meter.IsWary ? shared.Weight : 0);
        Formula Case(Comparison[][] chosen)
        {
            meter?.Scan(4 * (1 + shared.Size + (2 * chosen.Length)));
            return shared.And(chosen.Gather(comparisons => comparisons));
        }

        return choices.Count == 0 ? [Case([])] : [.. Combinations.Of([.. choices]).Select(Case)];
    }

    private Linear ValueOf(Term term)
    {
        if (term.AsExpression is not IntegerExpression.Sum sum)
        {
            return term.AsExpression switch
            {
                IntegerExpression.Min(var left, var right) => Extreme(left, right, isMax: false),
                IntegerExpression.Max(var left, var right) => Extreme(left, right, isMax: true),
                _ => Linear.Of(plain(term)),
            };
        }

        // No summand is a sum, so none has a constant.
        return Linear.Of(
            sum.Summands.AsEnumerable().SelectMany(summand => (summand.Factor * ValueOf(summand.Term)).Parts), sum.Constant);
    }

    private Linear Extreme(Term left, Term right, bool isMax)
    {
        if (IsTooLarge |= choices.Count + depth >= MostChoices)
        {
            return Linear.Of(TermId.Nil);
        }

        depth++;
        var (a, b, result) = (ValueOf(left), ValueOf(right), Linear.Of(newVariable()));
        depth--;
        var takesLeft = isMax ? Comparison.AtMost(b, a) : Comparison.AtMost(a, b);
        choices.Add([[Comparison.Equal(result, a), takesLeft], [Comparison.Equal(result, b), takesLeft.Negation]]);
        return result;
    }
}
