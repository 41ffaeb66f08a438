using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Models;

/// <summary>
/// Looks for a model of a goal with integers that satisfies no disjunct of its succedent. It works in turns, and each turn goes
/// on from the last: half of it on all the small unfoldings, and half on a few large ones.
/// </summary>
internal sealed class ModelSearch
{
    /// <summary>The first turn's steps for small unfoldings, before any invariant is worked out.</summary>
    private const long Glance = 3_000;

    private const long LeastPatience = 30_000;

    private readonly Meter meter;
    private readonly SizedDefinitions book;
    private readonly ModelAdvisor advisor;
    private readonly Recognizer recognizer;
    private readonly Dictionary<Sequent, ModelSearchState[]> hunts = [];
    private readonly Dictionary<ModelBias, ValueSelector> planners = [];
    private CallInvariants? sized;
    private CallInvariants? plain;

    public ModelSearch(PreparedQuery prepared, Meter meter)
    {
        (this.meter, book, advisor) = (meter, new(prepared, meter), new(prepared, meter));
        recognizer = new(prepared.Problem.Signature, advisor, meter);
    }

    /// <summary>Whether all that this search would try on a goal has failed.</summary>
    public bool IsOver(Sequent goal) =>
        hunts.TryGetValue(goal, out var started)
            && started.All(hunt => hunt.Small.IsOver && hunt.Large is { IsOver: true });

    /// <summary>One turn on one of the problem's goals. The steps should grow from turn to turn, by a factor.</summary>
    /// <remarks>
    /// A large model may overdraw a turn. Do not cut a turn short with <see cref="Meter.Until"/>: that attempt would be lost.
    /// </remarks>
    public Finding? Find(Sequent goal, long steps)
    {
        if (!hunts.TryGetValue(goal, out var started))
        {
            var refinement = new CountermodelRefinement(book.Problem.Signature, goal, recognizer, advisor, meter);
            hunts[goal] = started = TrueInstances.Of(goal.Left, book.Problem)
                .Convert(left => new ModelSearchState(goal.WithLeft(left), refinement, new(book, book.Whole(left), refinement, meter)));
        }

        return started.Select(hunt => Continue(hunt, steps / started.Length)).FirstOrDefault(found => found is not null);
    }

    /// <summary>The smallest unfolding of a large goal and a roomy one, with about so many steps for each.</summary>
    public Finding? Skim(Sequent goal, long steps, bool varies)
    {
        var refinement = new CountermodelRefinement(book.Problem.Signature, goal, recognizer, advisor, meter);
        var found =
            from left in TrueInstances.Of(goal.Left, book.Problem)
            from isRoomy in left.Atoms.Any(atom => atom.IsCall) ? [false, true] : (bool[])[false]
            select meter.Until(meter.Steps + steps, () => new GreedyUnfolding(book, book.Whole(left), refinement, meter).Find(isRoomy, varies));
        return found.FirstOrDefault(model => model is not null);
    }

    private Finding? Continue(ModelSearchState hunt, long steps)
    {
        Finding? Small(long share) =>
            meter.Until(meter.Steps + share, () => hunt.Small.Continue(sized, Math.Max(LeastPatience, steps / 8)));
        if (sized is null
            && Small(Math.Max(Math.Min(steps, Glance), steps / 4)) is var found
            && (found is not null || steps <= Glance))
        {
            return found;
        }

        if ((sized ??= meter.Until(meter.Steps + steps, () => CallInvariants.WithSizes(book, meter))) is not { } invariants)
        {
            return null;
        }

        ValueSelector PlannerOf(ModelBias bias) =>
            planners.GetValueOrDefault(bias)
            ?? (planners[bias] = new(book, bias.KeepsSizes ? invariants : plain ??= CallInvariants.WithoutSizes(book, meter), bias, meter));
        hunt.Large ??= new(book, hunt.Goal, invariants, PlannerOf, hunt.Refinement, meter);
        return Small(steps / 2) ?? hunt.Large.Continue(steps / 2);
    }

    /// <summary>The work on one antecedent with no <c>true</c>.</summary>
    private sealed record ModelSearchState(Sequent Goal, CountermodelRefinement Refinement, Enumeration Small)
    {
        public LargeModels? Large { get; set; }
    }
}
