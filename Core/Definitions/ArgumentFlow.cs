using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// Constant propagation through the definitions, which tells the arguments that a hole can have. In <c>ls(y, w) -* ls(x, z)</c>,
/// every unfolding makes <c>w</c> the same as <c>z</c>.
/// </summary>
internal static class ArgumentFlow
{
    /// <summary>
    /// The arguments of a predicate that the head reaches, as nil or parameters of the head. One that varies has no term.
    /// </summary>
    public static TermId?[] Between(Signature signature, Symbol head, Symbol hole)
    {
        var (flows, pending) = (new Dictionary<Symbol, TermId?[]>(), new Stack<(Symbol Symbol, TermId?[] Args)>());
        pending.Push((head, TermId.Range(1, signature[head].Arity).Convert(term => (TermId?)term)));
        while (pending.TryPop(out var next))
        {
            var before = flows.GetValueOrDefault(next.Symbol);
            var args = before is null ? next.Args : [.. before.Zip(next.Args, (a, b) => a == b ? a : null)];
            if (before?.SequenceEqual(args) == true)
            {
                continue;
            }

            flows[next.Symbol] = args;
            var atoms = signature[next.Symbol].Clauses.SelectMany(clause => clause.Body.Atoms);
            foreach (var call in atoms.Where(atom => atom.IsCall && signature.Reaches(atom.Symbol, hole)))
            {
                pending.Push((call.Symbol, call.Args.Convert(term => term.IsFree ? args[term.Code - 1] : term.IsNil ? term : null)));
            }
        }

        return flows.GetValueOrDefault(hole) ?? throw new ArgumentException("The head does not reach the hole.");
    }

    public static bool IsRecursive(this Signature signature, Symbol symbol) =>
        signature.CalleesOf(symbol).Any(callee => signature.Reaches(callee, symbol));
}
