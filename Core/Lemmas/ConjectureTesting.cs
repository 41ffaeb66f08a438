using Cslid.Core.Rules;

namespace Cslid.Core.Lemmas;

/// <summary>Tests a conjecture on its smallest unfoldings. Most guesses that are wrong fail there, long before a proof would.</summary>
internal static class ConjectureTesting
{
    /// <summary>Whether some unfolding, with no two locations equal by chance, has integers that no fold of the disjuncts serves.</summary>
    public static bool Fails(Goal goal, Formula[] disjuncts)
    {
        var tries = goal.Limits.MostTestUnfoldings + (goal.Limits.TestUnfoldingsPerAtom * goal.Left.Atoms.Length);
        bool IsPossible(Goal next) =>
            tries-- > 0 && !next.Facts.IsContradictory && next.Antecedent.Allows(next.Left.Atoms.SelectMany(next.Context.Bounds));
        return Unfold.Completely(goal.With(goal.Sequent.WithRight(disjuncts)), IsPossible)
            .Take(goal.Limits.MostTests)
            .Select(unfolded => Substitute.Of(unfolded).Premises[0])
            .Any(unfolded => !Fold.MayHold(unfolded, unfolded.Right));
    }
}
