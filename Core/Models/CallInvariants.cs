using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Models;

/// <summary>What the invariants say of a call that is not unfolded yet. They may promise more than an unfolding can keep.</summary>
internal sealed class CallInvariants
{
    private readonly Clause[][] cases;
    private readonly Clause[] hulls;

    private CallInvariants(Signature signature, Sorts sorts, Meter meter)
    {
        var invariants = new InvariantInference(signature, sorts, Granularity.ByEmptiness, meter);
        cases = signature.Symbols.Convert(invariants.CasesOf);
        hulls = signature.Symbols.Convert(symbol =>
            InvariantInference.AsClause(invariants[symbol].Aggregate((hull, next) => hull.Join(next, meter))));
    }

    public static CallInvariants WithSizes(SizedDefinitions definitions, Meter meter)
    {
        var sized = definitions.Sized();
        return new(sized, new(sized, definitions.Problem.Goals.Convert(goal => SizedGoal(definitions, goal)), definitions.Problem.Highest + 1), meter);
    }

    public static CallInvariants WithoutSizes(SizedDefinitions definitions, Meter meter) => new(definitions.Problem.Signature, definitions.Sorts, meter);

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
