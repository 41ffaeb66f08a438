using Cslid.Core.Definitions;
using Cslid.Core.Rules;

namespace Cslid.Core.Strategies.Integers;

/// <summary>Finds the calls whose unfolding loses nothing and cannot go on for ever.</summary>
internal static class ForcedUnfolding
{
    /// <summary>A call that is not recursive, or must be empty, or has the root of another atom, so that one of the two is empty.</summary>
    public static int? Call(Goal goal)
    {
        var (signature, roots, atoms) = (goal.Context.Signature, goal.Context.Roots, goal.Left.Atoms);
        bool SharesRoot(int at) =>
            roots.Of(atoms[at]) is { } root
            && signature[atoms[at].Symbol].Clauses.All(clause =>
                clause.Body.Atoms.All(signature.IsCondition) || clause.Cell is not null)
            && atoms.Where((other, i) => i != at && roots.Of(other) == root).Any();
        var calls = Arrays.Range(0, atoms.Length).Keep(at => goal.Context.IsInductive(atoms[at]));
        return calls
            .Where(at => !signature.IsRecursive(atoms[at].Symbol) || MustBeEmpty(goal, at))
            .Concat(calls.Where(SharesRoot))
            .Select(at => (int?)at)
            .FirstOrDefault();
    }

    private static bool MustBeEmpty(Goal goal, int call)
    {
        var kept = goal.Left.Atoms.Length - 1;
        bool IsPossible(Goal unfolded) =>
            !unfolded.Facts.IsContradictory && unfolded.Antecedent.Allows(unfolded.Left.Atoms[kept..].Gather(goal.Context.Bounds));
        return Unfold.At(goal, call, NewAtoms.Last)
            .Premises.All(unfolded => unfolded.HasFewerAtomsThan(goal) || !IsPossible(unfolded));
    }
}
