using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Analysis;

/// <summary>
/// Which arguments a hole can have: in <c>ls(y, w) -* ls(x, z)</c>, every unfolding makes <c>w</c> the same as <c>z</c>.
/// </summary>
internal static class ArgumentFlow
{
    /// <summary>The argument is not the same parameter, or nil, in every unfolding.</summary>
    public const int Varies = -1;

    /// <summary>For each predicate that the head reaches, its arguments as parameters of the head.</summary>
    public static int[]?[] From(Signature signature, int head)
    {
        var (flows, pending) = (new int[]?[signature.Predicates.Length], new Stack<(int Symbol, int[] Args)>());
        pending.Push((head, Terms.Range(1, signature[head].Arity)));
        while (pending.TryPop(out var next))
        {
            var args = flows[next.Symbol] is { } before ? [.. before.Zip(next.Args, (a, b) => a == b ? a : Varies)] : next.Args;
            if (flows[next.Symbol]?.SequenceEqual(args) == true)
            {
                continue;
            }

            flows[next.Symbol] = args;
            foreach (
                var call in signature[next.Symbol].Clauses.SelectMany(clause => clause.Body.Atoms).Where(atom => !atom.IsCell)
            )
            {
                pending.Push((call.Symbol, Terms.Map(call.Args, term => term > 0 ? args[term - 1]
                            : term < 0 ? Varies
                            : Terms.Nil)));
            }
        }

        return flows;
    }
}
