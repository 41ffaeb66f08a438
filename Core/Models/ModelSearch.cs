using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Models;

/// <summary>
/// Looks for a model of a goal with integers that satisfies no disjunct of its succedent. It works in turns, and each turn goes
/// on from the last: half of it on the <see cref="Enumeration"/> of small unfoldings, and half on a few <see cref="LargeModels"/>.
/// </summary>
internal sealed class ModelSearch
{
    private readonly Meter meter;
    private readonly SizedDefinitions definitions;
    private readonly ModelAdvisor advisor;
    private readonly Recognizer recognizer;
    private readonly Dictionary<Sequent, GoalSearch[]> searches = [];
    private readonly Dictionary<ModelBias, ValueSelector> selectors = [];
    private CallInvariants? sized;
    private CallInvariants? plain;

    public ModelSearch(PreparedQuery prepared, Meter meter)
    {
        (this.meter, definitions, advisor) = (meter, new(prepared, meter), new(prepared, meter));
        recognizer = new(prepared.Problem.Signature, advisor, meter);
    }

    /// <summary>Whether all that this search would try on a goal has failed.</summary>
    public bool IsOver(Sequent goal) =>
        searches.TryGetValue(goal, out var started)
            && started.All(search => search.Small.IsOver && search.Large is { IsOver: true });

    /// <summary>One turn on one of the problem's goals. The steps should grow from turn to turn, by a factor.</summary>
    /// <remarks>
    /// A large model may overdraw a turn. Do not cut a turn short with <see cref="Meter.Until"/>: that attempt would be lost.
    /// </remarks>
    public Finding? Find(Sequent goal, long steps)
    {
        if (!searches.TryGetValue(goal, out var started))
        {
            var refinement = RefinementOf(goal);
            searches[goal] = started = TrueInstances.Of(goal.Left, definitions.Problem).Convert(left =>
                new GoalSearch(goal.WithLeft(left), refinement, new(definitions, definitions.Whole(left), refinement, meter)));
        }

        return started.Select(search => Continue(search, steps / started.Length)).FirstOrDefault(found => found is not null);
    }

    /// <summary>Greedy unfoldings of a large goal, the smallest and one with cells, with about so many steps for each.</summary>
    public Finding? Skim(Sequent goal, long steps, bool varies)
    {
        var refinement = RefinementOf(goal);
        var found =
            from left in TrueInstances.Of(goal.Left, definitions.Problem)
            from prefersCells in left.Atoms.Any(atom => atom.IsCall) ? [false, true] : (bool[])[false]
            select meter.Until(meter.Steps + steps, () =>
                new GreedyUnfolding(definitions, definitions.Whole(left), refinement, meter).Find(prefersCells, varies));
        return found.FirstOrDefault(model => model is not null);
    }

    /// <summary>
    /// The first few unfoldings that the conditions allow, within so many steps. Those in which no disjunct has its pure facts come
    /// first.
    /// </summary>
    public Finding? Follow(Sequent goal, long steps)
    {
        Formula Ground(Formula disjunct) => new(
            ConditionRule.GroundConditions(definitions.Problem.Signature, disjunct),
            [],
            disjunct.Comparisons.Keep(fact => fact.Linear.Lowest == 0));
        Finding? Guided(Formula[] denied) =>
            meter.Until(meter.Steps + steps, () =>
                new GuidedUnfolding(definitions, plain ??= CallInvariants.WithoutSizes(definitions, meter), RefinementOf(goal), meter)
                {
                    Denied = denied,
                }.Find(definitions.Whole(TrueInstances.Of(goal.Left, definitions.Problem)[0])));
        return (goal.Right.Length > 0 ? Guided(goal.Right.Convert(Ground)) : null) ?? Guided([]);
    }

    private CountermodelRefinement RefinementOf(Sequent goal) =>
        new(definitions.Problem.Signature, goal, recognizer, advisor, definitions.Limits, meter)
        {
            WithBags = definitions.Problem.Signature.HasBags ? new(definitions.Problem, goal, recognizer, advisor, meter) : null,
        };

    private Finding? Continue(GoalSearch search, long steps)
    {
        var limits = definitions.Limits;
        var least = limits.LeastStepsPerUnfolding
            * (definitions.Problem.Signature.HasBags ? 1 + (search.Goal.Left.Size / SearchLimits.SmallGoalWithBags) : 1);
        Finding? Small(long share) =>
            meter.Until(meter.Steps + share, () => search.Small.Continue(sized, Math.Max(least, steps / 8)));
        if (sized is null
            && Small(Math.Max(Math.Min(steps, limits.InitialModelSteps), steps / 4)) is var found
            && (found is not null || steps <= limits.InitialModelSteps))
        {
            return found;
        }

        if ((sized ??= meter.Until(meter.Steps + steps, () => CallInvariants.WithSizes(definitions, meter))) is not { } invariants)
        {
            return null;
        }

        CallInvariants For(ModelBias bias) => bias.KeepsSizes ? invariants : plain ??= CallInvariants.WithoutSizes(definitions, meter);
        ValueSelector SelectorOf(ModelBias bias) =>
            selectors.GetValueOrDefault(bias) ?? (selectors[bias] = new(definitions, For(bias), bias, meter));
        search.Large ??= new(definitions, search.Goal, invariants, SelectorOf, search.Refinement, meter);
        return Small(steps / 2) ?? search.Large.Continue(steps / 2);
    }

    /// <summary>The work on one antecedent with no <c>true</c>.</summary>
    private sealed record GoalSearch(Sequent Goal, CountermodelRefinement Refinement, Enumeration Small)
    {
        public LargeModels? Large { get; set; }
    }
}
