using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>
/// (Invariant): adds to the antecedent what holds of a call's integers on every heap that it describes.
/// <code>
///   Iₖ(t) ∧ P(t) ∗ F ⊢ G    for each case Iₖ of an invariant that the clauses of P preserve
///   ────────────────────
///       P(t) ∗ F ⊢ G
/// </code>
/// That the clauses preserve it is proved once for a whole proof, by <see cref="Closure"/>.
/// </summary>
internal static class AssumeInvariant
{
    public static IEnumerable<Alternative> All(Goal goal) => From(goal, 0) is { IsIdentity: false } step ? [step] : [];

    /// <summary>For each call, the two cases of its invariant: on the empty heap, and on the others.</summary>
    public static IEnumerable<Alternative> AllByEmptiness(Goal goal) =>
        from at in Arrays.Range(0, goal.HasIntegers ? goal.Left.Atoms.Length : 0)
        where goal.Left.Atoms[at].IsCall
        select Of(goal, Granularity.ByEmptiness, [at]);

    /// <summary>The convex invariants that tell something new, of the calls from a position on.</summary>
    public static Alternative From(Goal goal, int first)
    {
        var atoms = goal.Left.Atoms;
        bool IsNews(Atom call) =>
            call.IsCall
            && goal.Context.Integers is { } integers
            && (integers.Invariants(Granularity.Convex)[call.Symbol][0].Congruences.Length > 0
                || !integers.Bounds(call).All(goal.Antecedent.Entails));
        return Of(goal, Granularity.Convex, Arrays.Range(first, atoms.Length - first).Keep(at => IsNews(atoms[at])));
    }

    /// <summary>The step gets the number of its invariant when the proof is assembled.</summary>
    public static Alternative Of(Goal goal, Granularity granularity, int[] calls)
    {
        if (calls.Length == 0 || goal.Context.Integers?.Invariants(granularity) is not { } inferred)
        {
            return Alternative.Identity(goal);
        }

        var assume = new Inference.Assume(0, calls, goal.FirstFresh);
        var invariant = Entries(goal.Context.Signature, inferred, calls.Convert(at => goal.Left.Atoms[at].Symbol));
        return Alternative.OnLeft(goal, assume, IntegerRules.Assume(goal.Sequent, invariant, assume, goal.Meter), inferred);
    }

    /// <summary>An entry for each of the predicates and their callees of which something is known, with no proofs yet.</summary>
    public static Invariant Entries(Signature signature, InvariantInference inferred, Symbol[] symbols)
    {
        var entries = signature.Reached(symbols).Order().Select(symbol => new InvariantEntry(symbol, inferred.CasesOf(symbol)));
        return new([.. entries.Where(entry => !entry.Cases.Any(option => option.Body.Size == 0))], []);
    }

    /// <summary>The proofs that the clauses preserve an invariant, on the definitions of a goal, unless one of them fails.</summary>
    public static Proved[]? Closure(Goal goal, Invariant invariant)
    {
        var statements = IntegerRules.Closure(goal.Context.Signature, invariant, goal.Meter);
        Proved[] proofs = [.. statements.Select(statement => Substitute.Of(goal.Lemma(statement)).Then(Fold.Closing)?.Conclude([]))
            .OfType<Proved>()];
        return proofs.Length == statements.Length ? proofs : null;
    }
}
