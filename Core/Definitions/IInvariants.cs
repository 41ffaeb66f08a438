using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Definitions;

/// <summary>What holds of the arguments of each predicate. The clauses preserve it, and the kernel checks that they do.</summary>
internal interface IInvariants
{
    /// <summary>The cases of a predicate's invariant, on its parameters. There is none if it has no unfolding.</summary>
    Clause[] CasesOf(Symbol symbol);
}

/// <summary>One pure formula for each of some predicates.</summary>
internal sealed class StatedInvariants(Dictionary<Symbol, Formula> facts) : IInvariants
{
    public Clause[] CasesOf(Symbol symbol) => [new(facts.GetValueOrDefault(symbol) ?? new([], []))];
}
