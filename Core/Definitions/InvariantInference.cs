using Cslid.Core.Common;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Definitions;

/// <summary>How finely <see cref="InvariantInference"/> describes a predicate.</summary>
internal enum Granularity
{
    /// <summary>One region for all its unfoldings.</summary>
    Convex,

    /// <summary>One region for the unfoldings with no cell, and one for the others.</summary>
    ByEmptiness,

    /// <summary>
    /// One region for each way in which some parameters lie below, at or above the values that a base clause gives them. So it can say
    /// that a count is positive only for a key within the bounds. This is trace partitioning.
    /// </summary>
    ByBaseValues,

    /// <summary>One region, with the number of cells as one more parameter after the last. No proof can use it.</summary>
    WithCells,
}

/// <summary>
/// Invariants of the integer parameters of predicates: bounds, linear relations and congruences. They are found by abstract
/// interpretation of the clauses over <see cref="Region"/>s, with widening, and the kernel checks them before a proof may use them.
/// </summary>
internal sealed class InvariantInference : IInvariants
{
    private readonly Signature signature;
    private readonly Sorts sorts;
    private readonly Granularity granularity;
    private readonly Meter meter;
    private readonly SearchLimits limits;
    private readonly Dictionary<Symbol, Region[]> regions = [];
    private readonly Dictionary<Symbol, Comparison[]> hulls = [];

    // For each region of a predicate, what its points satisfy.
    private readonly Dictionary<Symbol, Comparison[][]> guards = [];

    /// <remarks>The <paramref name="known"/> invariants, of some first predicates of the signature, are taken over.</remarks>
    public InvariantInference(
        Signature signature, Sorts sorts, Granularity granularity, Meter meter, SearchLimits limits, InvariantInference? known = null)
    {
        (this.signature, this.sorts, this.granularity, this.meter, this.limits) = (signature, sorts, granularity, meter, limits);
        var order = signature.Reached(signature.Symbols);
        order.ForEach(symbol => guards[symbol] = Guards(symbol));
        order.ForEach(symbol => regions[symbol] = guards[symbol].Convert(_ => Region.Empty));
        order.FindAll(symbol => known?.signature.Defines(symbol) == true).ForEach(symbol => regions[symbol] = known![symbol]);
        order.RemoveAll(symbol => known?.signature.Defines(symbol) == true);
        var growths = order.ToDictionary(symbol => symbol, _ => 0);
        for (var grew = true; grew;)
        {
            grew = false;
            foreach (var symbol in order)
            {
                var (before, after) = (regions[symbol], Step(symbol));
                if (!before.Zip(after, (old, next) => old.Contains(next, meter)).All(isKept => isKept))
                {
                    var widens = ++growths[symbol] > limits.JoinsBeforeWidening;
                    regions[symbol] = [.. before.Zip(
                        after, (old, next) => widens ? old.Widen(next, Hints(symbol), meter) : old.Join(next, meter))];
                    grew = true;
                }
            }
        }
    }

    /// <summary>
    /// The regions of a predicate, on its parameters. By emptiness, the first is for the empty heap. Nothing is known of a later
    /// condition.
    /// </summary>
    public Region[] this[Symbol symbol] => regions.GetValueOrDefault(symbol) ?? [Region.All];

    /// <summary>A region as a formula, with an existential for the quotient of each congruence.</summary>
    public static Clause AsClause(Region region) =>
        new(new(
            [],
            [],
            [.. region.Constraints, .. region.Congruences.Select((congruence, i) => congruence.With(TermId.Existential(i)))]));

    /// <summary>The cases of a predicate's invariant. There is none if it has no unfolding.</summary>
    public Clause[] CasesOf(Symbol symbol) => this[symbol].Keep(region => !region.IsEmpty).Convert(AsClause);

    /// <summary>The parameters that the regions speak of.</summary>
    private TermId[] Variables(Symbol symbol)
    {
        var arity = signature[symbol].Arity;
        var integers = TermId.Range(1, arity).Keep(parameter => sorts.IsInteger(symbol, arity, parameter.Code - 1));
        return [.. integers.Take(limits.MostInvariantVariables), .. TermId.Range(arity + 1, granularity == Granularity.WithCells ? 1 : 0)];
    }

    /// <summary>What the clauses themselves say of the parameters is worth keeping.</summary>
    private IEnumerable<Comparison> Hints(Symbol symbol) =>
        signature[symbol].Clauses.SelectMany(clause => clause.Body.Comparisons).Where(comparison => comparison.Linear.Lowest == 0)
            .Concat(guards[symbol].SelectMany(guard => guard).Distinct());

    private Comparison[][] Guards(Symbol symbol)
    {
        var values =
            from clause in granularity == Granularity.ByBaseValues ? signature[symbol].Clauses : []
            where !clause.Body.Atoms.Any(atom => atom.IsCall && signature.Reaches(atom.Symbol, symbol))
            from fact in clause.Body.Comparisons
            where fact is { Sign: Sign.Zero, Linear.Parts: [{ Term.IsFree: true }] }
            select fact;
        Comparison[][] all = granularity == Granularity.ByEmptiness ? [[], []] : [[]];
        foreach (var value in values.DistinctBy(fact => fact.Linear.Highest).Take(limits.MostPartitionedParameters))
        {
            Comparison[] sides = [value, (value.Linear - 1).NonNegative(), (-value.Linear - 1).NonNegative()];
            all = all.Gather(guard => sides.Convert<Comparison, Comparison[]>(side => [.. guard, side]));
        }

        return all;
    }

    /// <summary>What the call of a condition implies. That is no invariant of its own, since its one clause does not say so.</summary>
    private Comparison[] Hull(Atom call)
    {
        if (!hulls.TryGetValue(call.Symbol, out var hull))
        {
            hulls[call.Symbol] = hull = ConditionHull.Of(signature[call.Symbol].Condition!, Variables(call.Symbol).Keep(IsArgument), meter);
        }

        bool IsArgument(TermId parameter) => parameter.Code <= call.Args.Length;
        return hull.Convert(bound => bound.Map(Clause.Binding(call.Args, [])));
    }

    /// <summary>What the clauses give from the present regions of their calls.</summary>
    private Region[] Step(Symbol symbol)
    {
        var (arity, variables) = (signature[symbol].Arity, Variables(symbol));
        var result = regions[symbol].Convert(_ => Region.Empty);
        foreach (var clause in signature[symbol].Clauses)
        {
            var body = clause.Instance(TermId.Range(1, arity), TermId.Range(arity + 2, clause.Locals));
            var own = VariableSorts.AllLocations.With(body.Star(new Atom(symbol, TermId.Range(1, arity))), sorts);
            Comparison[] stated = [.. own.Arithmetic(body), .. body.Atoms.Keep(signature.IsCondition).Gather(Hull)];
            foreach (var (constraints, hasCells) in Combinations(body, [.. stated], arity + 2 + clause.Locals, TermId.Free(arity + 1)))
            {
                var found = Region.Of(constraints, variables, meter);
                for (var at = 0; at < result.Length && !found.IsEmpty; at++)
                {
                    var isElsewhere = granularity == Granularity.ByEmptiness && hasCells == (at == 0);
                    var part = guards[symbol][at] is [_, ..] guard ? Region.Of([.. constraints, .. guard], variables, meter) : found;
                    result[at] = isElsewhere ? result[at] : result[at].Join(part, meter);
                }
            }
        }

        return result;
    }

    /// <summary>
    /// The clause's constraints with a region for each call, and whether that unfolding has cells, if that is known.
    /// </summary>
    private List<(List<Comparison> Constraints, bool? HasCells)> Combinations(
        Formula body, List<Comparison> own, int unused, TermId cells)
    {
        List<(List<Comparison> Constraints, bool? HasCells)> all = [(own, body.Atoms.Any(atom => atom.IsCell))];
        var total = Linear.Of(body.Atoms.Count(atom => atom.IsCell));
        foreach (var call in body.Atoms.Where(atom => atom.IsCall && !signature.IsCondition(atom)))
        {
            meter.Tick(all.Count);
            var size = TermId.Free(unused++);
            total += Linear.Of(size);
            var options = regions[call.Symbol].Index().Where(option => !option.Item.IsEmpty).ToList();
            var instances = options.ConvertAll(option =>
            {
                var clause = AsClause(option.Item);
                return (Facts: clause.Instance([.. call.Args, size],
                    TermId.Range((unused += clause.Locals) - clause.Locals, clause.Locals)).Comparisons,
                    HasCells: option.Index == 1);
            });
            all = all.Count * instances.Count > limits.MostInvariantCombinations
                ? all.ConvertAll(done => (done.Constraints, done.HasCells == true ? true : (bool?)null))
                : [.. all.SelectMany(
                    _ => instances,
                    (done, next) => ((List<Comparison>)[.. done.Constraints, .. next.Facts], done.HasCells | next.HasCells))];
        }

        all.ForEach(done =>
            done.Constraints.AddRange(granularity == Granularity.WithCells ? [Comparison.Equal(Linear.Of(cells), total)] : []));
        return all;
    }
}
