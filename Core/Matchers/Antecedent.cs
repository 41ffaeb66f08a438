using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Conditions;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Matchers;

/// <summary>The left side of a goal, and what it says with no unfolding. Each part is worked out on first use.</summary>
/// <param name="context">The definitions.</param>
/// <param name="formula">The formula.</param>
/// <param name="inherited">Sorts that the formula itself may no longer show.</param>
internal sealed class Antecedent(SearchContext context, Formula formula, VariableSorts inherited)
{
    private Facts? facts;
    private VariableSorts? sorts;
    private List<Comparison>? arithmetic;
    private List<Func<TermId, BigInteger>>? models;

    public SearchContext Context => context;

    public Formula Formula => formula;

    /// <summary>What it says of locations.</summary>
    public Facts Facts => facts ??= new(context, formula);

    public VariableSorts Sorts => sorts ??= context.SortsIn(formula, inherited);

    /// <summary>What it says of integers. The list is shared: never write to it.</summary>
    public List<Comparison> Arithmetic => arithmetic ??= Sorts.Arithmetic(formula);

    /// <summary>Its calls of conditions. No other member reads them, unless its name says so.</summary>
    public Atom[] Conditions => context.Signature.HasConditions ? formula.Atoms.Keep(context.Signature.IsCondition) : [];

    /// <summary>Its other atoms.</summary>
    public Atom[] Spatial =>
        context.Signature.HasConditions ? formula.Atoms.Keep(atom => !context.Signature.IsCondition(atom)) : formula.Atoms;

    /// <summary>Another formula on the same variables.</summary>
    public Antecedent With(Formula other) => ReferenceEquals(other, formula) ? this : new(context, other, Sorts);

    public bool Entails(Comparison comparison) => Solver.Entails(Arithmetic, comparison, context.Meter);

    /// <summary>Whether some integers satisfy both the antecedent and these comparisons.</summary>
    public bool Allows(IEnumerable<Comparison> comparisons) => Solver.Satisfy([.. Arithmetic, .. comparisons], context.Meter) is not null;

    /// <summary>The same, if the integers must satisfy its conditions too. The models that earlier calls found are tried first.</summary>
    public bool AllowsWithConditions(Comparison[] comparisons)
    {
        if (Conditions.Length == 0)
        {
            return Allows(comparisons);
        }

        models ??= [];
        if (models.Exists(model => comparisons.All(comparison => comparison.Holds(model))))
        {
            return true;
        }

        var found = new ConditionSolver(context.Signature.PurePart(formula.And(comparisons)), context.Meter).Satisfy();
        models.AddRange(found is null ? [] : [found]);
        return found is not null;
    }

    /// <summary>The same, if they must also satisfy its conditions and the invariants of its calls.</summary>
    public bool AllowsWithInvariants(params Comparison[] comparisons) =>
        AllowsWithConditions([.. Spatial.Gather(context.Bounds), .. comparisons]);

    /// <summary>Some integers that satisfy the antecedent's comparisons, if there are any.</summary>
    public Valuation? Sample() => Solver.Satisfy(Arithmetic, context.Meter);
}
