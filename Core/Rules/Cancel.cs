using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Rules;

/// <summary>
/// The frame rule, as (Lemma L) and then <see cref="Fold"/>: takes away the atoms that the antecedent shares with every disjunct.
/// <code>
///   Π ∧ F ⊢ G₁, …, Gₙ
///   ───────────────────────────   Π is what H tells of the terms of F and G
///   F ∗ H ⊢ G₁ ∗ H, …, Gₙ ∗ H
/// </code>
/// </summary>
internal static class Cancel
{
    public static IEnumerable<Alternative> All(Goal goal) => Among(goal, atom => !atom.IsTrue);

    public static IEnumerable<Alternative> Among(Goal goal, Func<Atom, bool> mayGo) =>
        goal.Right.Length > 0 && goal.Right.All(Clause.IsPlain) && Substitute.Of(goal).Then(next => Of(next, mayGo)) is { } step
            ? [step]
            : [];

    private static Alternative? Of(Goal goal, Func<Atom, bool> mayGo)
    {
        var (atoms, right, shared) = (goal.Left.Atoms, goal.Right, new List<int>());
        foreach (var at in Arrays.Range(0, atoms.Length).Keep(at => mayGo(atoms[at])))
        {
            goal.Meter.Scan(right.Total(disjunct => disjunct.Size));
            if (right.Convert(disjunct => Without(goal, disjunct, atoms[at])) is var rests && rests.All(rest => rest is not null))
            {
                right = [.. rests.OfType<Formula>()];
                shared.Add(at);
            }
        }

        if (shared.Count == 0)
        {
            return null;
        }

        TermId[] terms = [.. right.Gather(disjunct => disjunct.Occurrences()), .. goal.Sorts.Integers];
        var statement = new Sequent(goal.Facts.Restrict(new([.. shared], false), terms), right);
        return Cut.With(goal, statement, TermId.UpTo(statement.Highest), NewAtoms.Last)
            ?.Then((subgoal, i) => i == 0 ? Alternative.Identity(subgoal) : Substitute.Of(subgoal).Then(Fold.Closing));
    }

    /// <summary>The disjunct without an atom that is the given one, if it has one.</summary>
    private static Formula? Without(Goal goal, Formula disjunct, Atom own)
    {
        // A compound argument of the disjunct is an existential that one equation defines.
        Comparison? Definition(TermId term) =>
            term.IsBound && disjunct.Occurrences().Count(other => other == term) == 2
                ? Array.Find(disjunct.Comparisons, one =>
                    one.Sign == Sign.Zero && one.Linear.Terms.Keep(other => other.IsBound) is [var only] && only == term)
                : null;
        bool IsSame(TermId term, TermId given) =>
            term == given
            || (goal.Sorts[given] == Sort.Integer
                && (term.IsFree ? Comparison.Equal(Linear.Of(term), Linear.Of(given)) : Definition(term)?.Map(other =>
                    other == term ? given : other)) is { } equation
                && goal.Antecedent.Entails(equation));
        var at = Array.FindIndex(disjunct.Atoms, atom => atom.IsLike(own) && atom.Args.Zip(own.Args, IsSame).All(isSame => isSame));
        return at < 0
            ? null
            : new(disjunct.Without(at).Atoms, disjunct.Pure,
                [.. disjunct.Comparisons.Except(disjunct.Atoms[at].Args.Select(Definition).OfType<Comparison>())]);
    }
}
