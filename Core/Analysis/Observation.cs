using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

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
    public static Observation? Of(Setting setting, Formula[] disjuncts, Memory memory) =>
        Of(setting, disjuncts, memory, setting.Checker(memory));

    public static Observation? Of(Setting setting, Formula[] disjuncts, Memory memory, ModelChecker checker)
    {
        for (var i = 0; i < disjuncts.Length; i++)
        {
            if (checker.Satisfy(disjuncts[i], memory.Store) is { } satisfaction)
            {
                return new(setting.Signature, checker, memory, i, satisfaction);
            }
        }

        return null;
    }

    /// <summary>Whether the model satisfies the antecedent and no disjunct.</summary>
    public static bool Refutes(Setting setting, Sequent goal, Memory memory)
    {
        var checker = setting.Checker(memory);
        return Of(setting, goal.Right, memory, checker) is null && checker.Satisfy(goal.Left, memory.Store) is not null;
    }
}
