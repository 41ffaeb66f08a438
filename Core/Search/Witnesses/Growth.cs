using System.Numerics;
using Cslid.Core.Arithmetic;

namespace Cslid.Core.Search.Witnesses;

/// <summary>Completes a draft from the top down, with a value for every integer, in time linear in its size.</summary>
internal static class Growth
{
    /// <summary>Locations, and invariants that promise too much, lead to dead ends. After so many the values are to blame.</summary>
    private const int MostDeadEnds = 400;

    private const int MostVariables = TermId.Limit / 4 * 3;

    /// <summary>The value of each variable of the completed draft, given those of the variables that it has now.</summary>
    public static List<BigInteger>? Complete(Draft draft, IEnumerable<Draft.Node> calls, Valuation start, Planner planner, Meter meter)
    {
        List<BigInteger> values = [.. TermId.UpTo(draft.Count - 1).Convert(variable => start[variable])];
        var (path, deadEnds) = (new Stack<(Pending Pending, Draft.Mark Mark, int Next)>(), 0);
        var (pending, next) = (Push([.. calls], null), 0);
        while (pending is not null)
        {
            var (node, mark) = (pending.Node, draft.Now);
            var variants = planner[node.Symbol];
            Func<TermId, BigInteger> parameter = term => values[node.VariableOf(term).Code];
            BigInteger[]? locals = null;
            for (; locals is null && next < variants.Length; next++)
            {
                meter.Tick();
                locals = variants[next].Locals(parameter);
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
                (pending, next) = (Push(node.Children, pending.Rest), 0);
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
