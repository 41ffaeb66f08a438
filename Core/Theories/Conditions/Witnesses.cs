using System.Numerics;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Bags;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// A variable for each existential of a conjunction, under which it holds in a sample. Integers get their terms by model-based
/// projection, and then bags by their equations. It is mutable, and never shared.
/// </summary>
internal sealed class Witnesses
{
    private readonly Func<TermId, BigInteger> sample;
    private readonly Meter meter;
    private readonly List<Calculation> names = [];
    private readonly Dictionary<TermId, TermId> images = [];
    private readonly Dictionary<TermId, BigInteger> values = [];
    private readonly Func<TermId> newVariable;

    private Witnesses(Func<TermId, BigInteger> sample, Func<TermId> newVariable, Meter meter) =>
        (this.sample, this.newVariable, this.meter) = (sample, newVariable, meter);

    /// <summary>What defines the new variables, in their order.</summary>
    public Calculation[] Names => [.. names];

    /// <summary>The variable for an existential. Any other term stands for itself.</summary>
    public TermId this[TermId term] => images.GetValueOrDefault(term, term);

    /// <summary>Nothing, if none are found. That is not to say that there are none.</summary>
    /// <param name="needs">The conjunction.</param>
    /// <param name="sample">The values of its free variables.</param>
    /// <param name="known">Conditions whose bags and keys are worth trying where no equation tells.</param>
    /// <param name="newVariable">Gives free variables, in increasing order.</param>
    /// <param name="meter">The budget.</param>
    public static Witnesses? At(
        Conjunction needs, Func<TermId, BigInteger> sample, CircuitCall[] known, Func<TermId> newVariable, Meter meter)
    {
        static bool IsGround(Linear term) => term.Lowest == 0;
        var mayHold = needs.Comparisons.All(one => !IsGround(one.Linear) || one.Holds(sample))
            && needs.Conditions.All(one => !one.Arguments.All(IsGround) || one.Holds(sample, meter));
        var (witnesses, open) =
            (new Witnesses(sample, newVariable, meter), needs.Conditions.Keep(one => !one.Arguments.All(IsGround)));
        var bags = open.SelectMany(call => call.Bags()).Where(term => term.IsBound).Distinct().ToArray();
        return mayHold && witnesses.ForIntegers(needs.Comparisons, open, bags, known) && witnesses.ForBags(open, bags, known)
            ? witnesses
            : null;
    }

    public BigInteger ValueOf(TermId term) => values.TryGetValue(this[term], out var value) ? value : sample(this[term]);

    public Conjunction Instance(Conjunction needs) =>
        new(needs.Comparisons.Convert(one => one.Map(term => this[term])), needs.Conditions.Convert(Named));

    private CircuitCall Named(CircuitCall call) => call.Substitute(term => Linear.Of(this[term]));

    private bool ForIntegers(Comparison[] comparisons, CircuitCall[] conditions, TermId[] bags, CircuitCall[] known)
    {
        TermId[] Integers(IEnumerable<Linear> terms) => Linears.Variables(terms).Keep(term => term.IsBound && !bags.Has(term));
        var (compared, inConditions) =
            (Integers(comparisons.Select(one => one.Linear)), Integers(conditions.SelectMany(call => call.Arguments)));
        var hasCases =
            conditions.Any(call => call.Circuit.Nodes.Any(node => node is Circuit.Test) && Integers(call.Arguments).Length > 0);
        if (hasCases || !inConditions.All(compared.Has))
        {
            if (Solve(comparisons, conditions) is not { } solution)
            {
                return false;
            }

            comparisons = comparisons.Then(conditions.Gather(call => Implicant.Of(call, solution, meter)));
            compared = Integers(comparisons.Select(one => one.Linear));
            foreach (var key in inConditions.Except(compared))
            {
                var alike = known.SelectMany(call => call.Keys()).Where(other => sample(other) == solution(key)).Select(Linear.Of);
                images[key] = Name(alike.FirstOrDefault() ?? Linear.Of(solution(key)));
            }
        }

        return compared.Length == 0
            ? comparisons.All(one => one.Linear.Lowest < 0 || one.Holds(sample))
            : Project(comparisons, compared);
    }

    private Func<TermId, BigInteger>? Solve(Comparison[] comparisons, CircuitCall[] conditions)
    {
        Linear Sampled(TermId term) => term.IsBound ? Linear.Of(term) : Linear.Of(sample(term));
        var ground =
            new Conjunction(comparisons.Convert(one => one.Substitute(Sampled)), conditions.Convert(one => one.Substitute(Sampled)));
        var solution = new ConditionSolver(ground, meter).Satisfy();
        return solution is not null ? term => term.IsBound ? solution(term) : sample(term) : null;
    }

    private bool Project(Comparison[] comparisons, TermId[] integers)
    {
        // The quotients get their variables here, so that those increase along the names.
        var (unused, quotientNames) = (TermId.Limit / 2, new Dictionary<TermId, TermId>());
        if (Projection.At(comparisons.Keep(one => one.Linear.Lowest < 0), sample, () => TermId.Free(unused++), meter)
            is not var (quotients, _, terms))
        {
            return false;
        }

        TermId Renamed(TermId term) => quotientNames.GetValueOrDefault(term, term);
        Array.ForEach(quotients, quotient => quotientNames[quotient.Name] = Name(quotient.Dividend.Map(Renamed), quotient.Divisor));
        Array.ForEach(integers, integer => images[integer] = Name(terms.GetValueOrDefault(integer, Linear.Of(0)).Map(Renamed)));
        return comparisons.All(one => one.Holds(ValueOf));
    }

    private bool ForBags(CircuitCall[] conditions, TermId[] bags, CircuitCall[] known)
    {
        var (calls, count) = (conditions.Convert(Named), names.Count);
        TermId[] spares = [.. known.Concat(calls).SelectMany(call => call.Bags()).Where(term => term.IsFree).Distinct()];
        foreach (var solution in new BagEquations(calls, meter).Solutions(bags, spares).Take(SearchLimits.MostBagWitnesses))
        {
            solution.ForEach(one => images[one.Unknown] = Name(one.Term.Substitute(term => Linear.Of(this[term]))));
            if (calls.All(call => call.Holds(ValueOf, meter)))
            {
                return true;
            }

            names.RemoveRange(count, names.Count - count);
        }

        return false;
    }

    private TermId Name(Linear term) => term.AsVariable() ?? Name(term, 1);

    private TermId Name(Linear dividend, BigInteger divisor)
    {
        var variable = newVariable();
        values[variable] = Linears.Floor(dividend.Evaluate(ValueOf), divisor);
        names.Add(new Calculation.Let(variable, dividend, divisor));
        return variable;
    }

    private TermId Name(BagTerm term)
    {
        if (term.AsVariable() is { } same)
        {
            return same;
        }

        var variable = newVariable();
        values[variable] = BagCode.Of(term.Evaluate(new(ValueOf, meter)), meter);
        names.Add(new Calculation.LetBag(variable, term));
        return variable;
    }
}
