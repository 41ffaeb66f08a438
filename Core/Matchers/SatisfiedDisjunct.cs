using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Matchers;

/// <summary>A model of an antecedent that is no countermodel, with the disjunct that it satisfies and the reason.</summary>
internal sealed record SatisfiedDisjunct(
    Signature Signature,
    ModelChecker Checker,
    Memory Memory,
    int Disjunct,
    Satisfaction Satisfaction
)
{
    /// <summary>Nothing means that the model satisfies no disjunct.</summary>
    public static SatisfiedDisjunct? Of(SearchContext context, Sequent goal, Memory memory) =>
        Of(context, goal, memory, context.Checker(memory));

    /// <summary>Whether the model satisfies the antecedent and no disjunct.</summary>
    public static bool Refutes(SearchContext context, Sequent goal, Memory memory)
    {
        var checker = context.Checker(memory);
        return Of(context, goal, memory, checker) is null && checker.Satisfy(goal.Left, memory.Store) is not null;
    }

    private static SatisfiedDisjunct? Of(SearchContext context, Sequent goal, Memory memory, ModelChecker checker)
    {
        for (var i = 0; i < goal.Right.Length; i++)
        {
            var disjunct = goal.Right[i];
            var aligned = Alignment.Of(goal.Left, disjunct, context.Limits, context.Meter) is { } images
                ? Under(images, disjunct, memory, checker)
                : null;
            if ((aligned ?? checker.Satisfy(disjunct, memory.Store)) is { } satisfaction)
            {
                return new(context.Signature, checker, memory, i, satisfaction);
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
