using Cslid.Core.Analysis;
using LanguageExt;

namespace Cslid.Core;

/// <summary>
/// The invariants that <see cref="Theory.Classify"/> reports. The kernel has checked that the predicate entails each.
/// </summary>
internal sealed class PredicateInvariants(Theory theory, Inquiry inquiry, Budget budget, Meter meter)
{
    private Measures? measures;

    public Option<SymbolicHeap> Of(Symbol symbol)
    {
        if (!inquiry.Problem.HasIntegers || inquiry.Sorts.HasClash)
        {
            return default;
        }

        measures ??= new(inquiry.Study.Written, inquiry.Sorts, Granularity.Convex, meter);
        var body = measures.CasesOf(symbol) is [var only] ? only.Body : new([], [], [Comparison.False]);
        var definition = inquiry.Problem.Vocabulary.Definitions[symbol.Index];
        var invariant = inquiry.Externalizer(inquiry.Study.Written).Body(symbol, new(body.WithAtoms([Atom.True])));
        var call = new SymbolicHeap([], [], [new Call(definition.Name, definition.Parameters.Map(Term.Variable))]);
        Decision Decide() =>
            Prover.Decide(theory, new Entailment([call], [invariant]), ProverOptions.Default with { Budget = budget });
        return body.Size > 0 && Decide().Verdict is Verdict.Valid ? invariant : Option<SymbolicHeap>.None;
    }
}
