using Cslid.Core.Common;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Search;

/// <summary>
/// Looks for the substitution under which one normal goal follows from another on the same atoms. The variables of the atoms
/// correspond already, so only the others have to be guessed, from the places where they occur.
/// </summary>
internal sealed class Subsumption(Sequent general, Goal goal, int known)
{
    private readonly Renaming renaming =
        new(TermId.UpTo(general.Highest).Convert(variable => variable.Code <= known ? variable : (TermId?)null));
    private readonly int[] used = new int[general.Right.Length];
    private int guesses;

    /// <summary>The substitution, and the disjuncts of the goal that the general one's give.</summary>
    public static (Renaming Renaming, int[] Used)? Of(Sequent general, Goal goal)
    {
        goal.Context.Meter.Tick();
        if (!general.Right.All(disjunct => goal.Right.Any(other => other.Shape == disjunct.Shape)))
        {
            return null;
        }

        var subsumption = new Subsumption(general, goal, goal.Atoms.Highest);

        // The guesses may run out before they come to the identity, and a goal that repeats its ancestor has no other way on.
        return subsumption.Extend(goal.Atoms.Highest) ? (subsumption.renaming, subsumption.used.Unique())
            : general.Equals(goal.Sequent) ? (Renaming.Identity(general.Highest), Arrays.Range(0, general.Right.Length))
            : null;
    }

    /// <summary>Checks what the variable completes, then guesses the next one.</summary>
    private bool Extend(int variable)
    {
        bool IsDue(int highest) => Math.Max(highest, known) == variable;
        bool Holds(Literal literal, Side side) => !IsDue(literal.A.Code) || Weakening.Assumes(goal.Facts, literal, side, renaming);
        goal.Context.Meter.Descend();
        var fits = general.Left.Pure.All(literal => Holds(literal, Side.Whole));
        for (var i = 0; fits && i < general.Left.Atoms.Length; i++)
        {
            fits = general.Left.Atoms[i].Marks.Length == 0 || general.Left.Atoms[i].Marks.All(mark => Holds(mark, Side.Of(i)));
        }

        for (var i = 0; fits && i < used.Length; i++)
        {
            fits =
                !IsDue(general.Right[i].Highest)
                || Gives(i);
        }

        return fits
            && (
                variable == general.Highest ? HasComparisons()
                : Candidates(TermId.Free(variable + 1))
                    .Any(term =>
                    {
                        renaming.Images[variable + 1] = term;
                        return guesses++ < goal.Limits.MostSubsumptionGuesses + general.Highest && Extend(variable + 1);
                    })
            );
    }

    private bool HasComparisons() =>
        general.Left.Comparisons.Length == 0
        || renaming.Apply(new([], [], general.Left.Comparisons))?.Comparisons.All(goal.Facts.Contains) == true;

    private bool Gives(int disjunct)
    {
        var matching = renaming.Apply(general.Right[disjunct]) is { } given ? Matcher.Find(goal.Facts, given, goal.Right) : null;
        used[disjunct] = matching?.Disjunct ?? 0;
        return matching is not null;
    }

    private IEnumerable<TermId?> Candidates(TermId variable)
    {
        foreach (var disjunct in general.Right)
        {
            if (Array.Find(disjunct.Atoms, atom => atom.Mentions(variable)) is { } holder)
            {
                var position = Array.IndexOf(holder.Terms, variable);
                return goal
                    .Right.Where(other => other.Shape == disjunct.Shape)
                    .SelectMany(other => other.Atoms)
                    .Where(atom => atom.Shape == holder.Shape && atom.Terms.Length == holder.Terms.Length)
                    .Select(atom => (TermId?)atom.Terms[position])
                    .Where(term => term is { IsBound: false })
                    .Distinct();
            }
        }

        // The variable is only in literals. If those are all ≠ and ↑ of the antecedent, it needs no image.
        var terms = TermId.UpTo(goal.Sequent.Highest).Reverse().Prepend(variable).Where(term => term.Code <= goal.Sequent.Highest);
        return terms.Distinct().Select(term => (TermId?)term).Prepend(null);
    }
}
