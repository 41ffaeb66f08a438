using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Bags;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Definitions;

/// <summary>
/// Invariants of the parameters that are bags: bounds, order, inclusion, membership, sums, and that there are no repeats. It begins
/// with every such fact, and drops those that a clause does not preserve, as Houdini does. The kernel checks them before a proof may
/// use them.
/// </summary>
internal sealed class BagInvariants
{
    private readonly Signature signature;
    private readonly Sorts sorts;
    private readonly Meter meter;
    private readonly Dictionary<Symbol, Consequences> facts = [];

    public BagInvariants(Signature signature, Sorts sorts, Symbol[] symbols, Meter meter)
    {
        (this.signature, this.sorts, this.meter) = (signature, sorts, meter);
        var order = signature.Reached(symbols).FindAll(symbol => signature[symbol].Condition is null);
        order.ForEach(symbol => facts[symbol] = Candidates(symbol));
        while (order.FindAll(Shrinks).Count > 0) { }
    }

    public IEnumerable<Symbol> Symbols => facts.Keys;

    /// <summary>What holds of a predicate's parameters. A fact that another one gives is left out.</summary>
    public CircuitCall[] this[Symbol symbol]
    {
        get
        {
            var kept = Calls(facts[symbol]).ToList();
            foreach (var fact in Enumerable.Reverse(kept).ToArray())
            {
                var others = new Conjunction([], [.. kept.Where(other => !ReferenceEquals(other, fact))]);
                kept = new Consequences([fact]).Follow(others, Linear.Of, meter) ? [.. others.Conditions] : kept;
            }

            return [.. kept];
        }
    }

    private static CircuitCall[] Calls(Consequences known) =>
        [.. known.Hull.Equations.Select(equation => BagTemplates.Equal(equation.Left, equation.Right)), .. known.Conditions];

    private bool Shrinks(Symbol symbol)
    {
        var (before, arity) = (facts[symbol], signature[symbol].Arity);
        foreach (var clause in signature[symbol].Clauses.OrderBy(clause => clause.Body.Atoms.Length))
        {
            var body = clause.Instance(TermId.Range(1, arity), TermId.Range(arity + 1, clause.Locals));
            var own = signature.PurePart(IntegerRules.WithoutHeap(signature, body));
            var given = from call in body.Atoms
                        where facts.ContainsKey(call.Symbol)
                        from fact in Calls(facts[call.Symbol])
                        select fact.Substitute(parameter => Linear.Of(call.Args[parameter.Code - 1]));
            facts[symbol] = facts[symbol].Following(own with { Conditions = [.. own.Conditions, .. given] }, Linear.Of, meter);
        }

        return !ReferenceEquals(facts[symbol], before);
    }

    /// <summary>The stronger of two come first.</summary>
    private Consequences Candidates(Symbol symbol)
    {
        var head = new Atom(symbol, TermId.Range(1, signature[symbol].Arity));
        var bags = head.Args.Keep(parameter => sorts.IsBag(head, parameter.Code - 1));
        var (ordered, others) = (bags.Keep(bag => sorts.HasIntegerMembers(head, bag.Code - 1)), head.Args.Keep(one => !bags.Has(one)));
        var integers = others.Keep(parameter => sorts.IsInteger(head, parameter.Code - 1));
        var pairs = bags.SelectMany(_ => bags, (one, other) => (One: one, Other: other))
            .Where(pair => pair.One != pair.Other && ordered.Has(pair.One) == ordered.Has(pair.Other)).ToList();
        Linear[] limits = [.. integers.Select(Linear.Of), .. Constants(symbol)];
        CircuitCall[] candidates =
        [
            .. ordered.SelectMany(bag => limits.SelectMany(limit => BagTemplates.Bounds(limit, bag))),
            .. pairs.Where(pair => ordered.Has(pair.One))
                .SelectMany(pair => BagTemplates.Orders(BagTerm.Of(pair.One), BagTerm.Of(pair.Other))),
            .. pairs.Select(pair => BagTemplates.Subset(pair.One, pair.Other)),
            .. bags.Select(BagTemplates.HasMembers),
            .. bags.Select(BagTemplates.IsSet),
            .. pairs.Select(pair => BagTemplates.KeepsSet(pair.One, pair.Other)),
            .. bags.SelectMany(bag => (ordered.Has(bag) ? integers : [.. others.Except(integers), TermId.Nil])
                .SelectMany(key => BagTemplates.Memberships(key, bag))),
        ];
        return new([], candidates, BagHull.Of(bags.Convert(BagTerm.Of)));
    }

    /// <summary>The constants that the clauses compare an existential with, which may bound all members.</summary>
    private IEnumerable<Linear> Constants(Symbol symbol) =>
        signature.Reached([symbol]).SelectMany(callee => signature[callee].Clauses).SelectMany(clause => clause.Body.Comparisons)
            .Where(fact => fact.Linear.Parts is [{ Term.IsBound: true }])
            .Select(fact => Linear.Of(-fact.Linear.Parts[0].Factor * fact.Linear.Constant))
            .Distinct().Take(SearchLimits.MostBagBounds);
}
