using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Lemma L), with a lemma that is guessed on the spot: many atoms give way to one call on the variables that they share with the
/// rest of the goal. That may lose validity, but it hides their other variables, on each of which a cut might need a case.
/// <code>
///   A ⊢ P(t)     P(t) ∗ F ⊢ G
///   ─────────────────────────
///           A ∗ F ⊢ G
/// </code>
/// </summary>
internal static class Summarize
{
    /// <summary>An alternative for each predicate, of the succedent or of the side, that holds of the side's typical model.</summary>
    public static IEnumerable<Alternative> Of(Goal goal, Side side)
    {
        var (part, others) = (new Formula(goal.Facts.AtomsOf(side), []), goal.Left.WithAtoms(goal.Facts.AtomsOf(side.Other)));
        if (part.Atoms.Length < 2 || !part.Atoms.All(atom => atom.IsBare)
            || ModelGuidedRefinement.Sample(goal.With(new(part, []))) is not { } sample)
        {
            return [];
        }

        var outside = new VariableSet(goal.Sequent, goal.Right.Then([others.Bare()]).Gather(formula => formula.Occurrences()));
        TermId[] shared = [TermId.Nil, .. part.Occurrences().Keep(outside.Contains).Unique()];
        return
            from symbol in PreparedQuery.SymbolsOf([new(new([], []), goal.Right), new(part, [])]).Take(goal.Limits.MostSummaries)
            let call = Guess(goal.Context, symbol, sample.Memory, shared)
            where call is not null
            let step = Cut.With(goal, new Sequent(part, [new([call], [])]), TermId.UpTo(part.Highest), NewAtoms.Last)
            where step is not null
            select step;
    }

    /// <summary>Each shared variable is tried for the root, and the model checker finds the other arguments.</summary>
    private static Atom? Guess(SearchContext context, Symbol symbol, Memory memory, TermId[] shared)
    {
        var (open, checker) = (new Atom(symbol, TermId.Existentials(0, context.Signature[symbol].Arity)), context.Checker(memory));
        if (context.Roots.Of(open) is not { } root || shared.Length > open.Args.Length + 1)
        {
            return null;
        }

        foreach (var start in shared[1..])
        {
            if (checker.Satisfy(new([open], [Literal.Equal(root, start)]), memory.Store) is { } found
                && open.Args.Convert(term => shared.Keep(name => memory[name] == found.ValueOf(term))) is var names
                && names.All(some => some.Length > 0))
            {
                return new(symbol, names.Convert(some => some[0]));
            }
        }

        return null;
    }
}
