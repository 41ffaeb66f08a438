using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Analysis;

/// <summary>A model of an antecedent that is no countermodel, with the disjunct that it satisfies and the reason.</summary>
internal sealed record Observation(
    Signature Signature,
    ModelChecker Checker,
    Memory Memory,
    int Disjunct,
    Satisfaction Satisfaction
)
{
    /// <summary>Nothing means that the model satisfies no disjunct.</summary>
    public static Observation? Of(Context context, Formula[] disjuncts, Memory memory) =>
        Of(context, disjuncts, memory, new(context.Signature, memory.Cells, context.Meter));

    public static Observation? Of(Context context, Formula[] disjuncts, Memory memory, ModelChecker checker)
    {
        for (var i = 0; i < disjuncts.Length; i++)
        {
            if (checker.Satisfy(disjuncts[i], memory.Store) is { } satisfaction)
            {
                return new(context.Signature, checker, memory, i, satisfaction);
            }
        }

        return null;
    }

    /// <summary>Whether the model satisfies the antecedent and no disjunct.</summary>
    public static bool Refutes(Context context, Sequent goal, Memory memory)
    {
        var checker = new ModelChecker(context.Signature, memory.Cells, context.Meter);
        return Of(context, goal.Right, memory, checker) is null && checker.Satisfy(goal.Left, memory.Store) is not null;
    }
}
