using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Search;

/// <summary>
/// Looks for the substitution under which one normal goal follows from another on the same atoms. The variables of the atoms
/// correspond already, so only the others have to be guessed, from the places where they occur.
/// </summary>
internal sealed class Embedding(Sequent general, Goal goal, int known)
{
    private const int MostGuesses = 200;

    private readonly int[] renaming = Terms.Map(Terms.Identity(general.Highest), variable =>
        variable <= known ? variable : Terms.Unset
    );
    private readonly int[] used = new int[general.Right.Length];
    private int guesses;

    /// <summary>The substitution, and the disjuncts of the goal that the general one's give.</summary>
    public static (int[] Renaming, int[] Used)? Of(Sequent general, Goal goal, Formula atoms)
    {
        goal.Context.Meter.Tick();
        foreach (var disjunct in general.Right)
        {
            if (!Array.Exists(goal.Right, other => other.Shape == disjunct.Shape))
            {
                return null;
            }
        }

        var embedding = new Embedding(general, goal, atoms.Highest);
        return embedding.Extend(atoms.Highest) ? (embedding.renaming, [.. embedding.used.Distinct()]) : null;
    }

    /// <summary>Checks what the variable completes, then guesses the next one.</summary>
    private bool Extend(int variable)
    {
        bool IsDue(int highest) => Math.Max(highest, known) == variable;
        bool Holds(Literal literal, Side side) => !IsDue(literal.A) || Weakening.Assumes(goal.Facts, literal, side, Map);
        goal.Context.Meter.Descend();
        var fits = Array.TrueForAll(general.Left.Pure, literal => Holds(literal, Side.Whole));
        for (var i = 0; fits && i < general.Left.Atoms.Length; i++)
        {
            fits = general.Left.Atoms[i].Marks.All(mark => Holds(mark, new(i, true)));
        }

        for (var i = 0; fits && i < used.Length; i++)
        {
            fits =
                !IsDue(general.Right[i].Highest)
                || (used[i] = Weakening.Gives(goal.Facts, general.Right[i], Map, goal.Right)) >= 0;
        }

        return fits
            && (
                variable == general.Highest
                || Candidates(variable + 1)
                    .Any(term =>
                    {
                        renaming[variable + 1] = term;
                        return guesses++ < MostGuesses + general.Highest && Extend(variable + 1);
                    })
            );
    }

    private IEnumerable<int> Candidates(int variable)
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
                    .Select(atom => atom.Terms[position])
                    .Where(term => term >= 0)
                    .Distinct();
            }
        }

        // The variable is only in literals. If those are all ≠ and ↑ of the antecedent, it needs no image.
        return Terms
            .Identity(goal.Sequent.Highest)
            .Reverse()
            .Prepend(variable)
            .Prepend(Terms.Unset)
            .Where(term => term <= goal.Sequent.Highest)
            .Distinct();
    }

    private int Map(int term) => Terms.Lookup(renaming, term);
}
