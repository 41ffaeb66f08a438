using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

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
    public static Alternative From(Goal goal, int first) => Among(goal, Arrays.Range(first, goal.Left.Atoms.Length - first));

    /// <summary>The same for the calls at some positions.</summary>
    public static Alternative Among(Goal goal, int[] positions)
    {
        var atoms = goal.Left.Atoms;
        bool IsNews(Atom call) =>
            goal.Context.IsInductive(call)
            && goal.Context.Integers is { } integers
            && (integers.Invariants(Granularity.Convex)[call.Symbol][0].Congruences.Length > 0
                || !integers.Bounds(call).All(goal.Antecedent.Entails));
        var step = Of(goal, Granularity.Convex, positions.Keep(at => IsNews(atoms[at])));
        if (goal.Context.BagInvariants is not { } bags)
        {
            return step;
        }

        bool TellsOfBags(Atom call) =>
            goal.Context.IsInductive(call) && !bags.CasesOf(call.Symbol)[0].Instance(call.Args, []).Atoms.All(atoms.Has);
        return step.Then(known => Of(known, bags, positions.Keep(at => TellsOfBags(atoms[at]))))!;
    }

    /// <summary>
    /// Adds what the cases of the invariants <see cref="Granularity.ByBaseValues"/> have in common, where the antecedent allows them.
    /// There is one subgoal, since the case in which such a fact fails is closed.
    /// </summary>
    public static Alternative Conditional(Goal goal)
    {
        var step = Alternative.Identity(goal);
        foreach (var call in Arrays.Range(0, goal.Left.Atoms.Length).Keep(at => goal.Context.IsInductive(goal.Left.Atoms[at])))
        {
            foreach (var fact in Consequences(step.Premises[0], goal.Left.Atoms[call]))
            {
                Alternative? Refuted(Goal denied) => Of(denied, Granularity.ByBaseValues, [call]).Then(Unsat.ByArithmetic);
                Alternative? Added(Goal before) =>
                    before.Antecedent.Entails(fact) ? Alternative.Identity(before)
                    : Cases.On(before, fact).Then((@case, i) => i == 0 ? Alternative.Identity(@case) : Refuted(@case));
                step = step.Then(Added) ?? step;
            }
        }

        return step;
    }

    public static Alternative Of(Goal goal, Granularity granularity, int[] calls) =>
        Of(goal, calls.Length == 0 ? null : goal.Context.Integers?.Invariants(granularity), calls);

    /// <summary>The step gets the number of its invariant when the proof is assembled.</summary>
    private static Alternative Of(Goal goal, IInvariants? inferred, int[] calls)
    {
        if (calls.Length == 0 || inferred is null)
        {
            return Alternative.Identity(goal);
        }

        var assume = new Inference.Assume(0, calls, goal.FirstFresh);
        var invariant = Entries(goal.Context.Signature, inferred, calls.Convert(at => goal.Left.Atoms[at].Symbol));
        return Alternative.OnLeft(goal, assume, IntegerRules.Assume(goal.Sequent, invariant, assume, goal.Meter), inferred);
    }

    /// <summary>An entry for each of the predicates and their callees of which something is known, with no proofs yet.</summary>
    public static Invariant Entries(Signature signature, IInvariants inferred, Symbol[] symbols)
    {
        var entries = signature.Reached(symbols).Order().Select(symbol => new InvariantEntry(symbol, inferred.CasesOf(symbol)));
        return new([.. entries.Where(entry => !entry.Cases.Any(option => option.Body.Size == 0))], []);
    }

    /// <summary>The proofs that the clauses preserve an invariant, on the definitions of a goal, unless one of them fails.</summary>
    public static Proved[]? Closure(Goal goal, Invariant invariant)
    {
        var statements = IntegerRules.Closure(goal.Context.Signature, invariant, goal.Meter);
        static Alternative? Closing(Goal one) => Substitute.Of(one).Then(Fold.Closing) ?? Unsat.Of(one);
        Proved[] proofs = [.. statements.Select(statement => Closing(goal.Lemma(statement))?.Conclude([])).OfType<Proved>()];
        return proofs.Length == statements.Length ? proofs : null;
    }

    /// <summary>The bounds that hold in each case of a call's invariant that the antecedent allows. With no such case, false.</summary>
    private static Comparison[] Consequences(Goal goal, Atom call)
    {
        if (goal.Context.Integers?.Invariants(Granularity.ByBaseValues)[call.Symbol] is not { Length: > 1 } regions)
        {
            return [];
        }

        var cases = regions.Keep(region => !region.IsEmpty)
            .Convert(region => region.Constraints.Convert(bound => bound.Map(Clause.Binding(call.Args, []))))
            .Keep(goal.Antecedent.Allows);
        bool HoldsInEach(Comparison bound) => cases.All(one => !goal.Antecedent.Allows([.. one, bound.Negation]));
        return cases.Length == 0
            ? [Comparison.False]
            : [.. cases.SelectMany(one => one).SelectMany(Polyhedra.Sides).Distinct()
                .Where(bound => !goal.Antecedent.Entails(bound) && HoldsInEach(bound))];
    }
}
