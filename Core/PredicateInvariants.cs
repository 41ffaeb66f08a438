using Cslid.Core.Definitions;
using Cslid.Core.Syntax;
using Cslid.Core.Theories.Bags;
using LanguageExt;

namespace Cslid.Core;

/// <summary>
/// The invariants that <see cref="Theory.Classify"/> reports. The kernel has checked that the predicate entails each.
/// </summary>
internal sealed class PredicateInvariants(Theory theory, PreparedQuery prepared, Budget budget, Meter meter)
{
    private InvariantInference? invariants;
    private BagInvariants? bags;

    public Option<SymbolicHeap> Of(Symbol symbol)
    {
        if (!prepared.Problem.HasIntegers || prepared.Problem.SortError is not null)
        {
            return default;
        }

        invariants ??= new(prepared.Analysis.Written, prepared.Sorts, Granularity.Convex, meter, prepared.Limits);
        var body = invariants.CasesOf(symbol) is [var only] ? only.Body : new([], [], [Comparison.False]);
        var definition = prepared.Problem.Vocabulary.Definitions[symbol.Index];
        var integers = prepared.Externalizer(prepared.Analysis.Written).Body(symbol, new(body.WithAtoms([Atom.True])));
        var invariant = new SymbolicHeap(integers.Exists, [.. integers.Constraints, .. OfBags(symbol, definition)], integers.Atoms);
        var call = new SymbolicHeap([], [], [new Call(definition.Name, definition.Parameters.Map(Term.Variable))]);
        Decision Decide() =>
            Prover.Decide(theory, new Entailment([call], [invariant]), ProverOptions.Default with { Budget = budget });
        return !invariant.Constraints.IsEmpty && Decide().Verdict is Verdict.Valid ? invariant : Option<SymbolicHeap>.None;
    }

    private Constraint[] OfBags(Symbol symbol, Definition definition)
    {
        var signature = prepared.Analysis.Written;
        Term TermOf(Linear argument) => argument.AsVariable() is { } parameter ? definition.Parameters[parameter.Code - 1] : Term.Nil;
        var facts = signature.HasBags ? (bags ??= new(signature, prepared.Sorts, signature.Symbols, meter))[symbol] : [];
        return facts.Convert(fact =>
            Traversal.Replace(fact.Circuit.Written, name => TermOf(fact.Arguments[Array.IndexOf(fact.Circuit.Parameters, name)])));
    }
}
