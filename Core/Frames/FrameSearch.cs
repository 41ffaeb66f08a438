using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Frames;

/// <summary>
/// Infers a frame. Nothing here is trusted: it proposes formulas, and the kernel takes the first that is proved to follow. Most come with
/// their proofs. The last proposal has <c>true</c>, so a frame query has the verdict of <c>A |- exists w. B * true</c>.
/// </summary>
/// <param name="question">The frame query.</param>
/// <param name="prepared">That entailment.</param>
/// <param name="oracle">The ordinary prover.</param>
internal sealed class FrameSearch(Question question, PreparedQuery prepared, EntailmentOracle oracle)
{
    private readonly FrameQuery query = (FrameQuery)question.Query;
    private readonly FrameJudge judge = new(question, prepared, oracle);
    private (Verdict Verdict, long Steps)? contained;

    public static Verdict Find(Question question, EntailmentOracle oracle) =>
        oracle.Prepare(question.Modelled, false) is { } prepared
            ? new FrameSearch(question, prepared, oracle).Find()
            : oracle.Decide(question.Modelled, long.MaxValue);

    /// <summary>The goals on the definitions as written, each with the footprint beside <c>true</c> and without its ↓ and ↑.</summary>
    public static Goal[] Goals(PreparedQuery prepared, Meter meter)
    {
        // A witness that the footprint does not use must still keep its number from the existentials of a fold.
        var count = ((Entailment)prepared.Problem.Query).Succedent.AsEnumerable().Take(1).Sum(footprint => footprint.Exists.Count);
        Literal[] reserved = count == 0 ? [] : [Literal.Equal(TermId.Existential(count - 1), TermId.Existential(count - 1))];
        Formula Plain(Formula footprint) => new(
            [.. footprint.WithoutTrue().Bare().Atoms, Atom.True],
            [.. footprint.Pure.Keep(one => one.IsBinary), .. footprint.BoundCount < count ? reserved : []],
            footprint.Comparisons);
        var written = prepared.WithOwnClauses(meter);
        var (context, goals) = (written.Context(meter), prepared.Problem.Written);
        var footprints = goals.Take(1).SelectMany(goal => goal.Right).Select(Plain).Distinct().ToArray();
        return Sequent.Each(goals.Convert(goal => goal.Left), footprints).Convert(sequent => new Goal(written, context, sequent));
    }

    /// <summary>With integers a frame is often proved sooner than <c>true</c> is, so only the later attempts wait for that.</summary>
    private Verdict Find()
    {
        if ((FromModel() ?? Rearranged(prepared, null)) is { } evident)
        {
            return evident;
        }

        var related = oracle.Prepare(question.Modelled, true) ?? prepared;
        var limits = prepared.Limits;
        return Contained(limits.FrameModelSteps) as Verdict.Invalid
            ?? Rearranged(related, OuterPart.Segment)
            ?? Contained(limits.FrameProofSteps) as Verdict.Invalid
            ?? Rearranged(related, OuterPart.Wand)
            ?? Rearranged(related, OuterPart.WeakSegment)
            ?? Rearranged(related, OuterPart.Segment, isAssuming: true)
            ?? new DegradedFrame(prepared, query, judge, oracle).Find(Contained(limits.FrameProofSteps));
    }

    /// <summary>The verdict on the frame <c>true</c>. It is asked for again only while it is unknown, and with more steps.</summary>
    private Verdict Contained(long steps)
    {
        if (contained is null || (contained is (Verdict.Unknown, var earlier) && earlier < steps))
        {
            contained = (oracle.Decide(question.Modelled, FrameJudge.Steps(prepared, steps)), steps);
        }

        return contained.Value.Verdict;
    }

    private Verdict? FromModel()
    {
        List<FoldedCase> Cases(SearchState state) => [.. ModelBasedFrame.Of(Rearrangement.WithLeaders(Goals(prepared, state.Meter)[0]))];
        var isLarge = prepared.Problem.Written is [{ Right.Length: > 0 } only]
            && only.Left.Atoms.Length >= prepared.Limits.LargeFootprintAtoms;
        return (isLarge ? oracle.Within(FrameJudge.Steps(prepared, prepared.Limits.RearrangementSteps), Cases) : null)
            ?.Select(one => judge.Propose(prepared, [one], null)).FirstOrDefault(verdict => verdict is not null);
    }

    /// <param name="asked">The entailment, perhaps on more definitions.</param>
    /// <param name="outerPart">How to split calls, if at all.</param>
    /// <param name="isAssuming">See <see cref="Rearrangement.Begin"/>.</param>
    private Verdict? Rearranged(PreparedQuery asked, OuterPart? outerPart, bool isAssuming = false)
    {
        var (parts, sketches) = (outerPart is { } kind ? new OuterParts(kind) : null, new List<Proved>());
        var rearrangement = new Rearrangement(parts, () => Contained(asked.Limits.FrameModelSteps) is Verdict.Invalid);
        FrameProofs? Search(SearchState state)
        {
            foreach (var goal in Goals(asked, state.Meter))
            {
                if (state.Run(rearrangement.Begin(parts?.Extend(goal, state) ?? goal, isAssuming)) is not Proved sketch)
                {
                    return null;
                }

                sketches.Add(sketch);
            }

            var cases = sketches.SelectMany((sketch, source) => ProofSketch.Cases(sketch).Select(one => one with { Source = source }));
            return new(asked, [.. sketches], [.. cases], state);
        }

        if (oracle.Within(FrameJudge.Steps(prepared, asked.Limits.RearrangementSteps), Search) is not { } found)
        {
            return null;
        }

        var shortened = found.Cases.Convert(Shortened);
        return (shortened.SequenceEqual(found.Cases) ? null : judge.Propose(asked, shortened, null))
            ?? judge.Propose(asked, found.Cases, outerPart is null && !found.Cases.Any(one => one.IsGuessed) ? found : null);
    }

    /// <summary>
    /// A guessed case in which a new call is empty, if its ends have come to be equal, as in <c>ls(y, y)</c>. That takes the last of the
    /// cells that point to <c>y</c>, where any would do.
    /// </summary>
    private static FoldedCase Shortened(FoldedCase folded)
    {
        var (goal, highest) = (folded.Goal, folded.Goal.Prepared.Problem.Highest);
        var shorter =
            from call in folded.IsGuessed ? folded.Fold.LeftRemainder.TakeLast(1) : []
            where call.IsCall && call.Highest > highest && goal.Context.Arguments(call, Sort.Location).Any()
            from empty in Unfold.At(goal, Array.IndexOf(goal.Left.Atoms, call), NewAtoms.Last).Premises
            where empty.HasFewerAtomsThan(goal) && empty.Left.Pure.Except(goal.Left.Pure).All(goal.Facts.Entails)
            select folded with { Goal = empty, Fold = folded.Fold with { LeftRemainder = folded.Fold.LeftRemainder.Remove(call) } };
        return shorter.FirstOrDefault(folded);
    }
}
