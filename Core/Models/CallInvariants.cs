using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>
/// The invariants of the predicates, from abstract interpretation, instantiated at calls that are not unfolded yet. They
/// over-approximate, so values that satisfy them may have no unfolding.
/// </summary>
internal sealed class CallInvariants
{
    private readonly Clause[][] cases;
    private readonly Clause[] hulls;

    private CallInvariants(Signature signature, Sorts sorts, SearchLimits limits, Meter meter)
    {
        var invariants = new InvariantInference(signature, sorts, Granularity.ByEmptiness, meter, limits);
        cases = signature.Symbols.Convert(invariants.CasesOf);
        hulls = signature.Symbols.Convert(symbol =>
            InvariantInference.AsClause(invariants[symbol].Aggregate((hull, next) => hull.Join(next, meter))));
    }

    public static CallInvariants WithSizes(SizedDefinitions definitions, Meter meter)
    {
        var (sized, problem) = (definitions.Sized(), definitions.Problem);
        return new(
            sized, new(sized, problem.Goals.Convert(goal => SizedGoal(definitions, goal)), problem.Highest + 1), definitions.Limits, meter);
    }

    public static CallInvariants WithoutSizes(SizedDefinitions definitions, Meter meter) =>
        new(definitions.Problem.Signature, definitions.Sorts, definitions.Limits, meter);

    /// <summary>One of these holds. The case with no cell comes first.</summary>
    public Comparison[][] Cases(Atom call, Func<TermId> newVariable) =>
        cases[call.Symbol.Index].Convert(one => Instance(one, call, newVariable));

    /// <summary>What holds in every case.</summary>
    public Comparison[] Hull(Atom call, Func<TermId> newVariable) => Instance(hulls[call.Symbol.Index], call, newVariable);

    /// <summary>Values that satisfy the facts, and one case of each disjunction.</summary>
    public static Valuation? Satisfy(IReadOnlyList<Comparison> facts, IReadOnlyList<Comparison[][]> disjunctions, Meter meter)
    {
        meter.Descend();
        var values = Solver.Satisfy(facts, meter);
        return values is not null && disjunctions.FirstOrDefault(cases => !cases.Any(one => one.All(values.Satisfies))) is { } broken
            ? broken.Select(one => Satisfy([.. facts, .. one], disjunctions, meter)).FirstOrDefault(found => found is not null)
            : values;
    }

    /// <summary>A query may be all that makes a parameter an integer.</summary>
    private static Sequent SizedGoal(SizedDefinitions definitions, Sequent goal) =>
        new(definitions.Whole(goal.Left).AsClause().Body, goal.Right.Convert(disjunct => definitions.Whole(disjunct).AsClause().Body));

    private static Comparison[] Instance(Clause invariant, Atom call, Func<TermId> newVariable) =>
        invariant.Instance(call.Args, Arrays.Range(0, invariant.Locals).Convert(_ => newVariable())).Comparisons;
}
