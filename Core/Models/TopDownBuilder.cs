using System.Numerics;
using Cslid.Core.Common;

namespace Cslid.Core.Models;

/// <summary>
/// Completes an unfolding depth first, with a value for every integer. Backtracking is bounded, so it takes linear time.
/// </summary>
internal static class TopDownBuilder
{
    private const int MostVariables = TermId.Limit / 4 * 3;

    /// <summary>Starts where only the antecedent is unfolded, and gives the value of each variable.</summary>
    public static List<BigInteger>? Complete(PartialUnfolding unfolding, ModelSeed seed, ValueSelector selector, Meter meter)
    {
        selector.Reset();
        List<BigInteger> values = [.. seed.Values];
        var path = new Stack<(Worklist Pending, PartialUnfolding.Checkpoint Mark, int Next)>();
        var (node, tops) = (unfolding.Root, unfolding.Root.Children);
        var (pending, next, deadEnds) = (Push(tops, null), 0, 0);
        Func<TermId, BigInteger> parameter = term => values[node.VariableOf(term).Code];
        while (pending is not null)
        {
            node = pending.Node;
            var (cases, mark, given) =
                (selector[node.Symbol], unfolding.Now, path.Count < tops.Length ? seed.Clauses[path.Count] : null);
            BigInteger[]? locals = null;
            for (; locals is null && next < cases.Length; next++)
            {
                meter.Tick();
                locals = given is null || given == cases[next].Clause ? cases[next].Locals(parameter) : null;
                if (locals is not null && !unfolding.Unfold(node, cases[next].Clause))
                {
                    unfolding.Undo(mark);
                    locals = null;
                }
            }

            if (locals is not null && unfolding.Count < MostVariables)
            {
                values.AddRange(locals.AsSpan(0, unfolding.Count - values.Count));
                path.Push((pending, mark, next));

                // The whole seed comes first, so that no choice below it takes a location that it needs.
                next = 0;
                pending =
                    path.Count < tops.Length ? pending.Rest
                    : path.Count == tops.Length ? Push([.. tops.SelectMany(top => top.Children)], null)
                    : Push(node.Children, pending.Rest);
            }
            else if (path.Count > 0 && ++deadEnds < SearchLimits.MostDeadEnds)
            {
                (pending, mark, next) = path.Pop();
                unfolding.Undo(mark);
                values.RemoveRange(unfolding.Count, values.Count - unfolding.Count);
            }
            else
            {
                return null;
            }
        }

        return values;
    }

    private static Worklist? Push(CallNode[] nodes, Worklist? rest)
    {
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            rest = new(nodes[i], rest);
        }

        return rest;
    }

    private sealed record Worklist(CallNode Node, Worklist? Rest);
}
