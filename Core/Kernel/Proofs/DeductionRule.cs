using Cslid.Core.Kernel.Bags;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The kernel's rule on bags. It names some integers and bags, and replaces the conditions of the antecedent by each of some pure
/// cases.
/// </summary>
/// <remarks>
/// Soundness. Take a model of the antecedent. Each new variable is above the goal's, the earlier ones and those of its term, so they
/// can be given their values in turn, and no formula of the goal changes its truth. The refutation shows that some case then holds. A
/// condition holds on the empty heap, so the same heap satisfies that premise's antecedent, and so one of the disjuncts.
/// </remarks>
internal static class DeductionRule
{
    public static Demand Deduce(Signature signature, Sequent goal, Inference.Deduce deduce, Meter meter)
    {
        var highest = goal.Highest;
        foreach (var (variable, operands) in deduce.Names.Select(Parts))
        {
            if (variable.Code <= highest || operands.Any(operand => operand.Highest >= variable.Code))
            {
                return "a new variable is not fresh";
            }

            highest = variable.Code;
        }

        var form = new ClausalForm(Known(signature, goal.Left, deduce.Names), meter);
        var premises = deduce.Cases.Convert(option =>
        {
            meter.Scan(8 + goal.Left.Size + option.Size);
            form.Exclude(signature.PurePart(option));
            return goal.WithLeft(Premise(signature, goal.Left, option));
        });
        return deduce.Refutation.Refutes(form, meter) ? Demand.Of(premises) : "the refutation does not show that the cases cover all";
    }

    /// <summary>The pure part of an antecedent, and what defines the new variables.</summary>
    public static Conjunction Known(Signature signature, Formula antecedent, Calculation[] names)
    {
        var (own, defining) = (signature.PurePart(antecedent), Defining(names));
        return defining with { Comparisons = own.Comparisons.Then(defining.Comparisons), Conditions = own.Conditions };
    }

    public static Conjunction Defining(Calculation[] names) =>
        new([.. names.OfType<Calculation.Let>().SelectMany(IntegerRules.Defining)], [])
        {
            Bags = [.. names.OfType<Calculation.LetBag>()
                .Select(let => new BagAtom(BagRelation.Equal, BagTerm.Of(let.Variable), let.Term))],
        };

    public static Formula Premise(Signature signature, Formula antecedent, Formula option) =>
        antecedent.WithAtoms(antecedent.Atoms.Keep(atom => !(atom.IsBare && signature.IsCondition(atom)))).Star(option);

    /// <summary>The gate lets only these two kinds through.</summary>
    private static (TermId Variable, Linear[] Operands) Parts(Calculation name) =>
        name is Calculation.Let let
            ? (let.Variable, [let.Dividend])
            : (((Calculation.LetBag)name).Variable, ((Calculation.LetBag)name).Term.Operands);
}
