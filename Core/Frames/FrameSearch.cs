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

    public static Verdict Find(Question question, EntailmentOracle oracle) =>
        oracle.Prepare(question.Modelled, false) is { } prepared
            ? new FrameSearch(question, prepared, oracle).Find()
            : oracle.Decide(question.Modelled, long.MaxValue);

    /// <summary>The goals on the definitions as written, each with the footprint beside <c>true</c> and without its ↓ and ↑.</summary>
    public static Goal[] Goals(PreparedQuery prepared, Meter meter)
    {
        static Formula Plain(Formula footprint) =>
            new([.. footprint.WithoutTrue().Bare().Atoms, Atom.True], footprint.Pure.Keep(one => one.IsBinary), footprint.Comparisons);
        var written = prepared.WithOwnClauses(meter);
        var (context, goals) = (written.Context(meter), prepared.Problem.Written);
        var footprints = goals.Take(1).SelectMany(goal => goal.Right).Select(Plain).Distinct().ToArray();
        return Sequent.Each(goals.Convert(goal => goal.Left), footprints).Convert(sequent => new Goal(written, context, sequent));
    }

    private Verdict Find()
    {
        if ((FromModel() ?? Rearranged(prepared, null)) is { } evident)
        {
            return evident;
        }

        // Without integers the verdict is soon known. With them a frame is often proved sooner than true is.
        var contained = new Lazy<Verdict>(() => judge.Insist(question.Modelled), LazyThreadSafetyMode.None);
        Verdict? Refuted() => contained.Value as Verdict.Invalid;
        var (related, hasIntegers) = (oracle.Prepare(question.Modelled, true) ?? prepared, prepared.Problem.HasIntegers);
        var bySegments = (hasIntegers ? null : Refuted()) ?? Rearranged(related, OuterPart.Segment);
        if (!hasIntegers && bySegments is Verdict.Valid { Frame.Case: Frame { IsExact: false } })
        {
            return Rearranged(related, OuterPart.Wand) is Verdict.Valid { Frame.Case: Frame { IsExact: true } } exact ? exact : bySegments;
        }

        return bySegments
            ?? Refuted()
            ?? Rearranged(related, OuterPart.Wand)
            ?? Rearranged(related, OuterPart.WeakSegment)
            ?? Rearranged(related, OuterPart.Segment, isAssuming: true)
            ?? new DegradedFrame(prepared, query, judge, oracle).Find(contained.Value);
    }

    private Verdict.Valid? FromModel()
    {
        var isLarge = prepared.Problem.Written is [var only] && only.Left.Atoms.Length >= prepared.Limits.LargeFootprintAtoms;
        var cases = isLarge ? oracle.Within(FrameJudge.Steps(prepared, prepared.Limits.RearrangementSteps), _ => FromModel(Goals(prepared, oracle.Meter)[0])) : [];
        return cases?.Select(one => judge.Propose(prepared, [one], null)).FirstOrDefault(verdict => verdict is not null);
    }

    private static List<FoldedCase> FromModel(Goal goal) => goal.Right.Length == 0 ? [] : [.. ModelBasedFrame.Of(Rearrangement.WithLeaders(goal))];

    /// <param name="asked">The entailment, perhaps on more definitions.</param>
    /// <param name="outerPart">How to split calls, if at all.</param>
    /// <param name="isAssuming">See <see cref="Rearrangement.Begin"/>.</param>
    private Verdict? Rearranged(PreparedQuery asked, OuterPart? outerPart, bool isAssuming = false)
    {
        Finding? countermodel = null;
        FrameProofs? Search(SearchState state)
        {
            var (parts, sketches) = (outerPart is { } kind ? new OuterParts(kind) : null, new List<Proved>());
            foreach (var goal in Goals(asked, state.Meter))
            {
                var outcome = state.Run(new Rearrangement(parts).Begin(parts?.Extend(goal, state) ?? goal, isAssuming));
                if (outcome is not Proved sketch)
                {
                    countermodel = (outcome as Decided)?.Finding;
                    return null;
                }

                sketches.Add(sketch);
            }

            var cases = sketches.SelectMany((sketch, source) => ProofSketch.Cases(sketch).Select(one => one with { Source = source }));
            return new(asked, [.. sketches], [.. cases], state);
        }

        if (oracle.Within(FrameJudge.Steps(prepared, asked.Limits.RearrangementSteps), Search) is not { } found)
        {
            return countermodel is null ? null : oracle.Check(asked, countermodel);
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
            where empty.Left.Atoms.Length < goal.Left.Atoms.Length && empty.Left.Pure.Except(goal.Left.Pure).All(goal.Facts.Entails)
            select folded with { Goal = empty, Fold = folded.Fold with { LeftRemainder = folded.Fold.LeftRemainder.Remove(call) } };
        return shorter.FirstOrDefault(folded);
    }
}
