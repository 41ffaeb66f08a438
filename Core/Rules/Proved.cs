using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>A countermodel, with a value for each variable of the goal. It is final.</summary>
internal sealed record Refuted(Memory Memory) : Outcome;

/// <summary>Complete evidence for the whole query, which needs no other goal and no step below this one.</summary>
internal sealed record Decided(Finding Finding) : Outcome;

/// <summary>The goal follows from another, whose proof may still lean on open ancestors.</summary>
/// <param name="Target">A <see cref="Step"/>, or the <see cref="Companion"/> of a bud.</param>
/// <param name="Renaming">The goal's term for each variable of the target.</param>
/// <param name="Used">The disjuncts of the goal that the proof needs.</param>
/// <param name="Assumed">The ancestors that it leans on.</param>
internal sealed record Proved(ProofTarget Target, Renaming Renaming, int[] Used, Companion[] Assumed) : Outcome
{
    /// <summary>A step that concludes the goal cut down to the used disjuncts, so that it serves more goals.</summary>
    public static Proved By(Sequent goal, int[] used, Inference inference, params Proved[] premises) =>
        By(goal, used, inference, premises, null);

    public static Proved By(Sequent goal, int[] used, Inference inference, Proved[] premises, IInvariants? invariants)
    {
        var kept = used.Unique().Sorted((a, b) => a - b);
        var conclusion = kept.Length == goal.Right.Length ? goal : goal.WithRight(kept.Convert(i => goal.Right[i]));
        var assumed = premises.Gather(premise => premise.Assumed);
        return new(
            new Step(conclusion, inference, premises) { Invariants = invariants },
            Renaming.Identity(conclusion.Highest),
            kept,
            assumed.Length < 2 ? assumed : [.. assumed.Distinct()]);
    }

    public static Proved All(Sequent goal, Inference inference, params Proved[] premises) =>
        By(goal, Arrays.Range(0, goal.Right.Length), inference, premises);

    /// <summary>The same proof for a goal that has the term <c>renaming[v]</c> where this one's has <c>v</c>.</summary>
    public Proved Through(Renaming renaming, int[] used) =>
        this with
        {
            Renaming = Renaming.Then(renaming),
            Used = used,
        };
}

/// <summary>What an edge of a proof under construction points to.</summary>
internal abstract class ProofTarget;

/// <summary>A finished inference.</summary>
internal sealed class Step(Sequent goal, Inference inference, Proved[] premises) : ProofTarget
{
    public Sequent Goal => goal;

    public Inference Inference => inference;

    public Proved[] Premises => premises;

    /// <summary>The matchings, where the step knows them. Otherwise they are looked for once the proof is complete.</summary>
    public Matching[] Matchings { get; init; } = [];

    /// <summary>The invariants that an <see cref="Inference.Assume"/> draws on.</summary>
    public IInvariants? Invariants { get; init; }
}
