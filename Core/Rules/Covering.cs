using System.Collections.Immutable;
using System.Numerics;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Rules;

/// <summary>The state of one (∗): the parts of its divisions, each once, and the claims about them that are proved so far.</summary>
internal sealed record Covering(
    Split Split,
    ImmutableList<Formula> Firsts,
    ImmutableList<Formula> Rests,
    ImmutableList<(Pairing Pairing, Variant Variant)> Pairs,
    ImmutableList<(Claim Claim, Proved Proof)> Claims
)
{
    public static Covering Of(Split split, IEnumerable<Division> divisions) =>
        divisions.Aggregate(new Covering(split, [], [], [], []), (covering, division) => covering.With(division) ?? covering);

    /// <summary>Nothing if the two parts are paired already.</summary>
    public Covering? With(Division division)
    {
        Split.Goal.Setting.Meter.Tick(1 + (Pairs.Count / 8));
        var (firsts, rests) = (
            Firsts.Contains(division.First) ? Firsts : Firsts.Add(division.First),
            Rests.Contains(division.Rest) ? Rests : Rests.Add(division.Rest)
        );
        var pairing = new Pairing(firsts.IndexOf(division.First), rests.IndexOf(division.Rest), division.Links);
        return Pairs.Exists(pair => pair.Pairing.First == pairing.First && pair.Pairing.Rest == pairing.Rest)
            ? null
            : this with
            {
                Firsts = firsts,
                Rests = rests,
                Pairs = Pairs.Add((pairing, division.Variant)),
            };
    }

    /// <summary>Records a proof of the claim, cut down to the parts that it used.</summary>
    public Covering With(Claim claim, Proved proof) =>
        this with
        {
            Claims = Claims.Add((claim with { Parts = proof.Used.Convert(i => claim.Parts[i]) }, proof)),
        };

    /// <summary>
    /// A claim about the first side that would settle a subset which no claim covers yet, or nothing if all are covered.
    /// </summary>
    public Claim? Uncovered() => Uncovered(0, []);

    /// <summary>The claim about the rest that goes with a model of the first side in which just these parts hold.</summary>
    public Claim Completing(Func<int, bool> holds) =>
        new(false, [.. Pairs.Select(pair => pair.Pairing).Where(pair => holds(pair.First)).Select(pair => pair.Rest).Distinct()]);

    /// <summary>
    /// The subgoal of a claim. The first side's keeps the variables of all its parts, so that its models decide them all.
    /// </summary>
    public Goal Subgoal(Claim claim)
    {
        var parts = claim.Parts.Convert(part => (claim.IsFirst ? Firsts : Rests)[part]);
        return Split.Goal.Restricted(
            claim.IsFirst ? Split.First : Split.First.Other,
            parts,
            (claim.IsFirst ? [.. Firsts] : parts).SelectMany(part => part.Occurrences())
        );
    }

    /// <summary>
    /// The rule's alternatives: from the largest subset down, each one that is not yet covered goes to one side or the other.
    /// </summary>
    public IEnumerable<Alternative> Alternatives()
    {
        var (all, meter) = (Arrays.Range(0, Firsts.Count), Split.Goal.Setting.Meter);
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
                            .Aggregate(this, (covering, step) => covering.With(step.First, step.Second))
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
        int[] Claimed(bool isFirst) =>
            [.. Claims.Where(made => made.Claim.IsFirst == isFirst).SelectMany(made => made.Claim.Parts).Distinct()];
        var (firsts, rests) = (Claimed(true), Claimed(false));
        var pairs = Pairs.Where(pair => firsts.Contains(pair.Pairing.First) && rests.Contains(pair.Pairing.Rest)).ToArray();
        var inference = new Inference.Split(
            Split.First.Listed,
            firsts.Convert(part => Firsts[part]),
            rests.Convert(part => Rests[part]),
            [
                .. pairs
                    .Select(pair => pair.Pairing)
                    .Select(p => p with { First = Array.IndexOf(firsts, p.First), Rest = Array.IndexOf(rests, p.Rest) }),
            ],
            [
                .. Claims
                    .Select(made => made.Claim)
                    .Select(c => c with { Parts = c.Parts.Convert(part => Array.IndexOf(c.IsFirst ? firsts : rests, part)) }),
            ]
        );
        return Variant.Conclude(Split.Goal.Sequent, pairs.Convert(pair => pair.Variant), refined =>
            Proved.All(refined, inference, [.. Claims.Select(made => made.Proof)])
        );
    }

    /// <summary>
    /// Picks a part from each claim about the rest, in every way, until the parts that pair with those are no proved claim.
    /// </summary>
    private Claim? Uncovered(int from, int[] holding)
    {
        Split.Goal.Setting.Meter.Descend();
        int[] completed =
        [
            .. Pairs
                .Select(pair => pair.Pairing)
                .Where(pair => holding.Contains(pair.Rest))
                .Select(pair => pair.First)
                .Distinct(),
        ];
        if (Claims.Exists(made => made.Claim.IsFirst && made.Claim.Parts.All(completed.Contains)))
        {
            return null;
        }

        return
            Claims.FindIndex(from, made => !made.Claim.IsFirst && !made.Claim.Parts.Any(holding.Contains))
                is >= 0
                    and var next
            ? Claims[next]
                .Claim.Parts.Select(part => Uncovered(next + 1, [.. holding, part]))
                .FirstOrDefault(claim => claim is not null)
            : new(true, completed);
    }
}
