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

    private Frame(FrameClaim claim, CheckedProof follows, CheckedProof? converse)
    {
        (definitions, query, this.follows) = (claim.Question.Definitions, claim.Question.Query, follows);
        (Disjuncts, Converse) = (claim.Disjuncts, converse is null ? default : Option<CheckedProof>.Some(converse));
    }

    /// <summary>The formula F such that <c>A |- exists w. B * F</c>. It may name <c>w</c>.</summary>
    public Arr<SymbolicHeap> Disjuncts { get; }

    /// <summary>The proof of <c>B * F |- A</c>, if one was found.</summary>
    public Option<CheckedProof> Converse { get; }

    /// <summary>Whether nothing was lost, by the proof of the <see cref="Converse"/>.</summary>
    public bool IsExact => Converse.IsSome;

    /// <summary>The formula in <c>.sl</c> syntax.</summary>
    public override string ToString() => Notation.Of(Disjuncts);

    /// <summary>The verdict with the claimed frame, from evidence for its entailments, or why that is refused.</summary>
    internal static Either<string, Verdict> Check(FrameClaim claim, Submission follows, Submission? converse)
    {
        Either<string, CheckedProof> Checked(Submission evidence, string role) =>
            evidence.CheckProof(claim.Question.Meter).MapLeft(refusal => $"the proof that {role} is refused: {refusal}");
        return Checked(follows, "the frame follows").Bind(forth => converse is null
            ? Check(claim, forth, null)
            : Checked(converse, "the frame is exact").Bind(back => Check(claim, forth, back)));
    }

    /// <summary>The same from proofs that were accepted earlier. They must be about the claim's own two entailments.</summary>
    internal static Either<string, Verdict> Check(FrameClaim claim, CheckedProof follows, CheckedProof? converse)
    {
        var question = claim.Question;
        if (!question.Poses(follows.Problem, claim.Follows)
            || (converse is not null && !question.Poses(converse.Problem, claim.Converse)))
        {
            return "a proof of the frame is about another entailment, or other definitions";
        }

        // A definition that the proof does not use may be what makes a field an integer.
        if (follows.Problem.HasIntegers && !claim.KeepsSorts(follows.Problem.Vocabulary) && !claim.KeepsSorts(question.Definitions))
        {
            return "the frame uses a location as an integer";
        }

        return new Verdict.Valid(follows) { Frame = Option<Frame>.Some(new(claim, follows, converse)) };
    }

    /// <summary>Whether this is a frame for the question, by that very proof.</summary>
    internal bool Answers(Question question, CheckedProof proof) =>
        definitions.IsPartOf(question.Definitions) && ReferenceEquals(query, question.Query) && follows == proof;
}
