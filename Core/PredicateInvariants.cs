using Cslid.Core.Definitions;
using LanguageExt;

namespace Cslid.Core;

/// <summary>
/// The invariants that <see cref="Theory.Classify"/> reports. The kernel has checked that the predicate entails each.
/// </summary>
internal sealed class PredicateInvariants(Theory theory, PreparedQuery prepared, Budget budget, Meter meter)
{
    private InvariantInference? invariants;

    public Option<SymbolicHeap> Of(Symbol symbol)
    {
        if (!prepared.Problem.HasIntegers || prepared.Problem.SortError is not null)
        {
            return default;
        }

        invariants ??= new(prepared.Analysis.Written, prepared.Sorts, Granularity.Convex, meter, prepared.Limits);
        var body = invariants.CasesOf(symbol) is [var only] ? only.Body : new([], [], [Comparison.False]);
        var definition = prepared.Problem.Vocabulary.Definitions[symbol.Index];
        var invariant = prepared.Externalizer(prepared.Analysis.Written).Body(symbol, new(body.WithAtoms([Atom.True])));
        var call = new SymbolicHeap([], [], [new Call(definition.Name, definition.Parameters.Map(Term.Variable))]);
        Decision Decide() =>
            Prover.Decide(theory, new Entailment([call], [invariant]), ProverOptions.Default with { Budget = budget });
        return body.Size > 0 && Decide().Verdict is Verdict.Valid ? invariant : Option<SymbolicHeap>.None;
    }
}
