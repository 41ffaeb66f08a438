using Cslid.Core.Analysis;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;

namespace Cslid.Core.Search.Witnesses;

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
    private readonly Cookbook book;
    private readonly ModelAdvisor advisor;
    private readonly Recognizer recognizer;
    private readonly Dictionary<Sequent, Hunt[]> hunts = [];
    private readonly Dictionary<Taste, Planner> planners = [];
    private Outlook? sized;
    private Outlook? plain;

    public ModelSearch(Inquiry inquiry, Meter meter)
    {
        (this.meter, book, advisor) = (meter, new(inquiry, meter), new(inquiry, meter));
        recognizer = new(inquiry.Problem.Signature, advisor, meter);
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
            var defeat = new Defeat(book.Problem.Signature, goal, recognizer, advisor, meter);
            hunts[goal] = started = Closings.Of(goal.Left, book.Problem)
                .Convert(left => new Hunt(goal.WithLeft(left), defeat, new(book, book.Whole(left), defeat, meter)));
        }

        return started.Select(hunt => Continue(hunt, steps / started.Length)).FirstOrDefault(found => found is not null);
    }

    /// <summary>The smallest unfolding of a large goal and a roomy one, with about so many steps for each.</summary>
    public Finding? Skim(Sequent goal, long steps, bool varies)
    {
        var defeat = new Defeat(book.Problem.Signature, goal, recognizer, advisor, meter);
        var found =
            from left in Closings.Of(goal.Left, book.Problem)
            from isRoomy in left.Atoms.Any(atom => atom.IsCall) ? [false, true] : (bool[])[false]
            select meter.Until(meter.Steps + steps, () => new Sweep(book, book.Whole(left), defeat, meter).Find(isRoomy, varies));
        return found.FirstOrDefault(model => model is not null);
    }

    private Finding? Continue(Hunt hunt, long steps)
    {
        Finding? Small(long share) =>
            meter.Until(meter.Steps + share, () => hunt.Small.Continue(sized, Math.Max(LeastPatience, steps / 8)));
        if (sized is null
            && Small(Math.Max(Math.Min(steps, Glance), steps / 4)) is var found
            && (found is not null || steps <= Glance))
        {
            return found;
        }

        if ((sized ??= meter.Until(meter.Steps + steps, () => Outlook.WithSizes(book, meter))) is not { } outlook)
        {
            return null;
        }

        Planner PlannerOf(Taste taste) =>
            planners.GetValueOrDefault(taste)
            ?? (planners[taste] = new(book, taste.KeepsSizes ? outlook : plain ??= Outlook.WithoutSizes(book, meter), taste, meter));
        hunt.Large ??= new(book, hunt.Goal, outlook, PlannerOf, hunt.Defeat, meter);
        return Small(steps / 2) ?? hunt.Large.Continue(steps / 2);
    }

    /// <summary>The work on one antecedent with no <c>true</c>.</summary>
    private sealed record Hunt(Sequent Goal, Defeat Defeat, Enumeration Small)
    {
        public LargeModels? Large { get; set; }
    }
}
