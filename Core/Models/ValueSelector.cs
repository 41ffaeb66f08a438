using System.Numerics;
using Cslid.Core.Common;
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
/// <param name="Shape">Its shape.</param>
/// <param name="Values">Its values.</param>
/// <param name="KeepsSizes">Whether it has just the size of its seed. That fails where sizes are not linear in the integers.</param>
internal readonly record struct ModelBias(ShapeBias Shape, ValueBias Values, bool KeepsSizes);

/// <summary>
/// Chooses the integers of a clause from those of its call, so that the invariants hold of the calls below. Model-based projection
/// generalises each answer of the solver to linear terms, which then serve every call that satisfies their guard.
/// </summary>
internal sealed class ValueSelector(SizedDefinitions definitions, CallInvariants invariants, ModelBias bias, Meter meter)
{
    private readonly Dictionary<Symbol, ClauseCase[]> clauseCases = [];

    /// <summary>The ways to unfold a predicate, from the most wanted.</summary>
    public ClauseCase[] this[Symbol symbol] =>
        clauseCases.TryGetValue(symbol, out var known) ? known : clauseCases[symbol] = [.. definitions[symbol].SelectMany(CasesOf)];

    /// <summary>Forgets the last model's selections: one that dropped a preference would also serve calls that need not.</summary>
    public void Reset()
    {
        foreach (var clauseCase in clauseCases.Values.SelectMany(some => some))
        {
            clauseCase.Reset();
        }
    }

    private IEnumerable<ClauseCase> CasesOf(SizedClause clause)
    {
        var unused = clause.IsInteger.Length;
        TermId NewVariable() => TermId.Existential(unused++);
        var cases = clause.Calls.Convert(call => invariants.Cases(call, NewVariable));
        if (cases.Aggregate(1.0, (count, some) => count * some.Length) > definitions.Limits.MostCaseCombinations)
        {
            cases = clause.Calls.Convert(call => new[] { invariants.Hull(call, NewVariable) });
        }

        Comparison[][] combinations = [bias.KeepsSizes ? [.. clause.Arithmetic, clause.Counting] : clause.Arithmetic];
        foreach (var some in bias.Shape == ShapeBias.First ? Enumerable.Reverse(cases) : cases)
        {
            var ordered = bias.Shape == ShapeBias.Balanced ? Enumerable.Reverse(some) : some;
            combinations = [.. combinations.SelectMany(_ => ordered, (done, next) => (Comparison[])[.. done, .. next])];
        }

        var preferences = Preferences(clause).ToArray();
        return combinations.Select(facts => new ClauseCase(clause, facts, preferences, unused, meter));
    }

    /// <summary>The bias as soft constraints, from the most important.</summary>
    private IEnumerable<Comparison[]> Preferences(SizedClause clause)
    {
        foreach (var (one, other) in bias.Shape == ShapeBias.Balanced ? clause.Calls.Zip(clause.Calls.Skip(1)) : [])
        {
            // The sizes are the last arguments, and matter most.
            foreach (var (a, b) in Enumerable.Reverse(one.Args).Zip(Enumerable.Reverse(other.Args)))
            {
                if (a.IsBound && b.IsBound && clause.IsInteger[a.BoundIndex] && clause.IsInteger[b.BoundIndex])
                {
                    var (left, right) = (Linear.Of(a), Linear.Of(b));
                    yield return [Comparison.Equal(left, right)];
                    yield return [Comparison.AtMost(left, right + 1), Comparison.AtMost(right, left + 1)];
                }
            }
        }

        foreach (var bound in Enumerable.Reverse(clause.Arithmetic)
            .Where(fact => bias.Values != ValueBias.Any && fact.Sign == Sign.NonNegative))
        {
            yield return [bias.Values == ValueBias.Slack ? (bound.Linear - 1).NonNegative() : Comparison.Of(bound.Linear, Sign.Zero)];
        }

        foreach (var datum in clause.Cells.SelectMany(cell => cell.Args)
            .Where(term => bias.Values == ValueBias.Slack && term.IsBound && clause.IsInteger[term.BoundIndex]))
        {
            yield return [Comparison.Distinct(Linear.Of(datum), Linear.Of(0))];
        }
    }

    /// <summary>A clause, with one case of the invariant of each call.</summary>
    internal sealed class ClauseCase(SizedClause clause, Comparison[] facts, Comparison[][] preferences, int locals, Meter meter)
    {
        private readonly List<Selection> selections = [];
        private Comparison[]? needs;

        public SizedClause Clause => clause;

        public void Reset() => selections.Clear();

        /// <summary>A value for each existential of the clause, if the parameters allow any.</summary>
        public BigInteger[]? Locals(Func<TermId, BigInteger> parameter)
        {
            foreach (var need in needs ??= Projection.Shadow(facts, term => term.IsBound, meter))
            {
                if (!need.Holds(parameter))
                {
                    return null;
                }
            }

            foreach (var selection in selections)
            {
                meter.Scan(16);
                if (selection.Apply(parameter) is { } values)
                {
                    return values;
                }
            }

            return Solve(parameter);
        }

        private BigInteger[]? Solve(Func<TermId, BigInteger> parameter)
        {
            var unused = locals;
            if (Projection.At(facts, parameter, () => TermId.Existential(unused++), meter, preferences)
                is not var (quotients, guard, witnesses))
            {
                return null;
            }

            var own = TermId.Existentials(0, clause.IsInteger.Length);
            var selection = new Selection(quotients, guard, own.Convert(witnesses.GetValueOrDefault), unused);
            selections.RemoveRange(0, selections.Count < SearchLimits.MostSelections ? 0 : 1);
            selections.Add(selection);
            return selection.Apply(parameter);
        }
    }

    /// <summary>Terms for the existentials that occur in a case of a clause, and the guard under which they fit.</summary>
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
