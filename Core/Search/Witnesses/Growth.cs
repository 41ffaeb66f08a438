using System.Numerics;

namespace Cslid.Core.Search.Witnesses;

/// <summary>Completes a draft from the top down, with a value for every integer, in time linear in its size.</summary>
internal static class Growth
{
    /// <summary>Locations, and invariants that promise too much, lead to dead ends. After so many the values are to blame.</summary>
    private const int MostDeadEnds = 400;

    private const int MostVariables = TermId.Limit / 4 * 3;

    /// <summary>Completes a draft in which only the antecedent is unfolded, and gives the value of each variable.</summary>
    public static List<BigInteger>? Complete(Draft draft, Opening opening, Planner planner, Meter meter)
    {
        planner.Reset();
        List<BigInteger> values = [.. opening.Values];
        var (path, deadEnds, tops) = (new Stack<(Pending Pending, Draft.Mark Mark, int Next)>(), 0, draft.Root.Children);
        var (pending, next) = (Push(tops, null), 0);
        var node = draft.Root;
        Func<TermId, BigInteger> parameter = term => values[node.VariableOf(term).Code];
        while (pending is not null)
        {
            node = pending.Node;
            var (variants, mark, given) =
                (planner[node.Symbol], draft.Now, path.Count < tops.Length ? opening.Recipes[path.Count] : null);
            BigInteger[]? locals = null;
            for (; locals is null && next < variants.Length; next++)
            {
                meter.Tick();
                locals = given is null || given == variants[next].Recipe ? variants[next].Locals(parameter) : null;
                if (locals is not null && !draft.Unfold(node, variants[next].Recipe))
                {
                    draft.Undo(mark);
                    locals = null;
                }
            }

            if (locals is not null && draft.Count < MostVariables)
            {
                values.AddRange(locals.AsSpan(0, draft.Count - values.Count));
                path.Push((pending, mark, next));

                // The whole opening comes first, so that no choice below it takes a location that it needs.
                next = 0;
                pending =
                    path.Count < tops.Length ? pending.Rest
                    : path.Count == tops.Length ? Push([.. tops.SelectMany(top => top.Children)], null)
                    : Push(node.Children, pending.Rest);
            }
            else if (path.Count > 0 && ++deadEnds < MostDeadEnds)
            {
                (pending, mark, next) = path.Pop();
                draft.Undo(mark);
                values.RemoveRange(draft.Count, values.Count - draft.Count);
            }
            else
            {
                return null;
            }
        }

        return values;
    }

    private static Pending? Push(Draft.Node[] nodes, Pending? rest)
    {
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            rest = new(nodes[i], rest);
        }

        return rest;
    }

    private sealed record Pending(Draft.Node Node, Pending? Rest);
}
