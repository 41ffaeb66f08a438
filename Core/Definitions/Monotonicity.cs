using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>
/// Finds the integer parameters that are only bounds, such as the <c>lo</c> of a sorted list. A call stays true when such an argument
/// moves outwards. It is a greatest fixed point over the parameters that an argument is handed down to.
/// </summary>
internal static class Monotonicity
{
    /// <summary>1 if a greater argument makes the call stronger, as a lower bound does; -1 if a smaller one does; otherwise 0.</summary>
    public static int Direction(this SearchContext context, Atom atom, int position) =>
        !atom.IsCall || context.SortOf(atom, position) != Sort.Integer ? 0
        : IsBound(context.Signature, atom.Symbol, position, 1, []) ? 1
        : IsBound(context.Signature, atom.Symbol, position, -1, []) ? -1
        : 0;

    private static bool IsBound(Signature signature, Symbol symbol, int position, int direction, HashSet<(Symbol, int)> assumed)
    {
        var parameter = TermId.Free(position + 1);
        bool IsOnlyBounded(Comparison comparison) =>
            comparison.Linear.Parts.All(part =>
                part.Term != parameter || (comparison.Sign == Sign.NonNegative && part.Factor.Sign == -direction));
        bool IsHandedDown(Atom atom) =>
            Arrays.Range(0, atom.Args.Length).All(at =>
                atom.Args[at] != parameter || (atom.IsCall && IsBound(signature, atom.Symbol, at, direction, assumed)));
        return !assumed.Add((symbol, position))
            || signature[symbol].Clauses.All(clause =>
                !clause.Body.Pure.Any(literal => literal.Mentions(parameter))
                && clause.Body.Comparisons.All(IsOnlyBounded)
                && clause.Body.Atoms.All(IsHandedDown));
    }
}
