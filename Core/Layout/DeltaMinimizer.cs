using Cslid.Core.Common;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Layout;

/// <summary>Delta debugging: finds which items a test can do without, by dropping them in runs that halve.</summary>
internal static class DeltaMinimizer
{
    /// <summary>The items to keep. They passed the test together, unless they are all the items.</summary>
    /// <param name="isFixed">For each item, whether it is kept in any case.</param>
    /// <param name="size">How many items one test reads.</param>
    /// <param name="passes">The test, given which items are there.</param>
    public static bool[] Kept(bool[] isFixed, int size, Func<bool[], bool> passes)
    {
        var kept = isFixed.Convert(_ => true);
        var runs = new Queue<int[]>([Arrays.Range(0, isFixed.Length).Keep(item => !isFixed[item])]);
        var mostTests = Math.Max(2, SearchLimits.MinimizerItems / (1 + size));
        for (var tests = mostTests; tests > 0 && runs.TryDequeue(out var run) && run.Length > 0; tests--)
        {
            bool[] fewer = [.. kept];
            Array.ForEach(run, item => fewer[item] = false);
            if (passes(fewer))
            {
                kept = fewer;
            }
            else if (run.Length > 1)
            {
                runs.Enqueue(run[..(run.Length / 2)]);
                runs.Enqueue(run[(run.Length / 2)..]);
            }
        }

        return kept;
    }

    public static T[] Only<T>(T[] items, bool[] kept, int first = 0) => [.. items.Where((_, i) => kept[first + i])];

    /// <summary>The formula with some of its literals, comparisons and marks, which are numbered in that order.</summary>
    public static Formula Only(Formula formula, bool[] kept)
    {
        var next = formula.Pure.Length + formula.Comparisons.Length;
        return new(
            formula.Atoms.Convert(atom => atom.Marks.Length == 0 ? atom : atom.WithMarks([.. atom.Marks.Where(_ => kept[next++])])),
            Only(formula.Pure, kept),
            Only(formula.Comparisons, kept, formula.Pure.Length)
        );
    }

    /// <summary>A flag for each literal, comparison and mark, with none set.</summary>
    public static bool[] NoneOf(Formula formula) =>
        new bool[formula.Pure.Length + formula.Comparisons.Length + formula.Atoms.Sum(atom => atom.Marks.Length)];

    public static int SizeOf(Sequent goal) => goal.Left.Size + goal.Right.Sum(disjunct => 1 + disjunct.Size);

    /// <summary>Whether the kernel accepts an edge from a required goal to a premise.</summary>
    public static bool Leads(Kernel.Pairs.Context context, Sequent required, Edge edge, Sequent premise) =>
        Weakening.Refusal(new(context, required.Left), required.Right, edge, premise) is null;
}
