using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Syntax;
using LanguageExt;

namespace Cslid;

/// <summary>
/// What is left of an antecedent beside a footprint. Only the kernel can make one, from proofs that it has accepted.
/// </summary>
public sealed class Frame
{
    private readonly Vocabulary definitions;
    private readonly Query query;
    private readonly CheckedProof follows;

    private Frame(FrameClaim claim, CheckedProof follows, CheckedProof? converse, string? degradation)
    {
        (definitions, query, this.follows) = (claim.Question.Definitions, claim.Question.Query, follows);
        (Disjuncts, Converse) = (claim.Disjuncts, converse is null ? default : Option<CheckedProof>.Some(converse));
        Degradation = degradation is null ? default : Option<string>.Some(degradation);
    }

    /// <summary>The formula F such that <c>A |- exists w. B * F</c>. It may name <c>w</c>.</summary>
    public Arr<SymbolicHeap> Disjuncts { get; }

    /// <summary>The proof of <c>B * F |- A</c>, if one was found.</summary>
    public Option<CheckedProof> Converse { get; }

    /// <summary>Whether nothing was lost, by the proof of the <see cref="Converse"/>.</summary>
    public bool IsExact => Converse.IsSome;

    /// <summary>Why the frame has <c>true</c> for a part of the heap that the antecedent describes, if it does.</summary>
    public Option<string> Degradation { get; }

    /// <summary>Whether it has a <see cref="Degradation"/>. A failure after such a frame may be no fault of the program.</summary>
    public bool IsDegraded => Degradation.IsSome;

    /// <summary>The formula in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(Disjuncts);

    /// <summary>The verdict with the claimed frame, from evidence for its entailments, or why that is refused.</summary>
    internal static Either<string, Verdict> Check(FrameClaim claim, Submission follows, Submission? converse, string? degradation)
    {
        Either<string, CheckedProof> Checked(Submission evidence, string role) =>
            evidence.CheckProof(claim.Question.Meter).MapLeft(refusal => $"the proof that {role} is refused: {refusal}");
        return Checked(follows, "the frame follows").Bind(forth => converse is null
            ? Check(claim, forth, null, degradation)
            : Checked(converse, "the frame is exact").Bind(back => Check(claim, forth, back, degradation)));
    }

    /// <summary>The same from proofs that were accepted earlier. They must be about the claim's own two entailments.</summary>
    /// <remarks>No verdict rests on the <paramref name="degradation"/>, which is only passed on.</remarks>
    internal static Either<string, Verdict> Check(
        FrameClaim claim, CheckedProof follows, CheckedProof? converse, string? degradation = null)
    {
        var question = claim.Question;
        if (!question.Poses(follows.Problem, claim.Follows)
            || (converse is not null && !question.Poses(converse.Problem, claim.Converse)))
        {
            return "a proof of the frame is about another entailment, or other definitions";
        }

        if (!claim.KeepsSorts(follows.Problem))
        {
            return "the frame uses a location as an integer";
        }

        return new Verdict.Valid(follows) { Frame = Option<Frame>.Some(new(claim, follows, converse, degradation)) };
    }

    /// <summary>Whether this is a frame for the question, by that very proof.</summary>
    internal bool Answers(Question question, CheckedProof proof) =>
        definitions.IsPartOf(question.Definitions) && ReferenceEquals(query, question.Query) && follows == proof;
}
