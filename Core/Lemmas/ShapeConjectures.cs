using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Lemmas;

/// <summary>Entailments about unrooted predicates that may hold, and that would help if they did.</summary>
internal static class ShapeConjectures
{
    /// <summary>Both inclusions between two predicates on the same arguments.</summary>
    public static Sequent[] Inclusions(Signature signature, Symbol one, Symbol other)
    {
        Formula Of(Symbol symbol) => new([new(symbol, TermId.Range(1, signature[symbol].Arity))], []);
        return [new(Of(one), [Of(other)]), new(Of(other), [Of(one)])];
    }

    /// <summary>
    /// The predicate composed with itself: one call ends where the next begins, at one parameter or, as in a doubly linked
    /// list, at two. At each joint one of the parameters changes along the recursion.
    /// </summary>
    public static IEnumerable<Sequent> Compositions(Roots roots, Symbol symbol)
    {
        var (arity, flow) = (roots.Signature[symbol].Arity, roots.Flow(symbol, symbol));
        var positions = Arrays.Range(0, arity > SearchLimits.LargestComposedArity ? 0 : arity);
        var joints = (
            from end in positions
            from start in positions
            where start != end && (flow[start] is null || flow[end] is null)
            select new[] { end, start }
        ).ToList();
        var doubles = joints.SelectMany(
            (one, i) => joints.Skip(i + 1).Where(other => !one.Intersect(other).Any()).Select(other => new[] { one, other })
        );
        return joints
            .Select(joint => new[] { joint })
            .Concat(doubles)
            .Select(chosen =>
            {
                Atom Half(int side) =>
                    new(
                        symbol,
                        positions.Convert(p =>
                            TermId.Free(Array.FindIndex(chosen, joint => joint[side] == p) is >= 0 and var i ? arity + 1 + i : p + 1)
                        )
                    );
                return new Sequent(new([Half(0), Half(1)], []), [new([new(symbol, TermId.Range(1, arity))], [])]);
            });
    }
}
