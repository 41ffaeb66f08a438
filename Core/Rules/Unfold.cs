using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>Where the atoms that a rule brings into an antecedent stand. A strategy that takes the first atom depends on it.</summary>
internal enum NewAtoms
{
    /// <summary>In front, so that the search goes on with them.</summary>
    First,

    /// <summary>At the end, so that every atom gets its turn.</summary>
    Last,
}

/// <summary>
/// (Pred L): replaces a call of the antecedent by each of its clauses.
/// <code>
///   A(t, z) ∗ F ⊢ G    for each clause ∃z. A(t, z) of P(t), with z fresh
///   ────────────────
///     P(t) ∗ F ⊢ G
/// </code>
/// </summary>
internal static class Unfold
{
    public static IEnumerable<Alternative> All(Goal goal) =>
        Arrays.Range(0, goal.Left.Atoms.Length).Where(atom => Applies(goal, atom)).Select(atom => At(goal, atom));

    /// <summary>A ↓ mark becomes a ↓ on the whole heap, which says the same only when the call is alone.</summary>
    public static bool Applies(Goal goal, int atom) =>
        goal.Left.Atoms[atom] is var call
        && goal.Context.IsInductive(call)
        && (goal.Left.Atoms.Length == 1 || call.Marks.All(mark => mark.IsUp));

    /// <summary>A subgoal for each clause, in their order. The existentials become the variables from the first fresh one on.</summary>
    public static Alternative At(Goal goal, int atom, NewAtoms place = NewAtoms.First)
    {
        var (call, firstFresh) = (goal.Left.Atoms[atom], goal.FirstFresh);
        var rest = goal.Left.Without(atom).And(call.Marks.Keep(mark => mark.IsDown));
        var ups = call.Marks.Keep(mark => mark.IsUp);
        Formula Unfolded(Clause clause)
        {
            goal.Meter.Scan(rest.Size);
            var body = clause.Instance(call.Args, TermId.Range(firstFresh, clause.Locals));
            return Placed(ups.Length == 0 ? body : body.WithAtoms(body.Atoms.Convert(part => part.WithMarks(ups))), rest, place);
        }

        var clauses = goal.Context.Signature[call.Symbol].Clauses;
        return Alternative.OnLeft(goal, new Inference.Unfold(atom, firstFresh), clauses.Convert(Unfolded));
    }

    public static Formula Placed(Formula added, Formula rest, NewAtoms place) =>
        place == NewAtoms.First ? added.Star(rest) : rest.Star(added);

    /// <summary>
    /// The subgoals with no call, breadth first, so from the smallest unfolding on. A subgoal that is not possible is dropped with
    /// all its unfoldings. There may be no end.
    /// </summary>
    public static IEnumerable<Goal> Completely(Goal goal, Func<Goal, bool> isPossible)
    {
        for (var pending = new Queue<Goal>([goal]); pending.TryDequeue(out var next);)
        {
            if (!isPossible(next))
            {
                continue;
            }

            if (Array.FindIndex(next.Left.Atoms, next.Context.IsInductive) is >= 0 and var call)
            {
                Array.ForEach(At(next, call, NewAtoms.Last).Premises.Sorted(BySize), pending.Enqueue);
                continue;
            }

            yield return next;
        }
    }

    private static int BySize(Goal one, Goal other) => one.Left.Atoms.Length - other.Left.Atoms.Length;
}
