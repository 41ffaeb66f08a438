using Cslid.Core.Common;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Definitions.BasePairs;

/// <summary>
/// Whether a formula is satisfiable, as a constraint problem: one base pair for each call, such that all fit together (section 9,
/// step 3). A greedy try comes first, and then backtracking with restarts.
/// </summary>
internal abstract record BasePairSat
{
    /// <summary>Tries the pairs in the given order, so the caller decides which models come first.</summary>
    public static BasePairSat Of(
        Formula formula, int highest, Func<Symbol, IReadOnlyList<BasePairDerivation>> pairsOf, SearchLimits limits, Meter meter)
    {
        var skeleton = new Skeleton(formula, highest, meter);
        if (!skeleton.IsConsistent)
        {
            return new Unsat([]);
        }

        var search = new Backtracking(skeleton, skeleton.Calls.Convert(call => pairsOf(formula.Atoms[call].Symbol)), meter);
        BasePairSat? result = search.Greedy();
        var limit = (long)limits.BranchesPerCall * (skeleton.Calls.Length + 1);
        for (var tries = 0; result is null && skeleton.Calls.Length > limits.FewCalls && tries < limits.LocalTries; tries++)
        {
            result = search.Within(limit, search.Locally());
        }

        for (; result is null; limit *= 2)
        {
            result = search.Within(limit, null);
        }

        return result;
    }

    /// <summary>The skeleton, in which the chosen pairs are assumed.</summary>
    public sealed record Sat(Skeleton Skeleton, BasePairDerivation[] Chosen) : BasePairSat
    {
        /// <summary>The number of clauses in the unfoldings.</summary>
        public long Size()
        {
            var size = 0L;
            foreach (var derivation in Chosen)
            {
                size += derivation.Size;
            }

            return size;
        }
    }

    /// <summary>A tree in preorder: at each consistent choice so far, the atom whose pairs are tried next.</summary>
    public sealed record Unsat(int[] Branches) : BasePairSat;

    /// <summary>Branches by the fail-first heuristic: on the call with the fewest pairs left for its conflicts so far.</summary>
    private sealed class Backtracking(Skeleton skeleton, IReadOnlyList<BasePairDerivation>[] pairs, Meter meter)
    {
        private readonly int[] conflicts = new int[pairs.Length];
        private readonly int start = skeleton.Aliasing.Mark;

        public Sat? Greedy()
        {
            var chosen = new BasePairDerivation[pairs.Length];
            for (var call = 0; call < pairs.Length; call++)
            {
                if (AssumeNext(call, 0) is not (>= 0 and var index))
                {
                    conflicts[call]++;
                    return null;
                }

                chosen[call] = pairs[call][index];
            }

            return new Sat(skeleton, chosen);
        }

        public LocalBranchingOrder Locally() =>
            new(skeleton.Calls.Convert(call => skeleton.Formula.Atoms[call]), conflicts, meter);

        public BasePairSat? Within(long limit, LocalBranchingOrder? branching)
        {
            skeleton.Aliasing.Undo(start);
            var (branches, path, choice) = (new List<int>(), new Stack<(int Call, int Mark)>(), new int[pairs.Length]);
            Array.Fill(choice, -1);
            while (path.Count < pairs.Length)
            {
                if (branches.Count > limit)
                {
                    return null;
                }

                var next = branching?.Next(path.Count == 0 ? null : path.Peek().Call, path.Count, call => choice[call] < 0, PairsLeft);
                path.Push((next ?? MostConstrained(choice), skeleton.Aliasing.Mark));
                branches.Add(skeleton.Calls[path.Peek().Call]);
                while (path.TryPeek(out var top))
                {
                    skeleton.Aliasing.Undo(top.Mark);
                    if ((choice[top.Call] = AssumeNext(top.Call, choice[top.Call] + 1)) >= 0)
                    {
                        break;
                    }

                    path.Pop();
                }

                if (path.Count == 0)
                {
                    return new Unsat([.. branches]);
                }
            }

            return new Sat(skeleton, [.. choice.Select((index, call) => pairs[call][index])]);
        }

        private int MostConstrained(int[] choice)
        {
            var (best, least) = (-1, double.MaxValue);
            for (var call = 0; call < pairs.Length; call++)
            {
                var left = choice[call] < 0 ? PairsLeft(call) : 0;
                if (choice[call] < 0 && left == 0)
                {
                    return call;
                }

                var score = left == 1 ? 0 : left / (1.0 + conflicts[call]);
                (best, least) = choice[call] < 0 && score < least ? (call, score) : (best, least);
            }

            return best;
        }

        /// <summary>How many of the call's pairs fit. None counts as a conflict.</summary>
        private int PairsLeft(int call)
        {
            var (left, mark) = (0, skeleton.Aliasing.Mark);
            for (var index = -1; (index = AssumeNext(call, index + 1)) >= 0; left++)
            {
                skeleton.Aliasing.Undo(mark);
            }

            conflicts[call] += left == 0 ? 1 : 0;
            return left;
        }

        /// <summary>Assumes the first pair from the index on that fits, and gives its index or -1.</summary>
        private int AssumeNext(int call, int from)
        {
            var mark = skeleton.Aliasing.Mark;
            for (var index = from; index < pairs[call].Count; index++)
            {
                meter.Tick();
                if (skeleton.Assume(skeleton.Calls[call], pairs[call][index].Pair))
                {
                    return index;
                }

                skeleton.Aliasing.Undo(mark);
            }

            return -1;
        }
    }
}
