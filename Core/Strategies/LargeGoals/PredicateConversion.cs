using Cslid.Core.Definitions;
using Cslid.Core.Rules;

namespace Cslid.Core.Strategies.LargeGoals;

/// <summary>
/// Trades each call of a large antecedent for one of the succedent's predicate between the same locations. Segments that cannot be
/// joined as they are, such as acyclic ones, may then be.
/// </summary>
internal static class PredicateConversion
{
    /// <summary>The tactic, which leaves the goal with the new calls.</summary>
    /// <param name="linear">Proves that the old calls give them.</param>
    public static Tactic With(Tactic linear) =>
        new((start, next) => Tactic.Solve(Substitute.Of(start), goal => Tactic.Solve(
            Statement(goal) is { } lemma ? Cut.With(goal, lemma, TermId.UpTo(lemma.Highest), NewAtoms.Last) : null,
            (subgoal, i) => i == 0 ? linear.Run(subgoal, next) : next(subgoal))));

    /// <summary>A new call has all the arguments of the old one, or only its locations, whichever has the right sorts.</summary>
    private static Sequent? Statement(Goal goal)
    {
        var wanted = goal.Right.Gather(disjunct => disjunct.Atoms).Keep(atom => atom.IsCall);
        if (wanted is not [var target, ..])
        {
            return null;
        }

        Sort[] SortsOf(Atom call) => Arrays.Range(0, call.Args.Length).Convert(at => goal.Context.SortOf(call, at));
        var (sorts, symbols) = (SortsOf(target), wanted.Select(call => call.Symbol).ToHashSet());
        TermId[]? Arguments(Atom call) =>
            !call.IsCall || symbols.Contains(call.Symbol) ? null
            : SortsOf(call).SequenceEqual(sorts) ? call.Args
            : sorts.All(sort => sort == Sort.Location) && goal.Context.Arguments(call, Sort.Location).ToArray() is var some
                && some.Length == sorts.Length ? some
            : null;
        var calls = goal.Left.Atoms.Keep(atom => Arguments(atom) is not null);
        Atom[] traded = [.. calls.Select(Arguments).OfType<TermId[]>().Select(args => new Atom(target.Symbol, args))];
        return calls.Length > 1 ? new(new(calls, []), [new(traded, [])]) : null;
    }
}
