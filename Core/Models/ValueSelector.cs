using System.Numerics;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>Where a large model puts its cells when a clause has several calls.</summary>
internal enum ShapeBias
{
    Balanced,
    First,
    Last,
}

/// <summary>How the values of a large model stand to the bounds that its clauses state.</summary>
internal enum ValueBias
{
    Any,

    /// <summary>They keep off the bounds, and data keep off zero.</summary>
    Slack,

    /// <summary>They meet the bounds, from the last that is written.</summary>
    Tight,
}

/// <summary>What a large model prefers, wherever the invariants allow it.</summary>
/// <param name="Lean">Its shape.</param>
/// <param name="Margin">Its values.</param>
/// <param name="KeepsSizes">Whether it has just the size of its opening. That fails where sizes are not linear in the
/// measures.</param>
internal readonly record struct ModelBias(ShapeBias Lean, ValueBias Margin, bool KeepsSizes);

/// <summary>
/// Chooses the integers of a clause from those of its call, so that the invariants hold of the calls below. Each answer of the
/// solver is generalised to linear terms, which then serve every call that satisfies their guard.
/// </summary>
internal sealed class ValueSelector(SizedDefinitions book, CallInvariants invariants, ModelBias bias, Meter meter)
{
    // A clause with more combinations of its calls' cases is planned on their hulls.
    private const int MostCombinations = 16;

    private readonly Dictionary<Symbol, Variant[]> variants = [];

    /// <summary>The ways to unfold a predicate, from the most wanted.</summary>
    public Variant[] this[Symbol symbol] =>
        variants.TryGetValue(symbol, out var known) ? known : variants[symbol] = [.. book[symbol].SelectMany(VariantsOf)];

    /// <summary>A plan that had to give up a wish also serves calls that need not, so it must not outlive its model.</summary>
    public void Reset()
    {
        foreach (var variant in variants.Values.SelectMany(some => some))
        {
            variant.Reset();
        }
    }

    private IEnumerable<Variant> VariantsOf(SizedClause sized)
    {
        var unused = sized.IsInteger.Length;
        TermId NewVariable() => TermId.Existential(unused++);
        var cases = sized.Calls.Convert(call => invariants.Cases(call, NewVariable));
        if (cases.Aggregate(1.0, (count, some) => count * some.Length) > MostCombinations)
        {
            cases = sized.Calls.Convert(call => new[] { invariants.Hull(call, NewVariable) });
        }

        Comparison[][] combinations = [bias.KeepsSizes ? [.. sized.Arithmetic, sized.Counting] : sized.Arithmetic];
        foreach (var some in bias.Lean == ShapeBias.First ? Enumerable.Reverse(cases) : cases)
        {
            var ordered = bias.Lean == ShapeBias.Balanced ? Enumerable.Reverse(some) : some;
            combinations = [.. combinations.SelectMany(_ => ordered, (done, next) => (Comparison[])[.. done, .. next])];
        }

        var wishes = Wishes(sized).ToArray();
        return combinations.Select(facts => new Variant(sized, facts, wishes, unused, meter));
    }

    private IEnumerable<Comparison[]> Wishes(SizedClause sized)
    {
        foreach (var (one, other) in bias.Lean == ShapeBias.Balanced ? sized.Calls.Zip(sized.Calls.Skip(1)) : [])
        {
            // The sizes are the last arguments, and matter most.
            foreach (var (a, b) in Enumerable.Reverse(one.Args).Zip(Enumerable.Reverse(other.Args)))
            {
                if (a.IsBound && b.IsBound && sized.IsInteger[a.BoundIndex] && sized.IsInteger[b.BoundIndex])
                {
                    var (left, right) = (Linear.Of(a), Linear.Of(b));
                    yield return [Comparison.Equal(left, right)];
                    yield return [Comparison.AtMost(left, right + 1), Comparison.AtMost(right, left + 1)];
                }
            }
        }

        foreach (var bound in Enumerable.Reverse(sized.Arithmetic)
            .Where(fact => bias.Margin != ValueBias.Any && fact.Sign == Sign.NonNegative))
        {
            yield return [bias.Margin == ValueBias.Slack ? (bound.Linear - 1).NonNegative() : Comparison.Of(bound.Linear, Sign.Zero)];
        }

        foreach (var datum in sized.Cells.SelectMany(cell => cell.Args)
            .Where(term => bias.Margin == ValueBias.Slack && term.IsBound && sized.IsInteger[term.BoundIndex]))
        {
            yield return [Comparison.Distinct(Linear.Of(datum), Linear.Of(0))];
        }
    }

    /// <summary>A clause, with one case of the invariant of each call.</summary>
    internal sealed class Variant(SizedClause sized, Comparison[] facts, Comparison[][] wishes, int locals, Meter meter)
    {
        // With more, the plans do not generalise, and looking through them costs more than the solver.
        private const int MostPlans = 32;

        private readonly List<Selection> plans = [];
        private Comparison[]? needs;

        public SizedClause Sized => sized;

        public void Reset() => plans.Clear();

        /// <summary>A value for each existential of the recipe, if the parameters allow any.</summary>
        public BigInteger[]? Locals(Func<TermId, BigInteger> parameter)
        {
            foreach (var need in needs ??= Projection.Shadow(facts, term => term.IsBound, meter))
            {
                if (!need.Holds(parameter))
                {
                    return null;
                }
            }

            foreach (var plan in plans)
            {
                meter.Scan(16);
                if (plan.Apply(parameter) is { } values)
                {
                    return values;
                }
            }

            return Solve(parameter);
        }

        private BigInteger[]? Solve(Func<TermId, BigInteger> parameter)
        {
            var unused = locals;
            if (Projection.At(facts, parameter, () => TermId.Existential(unused++), meter, wishes)
                is not var (quotients, guard, witnesses))
            {
                return null;
            }

            var own = TermId.Existentials(0, sized.IsInteger.Length);
            var plan = new Selection(quotients, guard, own.Convert(witnesses.GetValueOrDefault), unused);
            plans.RemoveRange(0, plans.Count < MostPlans ? 0 : 1);
            plans.Add(plan);
            return plan.Apply(parameter);
        }
    }

    /// <summary>Terms for the existentials that occur in a variant, and the guard under which they fit.</summary>
    private sealed record Selection(Quotient[] Quotients, Comparison[] Guard, Linear?[] Witnesses, int Locals)
    {
        public BigInteger[]? Apply(Func<TermId, BigInteger> parameter)
        {
            var values = new BigInteger[Locals];
            Func<TermId, BigInteger> valueOf = term => term.IsBound ? values[term.BoundIndex] : parameter(term);
            foreach (var (name, dividend, divisor) in Quotients)
            {
                values[name.BoundIndex] = Linears.Floor(dividend.Evaluate(valueOf), divisor);
            }

            if (!Guard.All(part => part.Holds(valueOf)))
            {
                return null;
            }

            for (var local = 0; local < Witnesses.Length; local++)
            {
                values[local] = Witnesses[local]?.Evaluate(valueOf) ?? 0;
            }

            return values;
        }
    }
}
