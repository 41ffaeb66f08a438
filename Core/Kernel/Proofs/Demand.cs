using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>A goal that a rule needs. It shrinks when the rule uses it only on heaps smaller than the conclusion's.</summary>
internal sealed record Obligation(Sequent Goal, bool Shrinks);

/// <summary>The premises that a step needs, or the side condition that it violates.</summary>
internal sealed record Demand(Obligation[] Obligations, string? Violation)
{
    public static Demand Nothing => new([], null);

    public static implicit operator Demand(string violation) => new([], violation);

    public static Demand Of(IEnumerable<Obligation> obligations) => new([.. obligations], null);

    public static Demand Of(params Sequent[] goals) => Of(goals.Select(goal => new Obligation(goal, false)));
}
