using Cslid.Core.Definitions;
using Cslid.Core.Search;
using static Cslid.Search;

namespace Cslid.Core.Strategies.Integers;

/// <summary>
/// Lets the invariants of bags come with those of integers. They cost an analysis and slow every step, so they wait until asked for.
/// </summary>
internal static class BagFacts
{
    /// <summary>Goes on with a goal whose calls get them, and fails if its predicates have none.</summary>
    public static Tactic Known { get; } =
        new((goal, next) => State.Bind(state =>
        {
            var library = ConditionLibrary.Of(state, goal);
            var invariants = state.Local(() => Infer(goal, library));
            var admitted = library.Admitting(goal);
            return goal.Prepared.Problem.Signature.Symbols.Any(symbol => invariants.CasesOf(symbol)[0].Body.Size > 0)
                ? next(admitted.In(admitted.Context with { BagInvariants = invariants }))
                : Fail<Outcome>();
        }));

    private static StatedInvariants Infer(Goal goal, ConditionLibrary library)
    {
        var inferred = new BagInvariants(goal.Context.Signature, goal.Context.Integers!.Sorts, goal.Prepared.Symbols, goal.Meter);
        return new(
            inferred.Symbols.ToDictionary(symbol => symbol, symbol => new Formula(inferred[symbol].Convert(library.AtomOf), [])));
    }
}
