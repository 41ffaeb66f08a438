using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The kernel's rules on conditions.</summary>
internal static class ConditionRule
{
    /// <summary>(Cond) divides the models of the antecedent into cases, and takes the conditions out of each.</summary>
    /// <remarks>
    /// Soundness. The refutation shows that wherever the pure part of the antecedent holds, some case does, with the ground conditions
    /// of all its disjuncts. A condition holds on the empty heap, so the same store and heap satisfy that premise's antecedent. They then
    /// satisfy one of its disjuncts, and with its ground conditions the conclusion's.
    /// </remarks>
    public static Demand Decide(Signature signature, Sequent goal, Inference.Decide decide, Meter meter)
    {
        var form = new ClausalForm(signature.PurePart(goal.Left), meter);
        var premises = decide.Cases.Convert(option =>
        {
            meter.Scan(8 + goal.Left.Size + option.Disjuncts.Total(at => goal.Right[at].Size));
            form.Exclude(Covered(signature, goal, option));
            return Premise(signature, goal, option);
        });
        return decide.Refutation.Refutes(form, meter) ? Demand.Of(premises) : "the refutation does not show that the cases cover all";
    }

    /// <summary>
    /// (Def). Each condition equates a variable that nothing before it mentions with a term on others. So every model of the conclusion's
    /// antecedent becomes one of the premise's, with that value for the variable, and no disjunct can tell.
    /// </summary>
    public static Demand Define(Signature signature, Sequent goal, Atom[] conditions, Meter meter)
    {
        var highest = goal.Highest;
        foreach (var call in conditions)
        {
            var (circuit, variable) = (signature[call.Symbol].Condition!, TermId.Free(call.Highest));
            meter.Tick(circuit.Nodes.Length + call.Args.Length);
            if (call.Highest <= highest || call.Args.Count(argument => argument == variable) != 1)
            {
                return "a new variable is not fresh";
            }

            if (!circuit.Defines(TermId.Free(1 + Array.IndexOf(call.Args, variable))))
            {
                return "a condition does more than define its new variable";
            }

            highest = call.Highest;
        }

        return Demand.Of(goal.WithLeft(goal.Left.Star(new Formula(conditions, []))));
    }

    /// <summary>The conditions of a disjunct that have no bound variable.</summary>
    public static Atom[] GroundConditions(Signature signature, Formula disjunct) => disjunct.Atoms.Keep(atom => IsGround(signature, atom));

    /// <summary>Where the premise of a case proves the goal.</summary>
    public static Conjunction Covered(Signature signature, Sequent goal, ConditionCase option) =>
        signature.PurePart(option.Assumed.WithAtoms(option.Disjuncts.Gather(at => GroundConditions(signature, goal.Right[at]))));

    public static Sequent Premise(Signature signature, Sequent goal, ConditionCase option)
    {
        Formula Stripped(Formula formula) => formula.WithAtoms(formula.Atoms.Keep(atom => !IsGround(signature, atom)));
        return new(Stripped(goal.Left).Star(option.Assumed), option.Disjuncts.Convert(at => Stripped(goal.Right[at])));
    }

    /// <summary>A wand or a mark may say more than the condition does, so such an atom is left alone.</summary>
    private static bool IsGround(Signature signature, Atom atom) => !atom.HasBound && atom.IsBare && signature.IsCondition(atom);
}
