using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Frames;

/// <summary>Has a proposed frame proved, by its own steps or else by the ordinary prover, and hands the proofs to the kernel.</summary>
/// <param name="question">The frame query.</param>
/// <param name="prepared">Its entailment with <c>true</c> for the frame.</param>
/// <param name="oracle">The ordinary prover.</param>
internal sealed class FrameJudge(Question question, PreparedQuery prepared, EntailmentOracle oracle)
{
    private readonly FrameQuery query = (FrameQuery)question.Query;
    private readonly HashSet<string> rejected = [];

    /// <summary>So many steps, and more in a large query.</summary>
    public static long Steps(PreparedQuery prepared, long least) =>
        (least + (prepared.Limits.FrameStepsPerAtom * prepared.Problem.Written.Total(goal => goal.Left.Atoms.Length)))
        * (prepared.Problem.HasIntegers ? 1 : prepared.Limits.MoreStepsWithoutIntegers);

    /// <summary>The proof of an entailment that only makes a frame better, if the prover soon finds one.</summary>
    public CheckedProof? Ask(Query claim) =>
        (oracle.Decide(claim, Steps(prepared, prepared.Limits.FrameQuestionSteps)) as Verdict.Valid)?.Evidence;

    /// <summary>The verdict with the frame of these cases, if that follows.</summary>
    /// <param name="asked">The query that the cases are of.</param>
    /// <param name="cases">The cases.</param>
    /// <param name="proofs">The steps that led to them, if all of those were by rules.</param>
    public Verdict? Propose(PreparedQuery asked, FoldedCase[] cases, FrameProofs? proofs)
    {
        var (witnesses, signature) = (query.Witnesses, Widest(asked, cases));
        var residues = cases.SelectMany(one => Residue.Of(one, witnesses.Length));
        List<SymbolicHeap> frame = [.. new FrameExternalizer(asked, witnesses, oracle.Meter).Heaps(residues, signature)];
        if (FrameClaim.Admit(question, new(frame)).Case is not FrameClaim claim)
        {
            return null;
        }

        var proof = Direct(claim.Follows, own => proofs?.Follows(own, query.Witnesses.Length));
        if (proof is null && rejected.Add(string.Join('|', frame)))
        {
            proof = (oracle.Decide(claim.Follows, Steps(prepared, prepared.Limits.FrameProofSteps)) as Verdict.Valid)?.Evidence;
        }

        if (proof is null)
        {
            return null;
        }

        // Guesses may overlap, and what one disjunct of the antecedent leaves may cover what another does.
        var mayOverlap = cases.Any(one => one.IsGuessed) || (query.Antecedent.Count > 1 && !prepared.Problem.HasIntegers);
        (claim, proof) = mayOverlap && frame.Count <= prepared.Limits.MostPlacements ? WithFewest(claim, proof) : (claim, proof);
        var converse = (cases.All(one => one.IsReversible) ? Direct(claim.Converse, own => proofs?.Converse(own)) : null)
            ?? (cases.Any(LosesVariable) ? null : Ask(claim.Converse));
        return Frame.Check(claim, proof, converse, null).Case as Verdict;
    }

    /// <summary>The verdict with a frame that has <c>true</c>, or the reason why not even that follows.</summary>
    public Verdict Degraded(IEnumerable<SymbolicHeap> frame, string? reason) =>
        FrameClaim.Admit(question, new(frame))
            .Bind(claim => oracle.Decide(claim.Follows, long.MaxValue) is var verdict && verdict is Verdict.Valid(var proof)
                ? Frame.Check(claim, proof, reason is null ? Ask(claim.Converse) : null, reason)
                : verdict)
            .IfLeft(refusal => new Verdict.Unknown(refusal));

    /// <summary>
    /// Whether a consumed atom has a location or a field that the query names and the footprint does not. Then the frame is hardly exact,
    /// and refuting that could take longer than finding it did.
    /// </summary>
    private static bool LosesVariable(FoldedCase folded)
    {
        var (goal, free) = (folded.Goal, folded.Goal.Prepared.Problem.Free.ToHashSet());
        var kept = folded.Footprint.Gather(atom => atom.Terms).Append(TermId.Nil).Select(goal.Facts.Leader).ToHashSet();
        var consumed = goal.Facts.AtomsOf(folded.Consumed).Concat(folded.Rewritten);
        var named = free.Select(goal.Facts.Leader).ToHashSet();
        return consumed.SelectMany(atom => atom.IsCell ? atom.Args : goal.Context.Arguments(atom, Sort.Location))
            .Select(goal.Facts.Leader)
            .Any(term => named.Contains(term) && !kept.Contains(term));
    }

    private CheckedProof? Direct(Entailment claim, Func<PreparedQuery, Finding?> prove)
    {
        var own = oracle.Prepare(claim, false)?.WithOwnClauses(oracle.Meter);
        var verdict = own is not null && prove(own) is { } finding ? oracle.Check(own, finding) : null;
        return (verdict as Verdict.Valid)?.Evidence;
    }

    /// <summary>The frame without the disjuncts that it can do without. The later ones go first.</summary>
    private (FrameClaim, CheckedProof) WithFewest(FrameClaim claim, CheckedProof proof)
    {
        for (var at = claim.Disjuncts.Count - 1; at >= 0 && claim.Disjuncts.Count > 1; at--)
        {
            if (FrameClaim.Admit(question, claim.Disjuncts.RemoveAt(at)).Case is FrameClaim fewer && Ask(fewer.Follows) is { } shorter)
            {
                (claim, proof) = (fewer, shorter);
            }
        }

        return (claim, proof);
    }

    /// <summary>The search only adds predicates, so the longest signature has those of every case.</summary>
    private static Signature Widest(PreparedQuery asked, FoldedCase[] cases) =>
        cases.Select(one => one.Goal.Context.Signature).MaxBy(signature => signature.Predicates.Length) ?? asked.Problem.Signature;
}
