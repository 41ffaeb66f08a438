using System.Collections.Immutable;
using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Bags;

/// <summary>
/// Finds terms for the existentials that are bags, by solving the facts that have them. The caller checks each solution.
/// </summary>
internal sealed class BagEquations(IEnumerable<CircuitCall> conditions, Meter meter)
{
    private readonly (BagAtom Fact, bool IsCertain)[] facts = [.. conditions.SelectMany(call => call.Facts())];

    /// <summary>The values that equations force, each on free variables alone.</summary>
    public Dictionary<TermId, BagTerm> Forced()
    {
        var solved = new Dictionary<TermId, BagTerm>();
        while (NextForced(solved.ContainsKey) is var (unknown, term))
        {
            solved[unknown] = term.Replace(solved.GetValueOrDefault);
        }

        return solved;
    }

    /// <summary>Ways to give each of the unknowns a term, on free variables and earlier unknowns. The likeliest come first.</summary>
    /// <param name="unknowns">The existentials, which are all bags.</param>
    /// <param name="spares">Bags to try for one of which no fact tells.</param>
    public IEnumerable<ImmutableList<(TermId Unknown, BagTerm Term)>> Solutions(TermId[] unknowns, TermId[] spares) =>
        Solutions([], unknowns, [BagTerm.Empty, .. spares.Select(BagTerm.Of)]);

    /// <summary>Terms for the one unknown of a side, under which it may equal a value. Through sums alone there is no other.</summary>
    private static IEnumerable<BagTerm> Isolated(BagTerm side, TermId unknown, BagTerm value)
    {
        if (side is not BagTerm.Joined(var @operator, var left, var right))
        {
            return side.AsVariable() == unknown ? [value] : [];
        }

        var (own, other) = left.Variables().Has(unknown) ? (left, right) : (right, left);
        BagTerm[] values = @operator switch
        {
            BagOperator.Sum => [new BagTerm.Joined(BagOperator.Difference, value, other)],
            BagOperator.Union => [new BagTerm.Joined(BagOperator.Difference, value, other), value],
            BagOperator.Difference when own == left => [new BagTerm.Joined(BagOperator.Sum, value, other), value],
            BagOperator.Difference => [new BagTerm.Joined(BagOperator.Difference, other, value)],
            _ => [value],
        };
        return values.SelectMany(one => Isolated(own, unknown, one));
    }

    /// <summary>How many sums stand above the unknown, if nothing else does.</summary>
    private static int? DepthInSums(BagTerm side, TermId unknown) =>
        side is BagTerm.Joined(BagOperator.Sum, var left, var right) ? 1 + (DepthInSums(left, unknown) ?? DepthInSums(right, unknown))
        : side.AsVariable() == unknown ? 0
        : null;

    private IEnumerable<ImmutableList<(TermId Unknown, BagTerm Term)>> Solutions(
        ImmutableList<(TermId Unknown, BagTerm Term)> solved, TermId[] unknowns, BagTerm[] spares)
    {
        meter.Descend();
        var done = solved.Select(one => one.Unknown).ToHashSet();
        while (NextForced(done.Contains) is { } next)
        {
            solved = solved.Add(next);
            done.Add(next.Unknown);
        }

        if (unknowns.Keep(unknown => !done.Contains(unknown)) is not [var first, ..])
        {
            return [solved];
        }

        var suggested = from one in WithOneUnknown(done.Contains)
                        where !one.Fact.IsOrder
                        from term in Isolated(one.Side, one.Unknown, one.Other)
                        select (one.Unknown, term);
        return suggested.Concat(spares.Select(spare => (first, spare)))
            .SelectMany(next => Solutions(solved.Add(next), unknowns, spares));
    }

    /// <summary>An equation that defines its unknown goes before one that needs a difference.</summary>
    private (TermId Unknown, BagTerm Term)? NextForced(Func<TermId, bool> isSolved)
    {
        var forced = from one in WithOneUnknown(isSolved)
                     where one.IsCertain && one.Fact.Relation == BagRelation.Equal
                     let depth = DepthInSums(one.Side, one.Unknown)
                     where depth is not null
                     orderby depth > 0
                     select ((TermId, BagTerm)?)(one.Unknown, Isolated(one.Side, one.Unknown, one.Other).First());
        return forced.FirstOrDefault();
    }

    private IEnumerable<(BagAtom Fact, bool IsCertain, TermId Unknown, BagTerm Side, BagTerm Other)> WithOneUnknown(
        Func<TermId, bool> isSolved)
    {
        meter.Scan(8 * facts.Length);
        TermId[] Open(BagTerm side) => side.Variables().Keep(variable => variable.IsBound && !isSolved(variable));
        foreach (var (fact, isCertain) in facts)
        {
            var (left, right) = (Open(fact.Left), Open(fact.Right));
            if (left.Then(right) is [var unknown])
            {
                yield return left.Length > 0
                    ? (fact, isCertain, unknown, fact.Left, fact.Right)
                    : (fact, isCertain, unknown, fact.Right, fact.Left);
            }
        }
    }
}
