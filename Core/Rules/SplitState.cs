using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>The state of one (∗): the parts of its divisions, each once, and the claims about them that are proved so far.</summary>
internal sealed record SplitState(
    Split Split,
    Formula[] Firsts,
    Formula[] Rests,
    (Pairing Pairing, RefinedDisjunct Refined)[] Pairs,
    (Claim Claim, Proved Proof)[] Claims
)
{
    public static SplitState Of(Split split, IEnumerable<Division> divisions) =>
        divisions.Aggregate(new SplitState(split, [], [], [], []), (split, division) => split.With(division) ?? split);

    /// <summary>Nothing if the two parts are paired already.</summary>
    public SplitState? With(Division division)
    {
        Split.Goal.Context.Meter.Tick(1 + (Pairs.Length / 8));
        var firsts = Firsts.Has(division.First) ? Firsts : [.. Firsts, division.First];
        var rests = Rests.Has(division.Rest) ? Rests : [.. Rests, division.Rest];
        var pairing = new Pairing(firsts.AsSpan().IndexOf(division.First), rests.AsSpan().IndexOf(division.Rest), division.Links);
        return Pairs.Any(pair => pair.Pairing.First == pairing.First && pair.Pairing.Rest == pairing.Rest)
            ? null
            : new(Split, firsts, rests, [.. Pairs, (pairing, division.Refined)], Claims);
    }

    /// <summary>Records a proof of the claim, cut down to the parts that it used.</summary>
    public SplitState With(Claim claim, Proved proof) =>
        this with
        {
            Claims = [.. Claims, (claim with { Parts = proof.Used.Convert(i => claim.Parts[i]) }, proof)],
        };

    /// <summary>
    /// A claim about the first side that would settle a subset which no claim covers yet, or nothing if all are covered.
    /// </summary>
    public Claim? Uncovered() => Uncovered(0, []);

    /// <summary>The claim about the rest that goes with a model of the first side in which just these parts hold.</summary>
    public Claim Completing(Func<int, bool> holds) =>
        new(false, Pairs.Keep(pair => holds(pair.Pairing.First)).Convert(pair => pair.Pairing.Rest).Unique());

    /// <summary>
    /// The subgoal of a claim. The first side's keeps the variables of all its parts, so that its models decide them all.
    /// </summary>
    public Goal Subgoal(Claim claim)
    {
        var parts = claim.Parts.Convert(part => (claim.IsFirst ? Firsts : Rests)[part]);
        return Split.Goal.Restricted(
            claim.IsFirst ? Split.First : Split.First.Other,
            parts,
            (claim.IsFirst ? Firsts : parts).Gather(part => part.Occurrences())
        );
    }

    /// <summary>
    /// The rule's alternatives: from the largest subset down, each one that is not yet covered goes to one side or the other.
    /// </summary>
    public IEnumerable<Alternative> Alternatives()
    {
        var (all, meter) = (Arrays.Range(0, Firsts.Length), Split.Goal.Context.Meter);
        for (
            var pending = new Stack<(Claim[] Made, BigInteger Subset)>([([], (BigInteger.One << all.Length) - 1)]);
            pending.TryPop(out var state);

        )
        {
            meter.Tick();
            var (made, subset) = state;
            if (subset < 0)
            {
                yield return new(
                    made.Convert(Subgoal),
                    proofs =>
                        Enumerable
                            .Zip(made, proofs)
                            .Aggregate(this, (split, step) => split.With(step.First, step.Second))
                            .Conclude(),
                    (_, _) => null
                );
                continue;
            }

            var first = new Claim(true, all.Keep(part => !(subset >> part).IsEven));
            Claim[] options = [Completing(part => !first.Parts.Contains(part)), first];
            bool IsMade(Claim claim) =>
                made.Any(old => old.IsFirst == claim.IsFirst && old.Parts.All(claim.Parts.Contains));
            Claim[] With(Claim claim) =>
                [.. made.Where(old => old.IsFirst != claim.IsFirst || !claim.Parts.All(old.Parts.Contains)), claim];
            Array.ForEach(options.Any(IsMade) ? [made] : options.Convert(With), next =>
                pending.Push((next, subset - 1))
            );
        }
    }

    /// <summary>The step, with only the pairs whose two parts are both claimed.</summary>
    public Proved Conclude()
    {
        int[] Claimed(bool isFirst) => Claims.Gather(made => made.Claim.IsFirst == isFirst ? made.Claim.Parts : []).Unique();
        var (firsts, rests) = (Claimed(true), Claimed(false));
        var pairs = Pairs.Keep(pair => firsts.Has(pair.Pairing.First) && rests.Has(pair.Pairing.Rest));
        Pairing Paired(Pairing old) => new(firsts.AsSpan().IndexOf(old.First), rests.AsSpan().IndexOf(old.Rest), old.Links);
        Claim Made(Claim old) => new(old.IsFirst, old.Parts.Convert(part => (old.IsFirst ? firsts : rests).AsSpan().IndexOf(part)));
        var inference = new Inference.Split(
            Split.First.Listed,
            firsts.Convert(part => Firsts[part]),
            rests.Convert(part => Rests[part]),
            pairs.Convert(pair => Paired(pair.Pairing)),
            Claims.Convert(made => Made(made.Claim))
        );
        return RefinedDisjunct.Conclude(Split.Goal.Sequent, pairs.Convert(pair => pair.Refined), refined =>
            Proved.All(refined, inference, Claims.Convert(made => made.Proof))
        );
    }

    /// <summary>
    /// Picks a part from each claim about the rest, in every way, until the parts that pair with those are no proved claim.
    /// </summary>
    private Claim? Uncovered(int from, int[] holding)
    {
        Split.Goal.Context.Meter.Descend();
        var completed = Pairs.Keep(pair => holding.Has(pair.Pairing.Rest)).Convert(pair => pair.Pairing.First).Unique();
        if (Claims.Any(made => made.Claim.IsFirst && made.Claim.Parts.All(part => completed.Has(part))))
        {
            return null;
        }

        var next = Array.FindIndex(Claims, from, made => !made.Claim.IsFirst && !made.Claim.Parts.Any(part => holding.Has(part)));
        var claim = next < 0 ? new Claim(true, completed) : null;
        foreach (var part in next < 0 ? [] : Claims[next].Claim.Parts)
        {
            claim ??= Uncovered(next + 1, [.. holding, part]);
        }

        return claim;
    }
}
