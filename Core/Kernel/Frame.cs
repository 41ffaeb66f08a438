using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>
/// What is left of an antecedent beside a footprint. Only the kernel can make one, from proofs that it has accepted.
/// </summary>
public sealed class Frame
{
    private Frame(Arr<SymbolicHeap> disjuncts, Option<CheckedProof> converse) => (Disjuncts, Converse) = (disjuncts, converse);

    /// <summary>The formula F such that <c>A |- exists w. B * F</c>. It may name <c>w</c>.</summary>
    public Arr<SymbolicHeap> Disjuncts { get; }

    /// <summary>The proof of <c>B * F |- A</c>, if one was found.</summary>
    public Option<CheckedProof> Converse { get; }

    /// <summary>Whether nothing was lost, by the proof of the <see cref="Converse"/>.</summary>
    public bool IsExact => Converse.IsSome;

    /// <summary>The formula in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(Disjuncts);

    /// <summary>The verdict with this frame, if the first function proves the very entailment that it is given.</summary>
    internal static Verdict.Valid? Check(
        FrameQuery query, Arr<SymbolicHeap> disjuncts, Func<Entailment, Verdict?> follows, Func<Entailment, Verdict?> converse)
    {
        static CheckedProof? ProofOf(Entailment claim, Func<Entailment, Verdict?> decide) =>
            decide(claim) is Verdict.Valid(var proof) && ReferenceEquals(proof.Problem.Query, claim) ? proof : null;
        if (query.Ambiguity is not null || ProofOf(query.Following(disjuncts), follows) is not { } evidence)
        {
            return null;
        }

        var back = ProofOf(query.Converse(disjuncts), converse);
        return new(evidence) { Frame = Option<Frame>.Some(new(disjuncts, back is null ? default : Option<CheckedProof>.Some(back))) };
    }
}
