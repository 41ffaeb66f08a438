using System.Collections.Immutable;
using Cslid.Core.Arithmetic;
using Cslid.Core.Kernel;

namespace Cslid.Core.Search.Witnesses;

/// <summary>Tries the unfoldings of an antecedent by increasing size. When it is cut short, it goes on where it was.</summary>
internal sealed class Enumeration(Cookbook book, Recipe antecedent, Defeat defeat, Meter meter)
{
    /// <summary>Each step of an unfolding asks the solver about all of it, which is too slow for larger ones.</summary>
    private const int MostSize = 120;

    private int size = antecedent.Weight;

    // Of the unfoldings of this size, how many are settled, and how many the present pass has met.
    private int settled;
    private int met;

    public bool IsOver => size > antecedent.Weight + MostSize;

    /// <param name="outlook">Invariants with sizes, if they are known yet.</param>
    /// <param name="patience">The steps to spend on one unfolding.</param>
    public Finding? Continue(Outlook? outlook, long patience)
    {
        var draft = new Draft(book, meter);
        size = draft.Unfold(draft.Root, antecedent) ? size : int.MaxValue;
        for (; !IsOver; (size, settled) = (size + 1, 0))
        {
            met = 0;
            if (Complete(draft, [.. draft.Root.Children], size - antecedent.Weight, outlook, patience) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Unfolds the pending calls to exactly the size that is left.</summary>
    private Finding? Complete(Draft draft, ImmutableArray<Draft.Node> pending, int left, Outlook? outlook, long patience)
    {
        meter.Descend();
        if (pending.IsEmpty)
        {
            return left == 0 && Values(draft, pending, left, outlook) is { } values && met++ >= settled
                ? Settle(draft, values, patience)
                : null;
        }

        if (pending.Count(node => !MayWeighNothing(draft, node)) > left || Values(draft, pending, left, outlook) is null)
        {
            return null;
        }

        var (mark, found) = (draft.Now, null as Finding);
        foreach (var recipe in book[pending[0].Symbol])
        {
            if (found is null && recipe.Weight <= left && draft.Unfold(pending[0], recipe))
            {
                found = Complete(draft, [.. pending[0].Children, .. pending[1..]], left - recipe.Weight, outlook, patience);
            }

            draft.Undo(mark);
        }

        return found;
    }

    private Finding? Settle(Draft draft, Valuation values, long patience)
    {
        var found = meter.Until(meter.Steps + patience, () => defeat.Find(draft, variable => values[variable], varies: true));
        settled++;
        return found;
    }

    private bool MayWeighNothing(Draft draft, Draft.Node node)
    {
        var mark = draft.Now;
        return book[node.Symbol].Any(recipe =>
        {
            var fits = recipe.Weight == 0 && draft.Unfold(node, recipe);
            draft.Undo(mark);
            return fits;
        });
    }

    private Valuation? Values(Draft draft, ImmutableArray<Draft.Node> pending, int left, Outlook? outlook)
    {
        var facts = draft.Arithmetic();
        if (outlook is not null && !pending.IsEmpty)
        {
            facts.AddRange(pending.SelectMany(node => outlook.Hull(node.Call, draft.NewInteger)));
            facts.Add(Comparison.Equal(pending.Aggregate(Linear.Of(0), (sum, node) => sum + Linear.Of(node.Args[^1])),
                Linear.Of(left)));
        }

        return Solver.Satisfy(facts, meter);
    }
}
