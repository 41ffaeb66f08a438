using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Conditions;

/// <summary>What a <see cref="ClauseLearner"/> asks of the theory that gives its variables a meaning.</summary>
internal interface ITheory
{
    /// <summary>The literal at a position of the trail is true.</summary>
    void Assert(int literal, int position);

    /// <summary>Forgets the literals from a position on.</summary>
    void Retract(int position);

    /// <summary>A valid clause that the literals so far make false, if one is quickly found.</summary>
    ClauseStep.Arithmetic? Check();

    /// <summary>After a check that found none, some valid clauses whose first literal is open and whose others are false.</summary>
    List<ClauseStep.Arithmetic> Propagate(Func<int, bool> isOpen);

    /// <summary>The same as <see cref="Check"/>, once every variable has a value. With no such clause the theory has a model.</summary>
    ClauseStep.Arithmetic? Complete();

    /// <summary>The truth of a variable in the theory's present candidate for a model, if it has a meaning there.</summary>
    bool? Prefers(int variable);
}
