using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;

namespace Cslid.Core.Models;

/// <summary>
/// Looks for a countermodel among the short unfoldings of an antecedent, with few aliases. It works on any definitions.
/// </summary>
internal static class SmallModels
{
    /// <summary>Gives up after about so many steps.</summary>
    public static Memory? Find(Goal goal, long steps) => goal.Meter.Until(goal.Meter.Steps + steps, () => Find(goal));

    private static Memory? Find(Goal goal)
    {
        var (context, limits, skeleton) = (goal.Context, goal.Limits, (Skeleton?)null);
        bool IsPossible(Goal unfolded) => (skeleton = (context.Fit(unfolded.Sequent) as BasePairSat.Sat)?.Skeleton) is not null;
        return Unfold.Completely(goal.WithLeft(goal.Left.Bare().And(goal.Left.Pure)), IsPossible)
            .Select(unfolded =>
                Merging(context, goal.Sequent, skeleton!, unfolded.Sequent.Highest < limits.FewMergedVariables ? limits.MostMerges : 1, 1))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>The skeleton's own model, and then those with some more equalities, each on a later variable than the last.</summary>
    private static Memory? Merging(SearchContext context, Sequent goal, Skeleton skeleton, int merges, int from)
    {
        var aliasing = skeleton.Aliasing;
        var store = TermId.UpTo(skeleton.Highest).Convert(term =>
            aliasing.AreEqual(term, TermId.Nil) ? Address.Nil : new(aliasing.ClassOf(term).Code + 1)
        );
        var cells = skeleton.Formula.WithoutTrue().Atoms.Convert(atom => atom.Into(term => store[term.Code]));
        var memory = new Memory(store, skeleton.Formula.HasTrue ? [.. cells, JunkCells.At(new(skeleton.Highest + 2))] : cells);
        var found = SatisfiedDisjunct.Refutes(context, goal, memory) ? memory : null;
        for (var a = from; merges > 0 && a <= skeleton.Highest; a++)
        {
            for (var b = 0; found is null && b < a; b++)
            {
                context.Meter.Tick();
                var mark = aliasing.Mark;
                found =
                    store[a] != store[b] && aliasing.Assume(Literal.Equal(TermId.Free(a), TermId.Free(b)))
                        ? Merging(context, goal, skeleton, merges - 1, a + 1)
                        : null;
                aliasing.Undo(mark);
            }
        }

        return found;
    }
}
