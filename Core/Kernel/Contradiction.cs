using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>
/// A pure fact that an antecedent implies and a footprint denies. It speaks only of the store, so it holds whatever is added to the
/// heap, and no missing part can help. Only the kernel can make one, from proofs that it has accepted.
/// </summary>
public sealed class Contradiction
{
    private readonly Vocabulary definitions;
    private readonly Query query;

    private Contradiction(FactClaim claim, CheckedProof implied, CheckedProof denied) =>
        (definitions, query, Fact, Implied, Denied) = (claim.Question.Definitions, claim.Question.Query, claim.Fact, implied, denied);

    /// <summary>The fact, as a disjunction of formulas with no atoms. It is <c>false</c> if the antecedent has no model.</summary>
    public Arr<SymbolicHeap> Fact { get; }

    /// <summary>The proof of <c>A |- fact &amp; true</c>.</summary>
    public CheckedProof Implied { get; }

    /// <summary>The proof that <c>fact &amp; exists w. B</c> has no model.</summary>
    public CheckedProof Denied { get; }

    /// <summary>The fact in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(Heaps.Star(Fact, [SymbolicHeap.Of(new AnyHeap())]));

    /// <summary>The verdict with the claimed fact, from proofs of the claim's own two queries, or why that is refused.</summary>
    internal static Either<string, Verdict> Check(FactClaim claim, CheckedProof implied, CheckedProof denied) =>
        claim.Question.Poses(implied.Problem, claim.Implied) && claim.Question.Poses(denied.Problem, claim.Denied)
            ? new Verdict.Contradictory(new(claim, implied, denied))
            : "a proof of the contradiction is about another query, or other definitions";

    internal bool Answers(Question question) => definitions.IsPartOf(question.Definitions) && ReferenceEquals(query, question.Query);
}
