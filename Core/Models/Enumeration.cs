using System.Collections.Immutable;
using Cslid.Core.Kernel;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>
/// Bounded model finding: tries all the unfoldings of an antecedent, by increasing size. When it is cut short, it resumes where it
/// was.
/// </summary>
internal sealed class Enumeration(SizedDefinitions definitions, SizedClause antecedent, CountermodelRefinement refinement, Meter meter)
{
    private int size = antecedent.Weight;

    // Of the unfoldings of this size, how many are settled, and how many the present pass has met.
    private int settled;
    private int met;

    public bool IsOver => size > antecedent.Weight + definitions.Limits.MostEnumeratedSize;

    /// <param name="invariants">Invariants with sizes, if they are known yet.</param>
    /// <param name="stepLimit">The steps to spend on one unfolding.</param>
    public Finding? Continue(CallInvariants? invariants, long stepLimit)
    {
        var unfolding = new PartialUnfolding(definitions, meter);
        size = unfolding.Unfold(unfolding.Root, antecedent) ? size : int.MaxValue;
        for (; !IsOver; (size, settled) = (size + 1, 0))
        {
            met = 0;
            if (Complete(unfolding, [.. unfolding.Root.Children], size - antecedent.Weight, invariants, stepLimit) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Unfolds the pending calls to exactly the size that is left.</summary>
    private Finding? Complete(
        PartialUnfolding unfolding, ImmutableArray<CallNode> pending, int left, CallInvariants? invariants, long stepLimit)
    {
        meter.Descend();
        if (pending.IsEmpty)
        {
            return left == 0 && Values(unfolding, pending, left, invariants) is { } values && met++ >= settled
                ? Settle(unfolding, values, stepLimit)
                : null;
        }

        if (pending.Count(node => !MayWeighNothing(unfolding, node)) > left || Values(unfolding, pending, left, invariants) is null)
        {
            return null;
        }

        var (mark, found) = (unfolding.Now, null as Finding);
        foreach (var clause in definitions[pending[0].Symbol])
        {
            if (found is null && clause.Weight <= left && unfolding.Unfold(pending[0], clause))
            {
                found = Complete(unfolding, [.. pending[0].Children, .. pending[1..]], left - clause.Weight, invariants, stepLimit);
            }

            unfolding.Undo(mark);
        }

        return found;
    }

    private Finding? Settle(PartialUnfolding unfolding, Valuation values, long stepLimit)
    {
        var found = meter.Until(meter.Steps + stepLimit, () => refinement.Find(unfolding, variable => values[variable], varies: true));
        settled++;
        return found;
    }

    private bool MayWeighNothing(PartialUnfolding unfolding, CallNode node)
    {
        var mark = unfolding.Now;
        return definitions[node.Symbol].Any(clause =>
        {
            var fits = clause.Weight == 0 && unfolding.Unfold(node, clause);
            unfolding.Undo(mark);
            return fits;
        });
    }

    private Valuation? Values(PartialUnfolding unfolding, ImmutableArray<CallNode> pending, int left, CallInvariants? invariants)
    {
        var facts = unfolding.Arithmetic();
        if (invariants is not null && !pending.IsEmpty)
        {
            facts.AddRange(pending.SelectMany(node => invariants.Hull(node.Call, unfolding.NewInteger)));
            facts.Add(Comparison.Equal(pending.Aggregate(Linear.Of(0), (sum, node) => sum + Linear.Of(node.Args[^1])),
                Linear.Of(left)));
        }

        return Solver.Satisfy(facts, meter);
    }
}
