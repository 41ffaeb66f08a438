using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Bags;

namespace Cslid.Core.Search;

/// <summary>
/// Gives a predicate to each form of condition that the search states in a lemma or an invariant. A proof lists them as added.
/// </summary>
internal sealed class ConditionLibrary
{
    private readonly SearchState state;
    private readonly SearchContext first;
    private readonly Dictionary<Constraint, Symbol> symbols = [];

    private ConditionLibrary(SearchState state, SearchContext first) => (this.state, this.first) = (state, first);

    /// <summary>Definitions that have all the conditions so far.</summary>
    public Signature Signature => Latest.Signature;

    private SearchContext Latest => state.Extension ?? first;

    public static ConditionLibrary Of(SearchState state, Goal goal) => state.Local(() => new ConditionLibrary(state, goal.Context));

    /// <summary>The atom of a call whose arguments are variables, or nil.</summary>
    public Atom AtomOf(CircuitCall call)
    {
        if (symbols.TryAdd(call.Circuit.Written, Symbol.Predicate(Signature.Predicates.Length)))
        {
            state.Extension = Latest.With(call.Circuit);
        }

        return new(symbols[call.Circuit.Written], call.Arguments.Convert(argument => argument.AsVariable() ?? TermId.Nil));
    }

    /// <summary>The same goal on definitions that have all the conditions so far.</summary>
    public Goal Admitting(Goal goal) =>
        goal.Context.Signature == Signature ? goal : goal.In(Latest with { BagInvariants = goal.Context.BagInvariants });
}
