using System.Collections.Immutable;
using Cslid.Core.Kernel;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>
/// A greedy heuristic for an antecedent with many calls. In one pass, each call gets the first small unfolding that the facts near it
/// allow. The solver sees all the facts only at the end.
/// </summary>
internal sealed class GreedyUnfolding(
    SizedDefinitions definitions, SizedClause antecedent, CountermodelRefinement refinement, Meter meter)
{
    private int tries;

    /// <param name="prefersCells">Whether each call is to have a cell if it can, rather than as few as it can.</param>
    /// <param name="varies">Whether other values may be tried than the first that fit.</param>
    public Finding? Find(bool prefersCells, bool varies)
    {
        var (unfolding, known) = (new PartialUnfolding(definitions, meter), new LocalFactStore(meter));
        if (!unfolding.Unfold(unfolding.Root, antecedent))
        {
            return null;
        }

        known.Add(unfolding.Arithmetic());
        foreach (var call in unfolding.Root.Children)
        {
            (var near, tries) = (known.Near(call.Args, definitions.Limits.GreedyFacts), definitions.Limits.GreedyTries);
            if (Fill(unfolding, [call], near, prefersCells) is not { } facts)
            {
                return null;
            }

            known.Add(facts.Skip(near.Count));
        }

        return Solver.Satisfy(unfolding.Arithmetic(), meter) is { } values
            ? refinement.Find(unfolding, variable => values[variable], varies)
            : null;
    }

    /// <summary>The facts, with those of an unfolding of all the pending calls.</summary>
    private List<Comparison>? Fill(
        PartialUnfolding unfolding, ImmutableArray<CallNode> pending, List<Comparison> facts, bool prefersCells)
    {
        if (pending.IsEmpty)
        {
            return facts;
        }

        var (node, mark) = (pending[0], unfolding.Now);
        foreach (var clause in definitions[node.Symbol]
            .OrderBy(clause => prefersCells && clause.Cells.Length == 0)
            .ThenBy(clause => clause.Calls.Length))
        {
            if (tries-- > 0 && unfolding.Unfold(node, clause))
            {
                List<Comparison> more = [.. facts, .. clause.Arithmetic.Select(fact => fact.Map(node.VariableOf))];
                if (Solver.Satisfy(more, meter) is not null
                    && Fill(unfolding, [.. node.Children, .. pending[1..]], more, false) is { } all)
                {
                    return all;
                }
            }

            unfolding.Undo(mark);
        }

        return null;
    }
}
