using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// A decision tree over one predicate's base pairs that grows as it is used: a large leaf splits on an equation that the
/// lookup at hand can answer. So it fits whichever parameters the clauses happen to know first.
/// </summary>
internal sealed class PairIndex
{
    private const int LeafSize = 8;
    private const int SampleSize = 16;

    private List<BasePairDerivation> leaf = [];
    private int splitAbove = LeafSize;
    private Literal equation;

    // For the pairs that assert the equation, that deny it, and that are silent.
    private PairIndex[]? branches;

    public void Add(BasePairDerivation derivation)
    {
        var node = this;
        while (node.branches is { } next)
        {
            node = next[
                derivation.Pair.Has(node.equation) ? 0
                : derivation.Pair.Has(node.equation.Negation) ? 1
                : 2
            ];
        }

        node.leaf.Add(derivation);
    }

    /// <summary>Adds every pair that the aliasing does not refute for these arguments, and perhaps others.</summary>
    public void Collect(Aliasing aliasing, TermId[] args, List<BasePairDerivation> found)
    {
        if (branches is null && leaf.Count > splitAbove)
        {
            Split(aliasing, args);
        }

        if (branches is null)
        {
            found.AddRange(leaf);
            return;
        }

        var answer = Answer(aliasing, args, equation);
        for (var branch = 0; branch < branches.Length; branch++)
        {
            if (branch == 2 || answer is null || answer == (branch == 0))
            {
                branches[branch].Collect(aliasing, args, found);
            }
        }
    }

    private static bool? Answer(Aliasing aliasing, TermId[] args, Literal equation)
    {
        var (a, b) = (args[equation.A.Code - 1], equation.B.IsNil ? TermId.Nil : args[equation.B.Code - 1]);
        return aliasing.AreEqual(a, b) ? true
            : aliasing.AreDistinct(a, b) ? false
            : null;
    }

    private void Split(Aliasing aliasing, TermId[] args)
    {
        var size = Math.Min(SampleSize, leaf.Count);
        var sample = Arrays.Range(0, size).Convert(i => leaf[(int)((long)i * leaf.Count / size)].Pair);
        var best = 0;
        foreach (var literal in (Literal[])[.. sample[0].Literals, .. sample[^1].Literals])
        {
            var candidate = Literal.Equal(literal.A, literal.B);
            if (literal.IsBinary && Answer(aliasing, args, candidate) is not null)
            {
                var (yes, no) = (sample.Count(p => p.Has(candidate)), sample.Count(p => p.Has(candidate.Negation)));
                var score = Math.Max(yes, no) == size ? 0 : (yes * no) + yes + no;
                (best, equation) = score > best ? (score, candidate) : (best, equation);
                if (Math.Min(yes, no) * 3 >= size)
                {
                    break;
                }
            }
        }

        splitAbove = 2 * leaf.Count;
        if (best > 0)
        {
            branches = [new(), new(), new()];
            leaf.ForEach(Add);
            leaf = [];
        }
    }
}
