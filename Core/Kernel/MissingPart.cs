using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using LanguageExt;

namespace Cslid;

/// <summary>
/// What an antecedent lacks for a footprint. Only the kernel can make one, from a frame for the two together and a model of them.
/// </summary>
public sealed class MissingPart
{
    private readonly Vocabulary definitions;
    private readonly Query query;
    private readonly Verdict.Valid framed;

    private MissingPart(MissingClaim claim, Verdict.Valid framed, CheckedModel model) =>
        (definitions, query, this.framed, Formula, Model) =
            (claim.Question.Definitions, claim.Question.Query, framed, claim.Formula, model);

    /// <summary>
    /// The formula M such that <c>A * M |- exists w. B * F</c>. It is <c>emp</c> if nothing is missing. It may have free variables that
    /// the query does not, and it names no <c>w</c>.
    /// </summary>
    public SymbolicHeap Formula { get; }

    /// <summary>A model of <c>A * M</c>, so the entailment does not hold for want of one.</summary>
    public CheckedModel Model { get; }

    /// <summary>The formula in <c>.sl</c> syntax.</summary>
    public override string ToString() => Formula.ToString();

    /// <summary>The verdict with the claimed part, from the verdicts on the claim's own two queries, or why that is refused.</summary>
    internal static Either<string, Verdict> Check(MissingClaim claim, Verdict framed, Verdict consistent)
    {
        if (claim.Completed.Confirm(framed).Case is not Verdict.Valid valid)
        {
            return "no frame is proved beside the missing part";
        }

        if (consistent is not Verdict.Sat(var model) || !claim.Question.Poses(model.Problem, claim.Consistent))
        {
            return "the antecedent and the missing part have no checked model";
        }

        return claim.KeepsSorts(valid.Evidence.Problem)
            ? valid with { Missing = Option<MissingPart>.Some(new(claim, valid, model)) }
            : "the missing part uses a location as an integer";
    }

    /// <summary>Whether this is a missing part for the question, with the very frame and proof of that verdict.</summary>
    internal bool Answers(Question question, Verdict.Valid verdict) =>
        definitions.IsPartOf(question.Definitions)
        && ReferenceEquals(query, question.Query)
        && framed.Evidence == verdict.Evidence
        && ReferenceEquals(framed.Frame.Case, verdict.Frame.Case);
}
