using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Search;

/// <summary>
/// Looks for a countermodel among the short unfoldings of an antecedent, with few aliases. It works on any definitions.
/// </summary>
internal static class SmallModels
{
    private const int MostMerges = 2;

    /// <summary>Gives up after about so many steps.</summary>
    public static Memory? Find(Context context, Sequent goal, long steps) =>
        context.Meter.Until(context.Meter.Steps + steps, () => Find(context, goal));

    private static Memory? Find(Context context, Sequent goal)
    {
        var pending = new Queue<Formula>([goal.Left.Bare().And(goal.Left.Pure)]);
        while (pending.TryDequeue(out var formula))
        {
            var highest = Math.Max(goal.Highest, formula.Highest);
            if (Fitting.Of(formula, highest, context.Table.OriginsOf, context.Meter) is not Fitting.Some fitting)
            {
                continue;
            }

            // New calls go to the back, so every call gets its turn.
            if (fitting.Skeleton.Calls is [var at, ..])
            {
                var call = formula.Atoms[at];
                foreach (var clause in context.Signature[call.Symbol].Clauses)
                {
                    pending.Enqueue(
                        formula.Without(at).Star(clause.Instance(call.Args, Terms.Range(highest + 1, clause.Locals)))
                    );
                }
            }
            else if (Merging(context, goal, fitting.Skeleton, highest < 9 ? MostMerges : 1, 1) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The skeleton's own model, and then those with some more equalities, each on a later variable than the last.</summary>
    private static Memory? Merging(Context context, Sequent goal, Skeleton skeleton, int merges, int from)
    {
        var aliasing = skeleton.Aliasing;
        var store = Terms.Map(Terms.Identity(skeleton.Highest), term =>
            aliasing.ClassOf(term) == aliasing.ClassOf(Terms.Nil) ? 0 : aliasing.ClassOf(term) + 1
        );
        var memory = new Memory(store, Atom.Map(skeleton.Formula.Atoms, term => store[term]));
        var found = Observation.Refutes(context, goal, memory) ? memory : null;
        for (var a = from; merges > 0 && a <= skeleton.Highest; a++)
        {
            for (var b = 0; found is null && b < a; b++)
            {
                context.Meter.Tick();
                var mark = aliasing.Mark;
                found =
                    store[a] != store[b] && aliasing.Assume(Relation.Equal, a, b, 0)
                        ? Merging(context, goal, skeleton, merges - 1, a + 1)
                        : null;
                aliasing.Undo(mark);
            }
        }

        return found;
    }
}
