using LanguageExt;

namespace Cslid;

/// <summary>Restates the states of a verifier, which are disjunctions of symbolic heaps. Each result has the same models.</summary>
public static class States
{
    /// <summary>The heap with the call at a position replaced by each of its clauses, or why that cannot be done.</summary>
    public static Either<string, Arr<SymbolicHeap>> Unfold(Theory theory, SymbolicHeap heap, int atom)
    {
        if (atom < 0 || atom >= heap.Atoms.Count || heap.Atoms[atom] is not Call call)
        {
            return $"there is no call at position {atom}";
        }

        if (theory.Definitions.AsEnumerable().FirstOrDefault(one => one.Name == call.Predicate) is not { } definition
            || definition.Parameters.Count != call.Arguments.Count)
        {
            return $"there is no predicate {call.Predicate} of arity {call.Arguments.Count}";
        }

        // The heap's own variables are free meanwhile, so that those of a clause avoid them all.
        var images = definition.Parameters.Zip(call.Arguments.AsEnumerable(), KeyValuePair.Create).ToDictionary();
        Constraint[] marks = [.. call.Inside.Map(term => new Down(term)), .. call.Outside.Map(term => new Up(term))];
        var bodies = definition.AsWritten.Clauses.Map(clause => clause.Substitute(images).And(marks));
        var used = Heaps.FreeVariables([new([], heap.Constraints, heap.Atoms)]);
        return Heaps.Star([new([], [], heap.Atoms.RemoveAt(atom))], bodies).Map(unfolded =>
            unfolded.And(heap.Constraints).Hiding(heap.Exists.Filter(name => used.AsEnumerable().Contains(name))).WithFresh(heap.Fresh));
    }

    /// <summary>
    /// The state without the disjuncts that have no model. The others lose the existentials that an equation gives, the calls that must
    /// be empty and the facts that follow from the rest. A disjunct stays as it is unless that is proved within the budget.
    /// </summary>
    public static Arr<SymbolicHeap> Simplify(Theory theory, IEnumerable<SymbolicHeap> state, ProverOptions options)
    {
        IEnumerable<SymbolicHeap> Simplified(SymbolicHeap heap) =>
            Prover.Decide(theory, new Satisfiable([heap]), options).Verdict is Verdict.Unsat ? []
            : Prover.InferFrame(theory, [heap], SymbolicHeap.Of(), options) is Verdict.Valid { Frame.Case: Frame { IsExact: true } frame }
                ? frame.Disjuncts.AsEnumerable()
            : [heap];
        return new(state.SelectMany(Simplified).DistinctBy(heap => heap.ToString()));
    }
}
