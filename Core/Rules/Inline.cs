using Cslid.Core.Definitions;

namespace Cslid.Core.Rules;

/// <summary>
/// (Pred L) and (Pred R) on abbreviations: on both sides, replaces each call of a predicate that has one clause and is not recursive.
/// <code>
///   A(t, z) ∗ F ⊢ ∃w. A(u, w) ∗ G
///   ─────────────────────────────   P(x) is ∃z. A(x, z), and z is fresh
///       P(t) ∗ F ⊢ P(u) ∗ G
/// </code>
/// </summary>
internal static class Inline
{
    public static IEnumerable<Alternative> All(Goal goal)
    {
        var step = Alternative.Identity(goal);
        for (var i = 0; i < goal.Limits.MostInlinedCalls && (Left(step.Premises[0]) ?? Right(step.Premises[0])) is { } next; i++)
        {
            step = step.Then(_ => next) ?? step;
        }

        return step.IsIdentity ? [] : [step];
    }

    private static bool IsAbbreviation(Goal goal, Atom atom) =>
        atom.IsBare
        && goal.Context.IsInductive(atom)
        && goal.Context.Signature[atom.Symbol].Clauses.Length == 1
        && !goal.Context.Signature.IsRecursive(atom.Symbol);

    private static Alternative? Left(Goal goal) =>
        Array.FindIndex(goal.Left.Atoms, atom => IsAbbreviation(goal, atom)) is >= 0 and var at ? Unfold.At(goal, at) : null;

    private static Alternative? Right(Goal goal)
    {
        RefinedDisjunct Inlined(int source)
        {
            var refinement = new Refinement(goal, source);
            Array.ForEach(goal.Right[source].Atoms.Keep(atom => IsAbbreviation(goal, atom)), call => refinement.Unfold(call, 0, []));
            return refinement.Finish();
        }

        return goal.Right.Any(disjunct => disjunct.Atoms.Any(atom => IsAbbreviation(goal, atom)))
            ? Alternative.OnRight(goal, Arrays.Range(0, goal.Right.Length).Convert(Inlined))
            : null;
    }
}
