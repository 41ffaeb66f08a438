using Cslid.Core.Definitions;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Models;

/// <summary>
/// Looks for a countermodel among the short unfoldings of an antecedent, with few aliases. It works on any definitions.
/// </summary>
internal static class SmallModels
{
    private const int MostMerges = 2;

    /// <summary>Gives up after about so many steps.</summary>
    public static Memory? Find(SearchContext context, Sequent goal, long steps) =>
        context.Meter.Until(context.Meter.Steps + steps, () => Find(context, goal));

    private static Memory? Find(SearchContext context, Sequent goal)
    {
        var pending = new Queue<Formula>([goal.Left.Bare().And(goal.Left.Pure)]);
        while (pending.TryDequeue(out var formula))
        {
            var highest = Math.Max(goal.Highest, formula.Highest);
            if (context.Fit(formula, highest) is not BasePairSat.Sat sat)
            {
                continue;
            }

            // New calls go to the back, so every call gets its turn.
            if (sat.Skeleton.Calls is [var at, ..])
            {
                var call = formula.Atoms[at];
                foreach (var clause in context.Signature[call.Symbol].Clauses)
                {
                    pending.Enqueue(
                        formula.Without(at).Star(clause.Instance(call.Args, TermId.Range(highest + 1, clause.Locals)))
                    );
                }
            }
            else if (Merging(context, goal, sat.Skeleton, highest < 9 ? MostMerges : 1, 1) is { } found)
            {
                return found;
            }
        }

        return null;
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
