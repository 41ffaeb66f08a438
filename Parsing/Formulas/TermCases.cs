using System.Numerics;

namespace Cslid.Parsing;

/// <summary>The values that some terms have where a pure condition holds. The condition may bind variables of the values.</summary>
internal sealed record TermCase(Branch Guard, Chain<Resolved> Values);

/// <summary>
/// Resolves terms where a formula is multiplied out, and those with no choice anywhere: <c>ite</c> becomes two cases, and a quotient
/// becomes a bound variable. Whatever the variables are, some case applies, and all that apply give the same values. So a formula on
/// the terms is the disjunction over the cases of the guard and that formula, and its negation is built in the same way.
/// </summary>
internal sealed class TermCases(Flattening flattening, Translation translation)
{
    public Parsed<TermCase[]> Of(Token at, WrittenTerm[] terms, Surroundings context)
    {
        TermCase[] product = [new(Branch.True(at), Chain<Resolved>.Empty)];
        foreach (var term in terms)
        {
            if (Of(term, context).Fails(out var error, out var cases)
                || Gather(at, product, first => Array.ConvertAll(cases, second => Join(first, second)))
                    .Fails(out error, out product))
            {
                return error;
            }
        }

        return product;
    }

    /// <summary>Where a macro's body is read in one case of its arguments. Each case but an only one counts as a copy.</summary>
    public Parsed<Surroundings> Inside(Token at, Name[] parameters, Shape body, TermCase given, bool isOnly, Surroundings context) =>
        translation.Allowance.Spend(at, isOnly ? 0 : body.Size).Select(_ => context.With(parameters, given.Values.ToArray()));

    private static TermCase Join(TermCase first, TermCase second) =>
        new(first.Guard.Join(second.Guard), first.Values + second.Values);

    private static TermCase[] Always(Token at, Resolved value) => [new(Branch.True(at), new(value))];

    private static TermCase[] Any(Token at, Variable value) => [new(Branch.Binding(at, [value]), new(value))];

    private static TermCase[] Under(Branch guard, TermCase[] cases) =>
        Array.ConvertAll(cases, inner => inner with { Guard = guard.Join(inner.Guard) });

    private Parsed<TermCase[]> Of(WrittenTerm term, Surroundings context) => term switch
    {
        Name name => flattening.Resolve(name, context).Select(value => Always(name.At, value)),
        WrittenTerm.Numeral numeral => Always(term.At, new Resolved.Number(numeral.Value)),
        WrittenTerm.Wildcard => Any(term.At, flattening.NewWildcard()),
        WrittenTerm.Compound compound => Of(term.At, compound.Parts, context).Bind(cases => Gather(term.At, cases, parts =>
            Computed(compound, parts.Values.ToArray()).Select(result => Under(parts.Guard, result)))),
        WrittenTerm.Conditional choice =>
            from yes in Guarded(choice.Test, choice.Yes, context with { IsNegated = false })
            from no in Guarded(choice.Test, choice.No, context with { IsNegated = true })
            from both in Gather<TermCase[]>(term.At, [yes, no], cases => cases)
            select both,
        WrittenTerm.MacroUse use => Of(term.At, use.Arguments, context).Bind(cases => Gather(term.At, cases, given =>
            from inner in Inside(use.At, use.Parameters, use.Body.Shape, given, cases.Length == 1, context)
            from result in Of(use.Body, inner)
            select Under(given.Guard, result))),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private Parsed<TermCase[]> Guarded(Phrase test, WrittenTerm value, Surroundings context) =>
        from guards in flattening.Visit(test, context)
        from cases in Of(value, context)
        from guarded in Gather(test.At, guards, guard => Under(guard, cases))
        select guarded;

    public static Parsed<TermCase[]> Computed(WrittenTerm.Compound term, Resolved[] parts) => term switch
    {
        WrittenBag bag => new ResolvedBag(bag.Operator, parts) is { Nesting: <= Limits.ExtremumNesting } resolved
            ? Always(term.At, resolved)
            : term.At.Error(Limits.TooDeepBag),
        WrittenTerm.Sum => Always(term.At, Resolved.SumOf(parts)),
        WrittenTerm.Product => parts[1..].Thread(parts[0], (a, b) => Product(term.At, a, b)).Select(value => Always(term.At, value)),
        WrittenTerm.Extremum extremum when parts is [Resolved.Number a, Resolved.Number b] && term.At.Is("ite") =>
            Always(term.At, a.Value > b.Value == extremum.IsMax ? a : b),
        WrittenTerm.Extremum extremum => Extreme(term.At, extremum.IsMax, parts[0], parts[1]),
        WrittenTerm.Magnitude => parts[0] is Resolved.Number number
            ? Always(term.At, new Resolved.Number(BigInteger.Abs(number.Value)))
            : Extreme(term.At, isMax: true, parts[0], parts[0].Times(-1)),
        WrittenTerm.Division division => parts[1] is Resolved.Number divisor
            ? divisor.Value.IsZero ? term.At.Error(Wording.ZeroDivisor) : Divided(division, parts[0], divisor.Value)
            : term.At.Error(Wording.VariableDivisor(term.At)),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static Parsed<Resolved> Product(Token at, Resolved left, Resolved right) => (left, right) switch
    {
        (Resolved.Number a, Resolved.Number b) when Integers.IsProductTooLarge(a.Value, b.Value) => at.Error(Limits.TooLargeProduct),
        (Resolved.Number factor, _) => right.Times(factor.Value),
        (_, Resolved.Number factor) => left.Times(factor.Value),
        _ => at.Error(Wording.ProductOfVariables),
    };

    private static Parsed<TermCase[]> Extreme(Token at, bool isMax, Resolved left, Resolved right) =>
        new Resolved.Extreme(isMax, left, right) is { Nesting: <= Limits.ExtremumNesting } extreme
            ? Always(at, extreme)
            : at.Error(Limits.TooDeepExtremum);

    // The quotient is the q with k·q <= t < k·q + |k|.
    private static TermCase[] Divided(WrittenTerm.Division division, Resolved dividend, BigInteger divisor)
    {
        if (dividend is Resolved.Number number)
        {
            return Always(division.At, new Resolved.Number(Integers.Divide(number.Value, divisor, division.IsRemainder)));
        }

        Branch Bound(Comparator comparator, Resolved left, Resolved right) => Branch.Of(
            new(new Phrase.Comparison(division.At, comparator, [division, division]), [left, right], Chain<Occurrence>.Empty));

        var quotient = new Variable("q");
        var multiple = quotient.Times(divisor);
        var guard = Branch.Binding(division.At, [quotient])
            .Join(Bound(Comparator.AtMost, multiple, dividend))
            .Join(Bound(Comparator.Less, dividend, Resolved.SumOf([multiple, new Resolved.Number(BigInteger.Abs(divisor))])));
        return [new(guard, new(division.IsRemainder ? Resolved.SumOf([dividend, multiple.Times(-1)]) : quotient))];
    }

    /// <summary>The cases of each item. Every step that multiplies cases goes through here and its limits.</summary>
    private Parsed<TermCase[]> Gather<T>(Token at, T[] items, Func<T, Parsed<TermCase[]>> step)
    {
        var all = new List<TermCase>();
        foreach (var item in items)
        {
            if (step(item).Fails(out var error, out var cases))
            {
                return error;
            }

            all.AddRange(cases);
            if (all.Count > Limits.Disjuncts || Array.Exists(cases, one => one.Guard.Size > Limits.FormulaSize))
            {
                return at.Error(all.Count > Limits.Disjuncts ? Limits.TooManyDisjuncts : Limits.TooManySymbols);
            }
        }

        return translation.Allowance.Spend(at, Math.Max(all.Count - 1, 0)).Select(_ => all.ToArray());
    }
}
