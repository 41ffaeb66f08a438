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
    public static Observation? Of(Setting setting, Sequent goal, Memory memory) => Of(setting, goal, memory, setting.Checker(memory));

    /// <summary>Whether the model satisfies the antecedent and no disjunct.</summary>
    public static bool Refutes(Setting setting, Sequent goal, Memory memory)
    {
        var checker = setting.Checker(memory);
        return Of(setting, goal, memory, checker) is null && checker.Satisfy(goal.Left, memory.Store) is not null;
    }

    private static Observation? Of(Setting setting, Sequent goal, Memory memory, ModelChecker checker)
    {
        for (var i = 0; i < goal.Right.Length; i++)
        {
            var disjunct = goal.Right[i];
            var aligned = Alignment.Of(goal.Left, disjunct, setting.Meter) is { } images
                ? Under(images, disjunct, memory, checker)
                : null;
            if ((aligned ?? checker.Satisfy(disjunct, memory.Store)) is { } satisfaction)
            {
                return new(setting.Signature, checker, memory, i, satisfaction);
            }
        }

        return null;
    }

    private static Satisfaction? Under(TermId?[] images, Formula disjunct, Memory memory, ModelChecker checker)
    {
        TermId Guessed(TermId term) => term.IsExistential ? images[term.BoundIndex] ?? term : term;
        return checker.Satisfy(disjunct.Map(Guessed), memory.Store) is { } found
            ? found with { ValueOf = term => found.ValueOf(Guessed(term)) }
            : null;
    }
}
