using System.Collections.Immutable;
using Cslid.Core.Arithmetic;
using Cslid.Core.Kernel;

namespace Cslid.Core.Search.Witnesses;

/// <summary>
/// Unfolds an antecedent with many calls in one pass. Each call gets the first small unfolding that the facts near it allow,
/// and the solver sees the whole draft only at the end.
/// </summary>
internal sealed class Sweep(Cookbook book, Recipe antecedent, Defeat defeat, Meter meter)
{
    private const int NearFacts = 8;
    private const int MostTries = 48;

    private int tries;

    /// <param name="isRoomy">Whether each call is to have a cell if it can, rather than as few as it can.</param>
    /// <param name="varies">Whether other values may be tried than the first that fit.</param>
    public Finding? Find(bool isRoomy, bool varies)
    {
        var (draft, known) = (new Draft(book, meter), new Knowledge(meter));
        if (!draft.Unfold(draft.Root, antecedent))
        {
            return null;
        }

        known.Add(draft.Arithmetic());
        foreach (var call in draft.Root.Children)
        {
            (var near, tries) = (known.Near(call.Args, NearFacts), MostTries);
            if (Fill(draft, [call], near, isRoomy) is not { } facts)
            {
                return null;
            }

            known.Add(facts.Skip(near.Count));
        }

        return Solver.Satisfy(draft.Arithmetic(), meter) is { } values
            ? defeat.Find(draft, variable => values[variable], varies)
            : null;
    }

    /// <summary>The facts, with those of an unfolding of all the pending calls.</summary>
    private List<Comparison>? Fill(Draft draft, ImmutableArray<Draft.Node> pending, List<Comparison> facts, bool isRoomy)
    {
        if (pending.IsEmpty)
        {
            return facts;
        }

        var (node, mark) = (pending[0], draft.Now);
        foreach (var recipe in book[node.Symbol]
            .OrderBy(recipe => isRoomy && recipe.Cells.Length == 0)
            .ThenBy(recipe => recipe.Calls.Length))
        {
            if (tries-- > 0 && draft.Unfold(node, recipe))
            {
                List<Comparison> more = [.. facts, .. recipe.Arithmetic.Select(fact => fact.Map(node.VariableOf))];
                if (Solver.Satisfy(more, meter) is not null
                    && Fill(draft, [.. node.Children, .. pending[1..]], more, false) is { } all)
                {
                    return all;
                }
            }

            draft.Undo(mark);
        }

        return null;
    }
}
