namespace Cslid.Core.Kernel.Proofs;

/// <summary>A goal that a rule needs. It shrinks when the rule uses it only on heaps smaller than the conclusion's.</summary>
internal sealed record Obligation(Sequent Goal, bool Shrinks);

/// <summary>A formula that a rule arrives at, and that must give a disjunct of the conclusion wherever the facts hold.</summary>
internal sealed record Offer(Facts Facts, Formula Formula);

/// <summary>What a step needs in order to be sound, or the side condition that it violates.</summary>
internal sealed record Demand(Obligation[] Obligations, Offer[] Offers, string? Violation = null)
{
    public static Demand Nothing => new([], []);

    public static implicit operator Demand(string violation) => new([], [], violation);

    public static Demand Of(params Sequent[] goals) => new(goals.Convert(goal => new Obligation(goal, false)), []);
}
