using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Analysis;

/// <summary>
/// Which arguments a hole can have: in <c>ls(y, w) -* ls(x, z)</c>, every unfolding makes <c>w</c> the same as <c>z</c>.
/// </summary>
internal static class ArgumentFlow
{
    /// <summary>
    /// For each predicate that the head reaches, its arguments as nil or parameters of the head. One that varies has no term.
    /// </summary>
    public static TermId?[]?[] From(Signature signature, Symbol head)
    {
        var (flows, pending) = (new TermId?[]?[signature.Predicates.Length], new Stack<(Symbol Symbol, TermId?[] Args)>());
        pending.Push((head, TermId.Range(1, signature[head].Arity).Convert(term => (TermId?)term)));
        while (pending.TryPop(out var next))
        {
            var before = flows[next.Symbol.Index];
            var args = before is null ? next.Args : [.. before.Zip(next.Args, (a, b) => a == b ? a : null)];
            if (before?.SequenceEqual(args) == true)
            {
                continue;
            }

            flows[next.Symbol.Index] = args;
            foreach (var call in signature[next.Symbol].Clauses.SelectMany(clause => clause.Body.Atoms).Where(atom => atom.IsCall))
            {
                pending.Push((call.Symbol, call.Args.Convert(term => term.IsFree ? args[term.Code - 1] : term.IsNil ? term : null)));
            }
        }

        return flows;
    }

    public static bool IsRecursive(this Signature signature, Symbol symbol) =>
        signature[symbol].Callees.Any(callee => signature.Reaches(callee, symbol));
}
