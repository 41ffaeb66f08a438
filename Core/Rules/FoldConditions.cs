using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Matchers;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Rules;

/// <summary>Chooses how the conditions that a fold needs are to hold.</summary>
internal static class FoldConditions
{
    /// <summary>
    /// Whether each existential of the conditions that is a location has got its term. Only integers get witnesses later.
    /// </summary>
    public static bool AreLocated(Goal goal, PartialFold fold)
    {
        var sorts = SortsIn(goal, fold);
        return !fold.Conditions().Any(call => call.Args.Any(term => term.IsBound && sorts[term] == Sort.Location));
    }

    /// <summary>
    /// The fold in which each condition with existentials repeats the first one of the antecedent that it can. There is none if no
    /// condition can.
    /// </summary>
    public static PartialFold? Aligned(PartialFold fold)
    {
        var (context, unused, aligned) = (fold.Antecedent.Context, fold.Antecedent.Conditions.ToList(), fold);
        bool Fits(Atom call, Atom own) =>
            call.Args.Length == own.Args.Length
            && call.Args.Zip(own.Args).All(pair => pair.Item1.IsBound || pair.Item1 == pair.Item2)
            && AreAlike(context.Signature[call.Symbol].Condition!, context.Signature[own.Symbol].Condition!);

        // Those with a free variable leave little choice, and go first.
        for (var open = fold.Conditions().Keep(call => call.HasBound).ToList(); open.Count > 0;)
        {
            context.Meter.Scan(4 * (open.Count + unused.Count));
            var at = Math.Max(0, open.FindIndex(call => aligned.Resolve(call).Highest > 0));
            var next = aligned.Resolve(open[at]);
            open.RemoveAt(at);
            if (next.HasBound && unused.Find(own => Fits(next, own)) is { } repeated)
            {
                unused.Remove(repeated);
                aligned = aligned.Unify(next, repeated);
            }
        }

        return ReferenceEquals(aligned, fold) ? null : aligned;
    }

    /// <summary>
    /// Comparisons, and literals on free locations, under which the conditions hold around a sample of the free variables. Those with no
    /// existential need none if they all follow from the antecedent. There is no result if the conditions fail for the sample.
    /// </summary>
    public static Formula? Case(Goal goal, PartialFold fold, Func<TermId, BigInteger> sample)
    {
        var (signature, conditions) = (goal.Context.Signature, fold.Conditions());
        Linear Sampled(TermId term) => term.IsBound ? Linear.Of(term) : Linear.Of(sample(term));
        var needs = new Conjunction(
            [.. fold.Arithmetic().Select(comparison => comparison.Substitute(Sampled))],
            conditions.Convert(call => signature.CallOf(call, Sampled)!));
        if (!AreLocated(goal, fold) || new ConditionSolver(needs, goal.Meter).Satisfy() is not { } witnesses)
        {
            return null;
        }

        BigInteger ValueOf(TermId term) => term.IsBound ? witnesses(term) : sample(term);
        var ground = conditions.Keep(call => !call.HasBound);
        var follow = ground.Length > 0 && ground.Length < conditions.Length && ConditionSplit.Follow(goal, ground, Linear.Of);
        var open = follow ? conditions.Keep(call => call.HasBound) : conditions;
        return SortsIn(goal, fold)
            .AsFormula(open.Gather(call => Implicant.Of(signature.CallOf(call, Linear.Of)!, ValueOf, goal.Meter)).Unique());
    }

    private static VariableSorts SortsIn(Goal goal, PartialFold fold) => goal.Context.SortsIn(new(fold.Conditions(), []), goal.Sorts);

    /// <summary>Whether two conditions differ only in the names of their variables.</summary>
    private static bool AreAlike(Circuit one, Circuit other) =>
        one.Output == other.Output
        && one.Nodes.Length == other.Nodes.Length
        && one.Nodes.Zip(other.Nodes).All(pair =>
            pair is (Circuit.All first, Circuit.All second) ? first.Inputs.SequenceEqual(second.Inputs) : pair.Item1 == pair.Item2);
}
