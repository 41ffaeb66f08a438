using System.Numerics;
using Cslid.Core.Common;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// Model-based projection. Each variable is solved from an equality, or set to its tightest bound in the model. The values of
/// eliminated variables move along, so that they always satisfy the constraints that are left.
/// </summary>
internal sealed class ModelBasedProjection
{
    private readonly Func<TermId> newVariable;
    private readonly Meter meter;
    private readonly Dictionary<TermId, BigInteger> values;
    private readonly HashSet<TermId> eliminated;
    private readonly List<Quotient> quotients = [];

    /// <summary>
    /// What became of each variable: a term in the later variables, or bounds from one side that are settled last.
    /// </summary>
    private readonly List<(TermId Variable, Linear? Value, List<Comparison>? Bounds)> eliminations = [];

    private List<Comparison> constraints;

    public ModelBasedProjection(
        IReadOnlyList<Comparison> constraints,
        Func<TermId, bool> eliminate,
        Valuation model,
        Func<TermId> newVariable,
        Meter meter
    )
    {
        var variables = Linears.Variables(constraints.Select(constraint => constraint.Linear));
        (this.constraints, this.newVariable, this.meter) = ([.. constraints], newVariable, meter);
        values = variables.ToDictionary(variable => variable, variable => model[variable]);
        eliminated = [.. variables.Where(eliminate)];
    }

    public (Quotient[], Comparison[], IReadOnlyDictionary<TermId, Linear>) Run()
    {
        if (constraints.Count > SearchLimits.FewProjectedConstraints)
        {
            SolveChains();
        }

        while (constraints.FindAll(constraint => Unknowns(constraint).Any()) is { Count: > 0 } open)
        {
            meter.Tick(constraints.Count);
            if (open.Where(constraint => constraint.Sign == Sign.Zero).MinBy(Difficulty) is { } equality)
            {
                Solve(equality);
            }
            else
            {
                var uses = open.SelectMany(Unknowns, (constraint, part) => (part.Term, Bound: Strict(constraint)));
                var easiest =
                    uses.GroupBy(use => use.Term, use => use.Bound).Select(group => Choose(group.Key, [.. group])).MinBy(Effort)!;
                Settle(easiest);
            }
        }

        var witnesses = Witnesses();
        return ([.. quotients], Guard(), witnesses);
    }

    private IEnumerable<(TermId Term, BigInteger Factor)> Unknowns(Comparison constraint) =>
        constraint.Linear.Parts.Where(part => eliminated.Contains(part.Term));

    private BigInteger ValueOf(Linear term) => term.Evaluate(variable => values[variable]);

    private (bool, int) Difficulty(Comparison equality) =>
        (!Unknowns(equality).Any(part => part.Factor.IsUnit()), Unknowns(equality).Count());

    /// <summary>Of the two sides of a disequality, the one that the model is on.</summary>
    private Comparison Strict(Comparison constraint) =>
        constraint.Sign == Sign.NonZero ? ((ValueOf(constraint.Linear).Sign * constraint.Linear) - 1).NonNegative() : constraint;

    /// <summary>Solves, in linear time, each equality that is left with one unknown and gives it a short value.</summary>
    private void SolveChains()
    {
        var (all, solved) = (Arrays.Range(0, constraints.Count), new Dictionary<TermId, Linear>());
        var users = all.SelectMany(at => Unknowns(constraints[at]), (at, part) => (part.Term, At: at))
            .ToLookup(use => use.Term, use => use.At);
        var open = all.Convert(at => Unknowns(constraints[at]).Count());
        Comparison Current(int at) => constraints[at].Substitute(term => solved.GetValueOrDefault(term) ?? Linear.Of(term));
        for (var ready = new Queue<int>(all.Keep(at => open[at] == 1)); ready.TryDequeue(out var next);)
        {
            meter.Tick();
            if (Current(next) is { Sign: Sign.Zero, Linear.Parts.Length: <= SearchLimits.ChainEquationWidth } equality
                && Unknowns(equality).ToArray() is [var (variable, factor)]
                && factor.IsUnit())
            {
                eliminations.Add((variable, solved[variable] = equality.Linear.SolvedFor(variable), null));
                users[variable].Where(user => --open[user] == 1).ToList().ForEach(ready.Enqueue);
            }
        }

        meter.Tick(all.Length);
        constraints = [.. all.Select(Current).Where(constraint => !constraint.IsTrue)];
    }

    /// <summary>Changes the unknowns until one has a unit factor or is the only one.</summary>
    private void Solve(Comparison equality)
    {
        while (Difficulty(equality) is (true, > 1))
        {
            var (changed, shift) = Linears.EuclidStep([.. Unknowns(equality)]);
            values[changed] += ValueOf(shift);
            equality = equality.Replace(changed, Linear.Of(changed) - shift);
            Replace(changed, Linear.Of(changed) - shift);
        }

        var (variable, factor) = Unknowns(equality).MinBy(part => BigInteger.Abs(part.Factor));
        Replace(variable, Divide(-factor.Sign * equality.Linear.Without(variable), BigInteger.Abs(factor)));
    }

    /// <summary>
    /// Takes the side whose tightest bound is easier to solve, or else has fewer rivals, as each rival adds to the guard.
    /// </summary>
    private BoundChoice Choose(TermId variable, List<Comparison> bounds)
    {
        var sides = bounds.Distinct().GroupBy(bound => bound.Linear.FactorOf(variable).Sign).ToList();
        return sides.Select(
            side => new BoundChoice(variable, Tightest(variable, side), side.Count() - 1, sides.Count == 1)
        ).MinBy(Effort)!;
    }

    private Comparison Tightest(TermId variable, IEnumerable<Comparison> bounds) =>
        bounds.MinBy(bound => (Linears.Floor(ValueOf(bound.Linear), Scale(variable, bound)), Scale(variable, bound)))!;

    private static BigInteger Scale(TermId variable, Comparison bound) => BigInteger.Abs(bound.Linear.FactorOf(variable));

    private (bool, bool, int, BigInteger) Effort(BoundChoice choice) =>
        (!choice.IsOneSided, NeedsRemainder(choice), choice.Rivals, Scale(choice.Variable, choice.Bound));

    /// <summary>No quotient can solve a bound with a factor while its other variables are unknown.</summary>
    private bool NeedsRemainder(BoundChoice choice) =>
        !Scale(choice.Variable, choice.Bound).IsOne && Unknowns(choice.Bound).Count() > 1;

    private void Settle(BoundChoice choice)
    {
        var (variable, bound) = (choice.Variable, choice.Bound);
        constraints = constraints.ConvertAll(constraint => constraint.Mentions(variable) ? Strict(constraint) : constraint);
        if (choice.IsOneSided)
        {
            eliminations.Add((variable, null, constraints.FindAll(constraint => constraint.Mentions(variable))));
            constraints.RemoveAll(constraint => constraint.Mentions(variable));
        }
        else if (NeedsRemainder(choice))
        {
            // The variable moves to its bound, where the bound's term has one of finitely many values.
            var (room, remainder) = BigInteger.DivRem(ValueOf(bound.Linear), Scale(variable, bound));
            values[variable] -= bound.Linear.FactorOf(variable).Sign * room;
            constraints.Add(Comparison.Of(bound.Linear - remainder, Sign.Zero));
        }
        else
        {
            Replace(variable, Limit(variable, bound));
        }
    }

    /// <summary>The last value that a bound allows: ⌊t / a⌋ for t - a·x ≥ 0, and its negative for t + a·x ≥ 0.</summary>
    private Linear Limit(TermId variable, Comparison bound) =>
        -bound.Linear.FactorOf(variable).Sign * Divide(bound.Linear.Without(variable), Scale(variable, bound));

    private Linear Divide(Linear dividend, BigInteger divisor)
    {
        if (divisor.IsOne)
        {
            return dividend;
        }

        var quotient = quotients.Find(known => known.Dividend == dividend && known.Divisor == divisor);
        if (quotient is null)
        {
            quotients.Add(quotient = new(newVariable(), dividend, divisor));
            values[quotient.Name] = Linears.Floor(ValueOf(dividend), divisor);
        }

        return Linear.Of(quotient.Name);
    }

    private void Replace(TermId variable, Linear value)
    {
        meter.Tick(constraints.Count);
        eliminations.Add((variable, value.Metered(meter), null));
        constraints =
            [.. constraints.Select(constraint => constraint.Replace(variable, value)).Where(constraint => !constraint.IsTrue)];
    }

    /// <summary>Goes back through the eliminations. A variable that nothing constrains is 0.</summary>
    private Dictionary<TermId, Linear> Witnesses()
    {
        var witnesses = eliminated.Order().ToDictionary(variable => variable, _ => Linear.Of(BigInteger.Zero));
        Linear Known(TermId variable) => witnesses.GetValueOrDefault(variable) ?? Linear.Of(variable);

        foreach (var (variable, value, bounds) in Enumerable.Reverse(eliminations))
        {
            if (value is not null)
            {
                witnesses[variable] = value.Substitute(Known).Metered(meter);
                continue;
            }

            witnesses[variable] = Linear.Of(variable);
            var solvable = bounds!.ConvertAll(bound => bound.Substitute(Known));
            var limit = witnesses[variable] = Limit(variable, Tightest(variable, solvable)).Metered(meter);
            constraints.AddRange(solvable.Select(bound => bound.Replace(variable, limit)));
        }

        return witnesses;
    }

    /// <summary>What is left, without that which a parallel bound or the meaning of the quotients already says.</summary>
    private Comparison[] Guard()
    {
        var definitions = quotients.SelectMany(quotient => quotient.Definition).ToList();
        bool IsDefinitional(Comparison guard) =>
            quotients.Exists(quotient => guard.Mentions(quotient.Name)) && Solver.Entails(definitions, guard, meter);

        return [.. Polyhedra.Tidy(constraints).Where(guard => !IsDefinitional(guard))];
    }

    /// <summary>A variable and the bound to set it to, with the count of other bounds on that side.</summary>
    private sealed record BoundChoice(TermId Variable, Comparison Bound, int Rivals, bool IsOneSided);
}
