using System.Numerics;
using Cslid.Core.Common;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using static Cslid.Core.Common.SearchLimits;

namespace Cslid.Core.Models;

/// <summary>
/// A portfolio of heuristics for models that are too large to enumerate. It finds a <see cref="ModelSeed"/> for each of a few sizes,
/// and completes each under several <see cref="ModelBias"/>es, the cheapest first.
/// </summary>
internal sealed class LargeModels
{
    // The smallest models come first, then those a little larger, and then some of fixed sizes.
    private static readonly SizeTarget[] Targets =
    [
        new(), new(NegatesSuccedent: true), new(PrefersCells: true), new(PrefersCells: true, NegatesSuccedent: true),
        new(Extra: 1), new(Extra: 1, PrefersCells: true), new(Extra: 2), new(Extra: 7, PrefersCells: true),
        new(Scale: 4), new(Least: 15), new(Scale: 7), new(Least: 31), new(Least: 64), new(Scale: 12), new(Least: 255),
    ];

    private readonly SizedDefinitions definitions;
    private readonly Sequent goal;
    private readonly SizedClause antecedent;
    private readonly CountermodelRefinement refinement;
    private readonly Meter meter;
    private readonly RestartScheduler scheduler;
    private readonly SeedSearch seedSearch;
    private readonly Func<ModelBias, ValueSelector> selectorOf;
    private readonly HashSet<string> seenSeeds = [];

    public LargeModels(
        SizedDefinitions definitions, Sequent goal, CallInvariants invariants, Func<ModelBias, ValueSelector> selectorOf,
        CountermodelRefinement refinement, Meter meter)
    {
        (this.definitions, this.goal, this.selectorOf, this.refinement) = (definitions, goal, selectorOf, refinement);
        (this.meter, antecedent, scheduler) = (meter, definitions.Whole(goal.Left), new(meter));
        seedSearch = new(definitions, antecedent, goal.Right, invariants, meter);
        var beyond = Constants().SelectMany(constant => new SizeTarget[] { new(Least: constant + 2), new(Scale: constant + 1) });

        // Invariants are linear, so they cannot tell the height that goes with the size of a balanced tree.
        var heights = Arrays.Range(3, definitions.Branches ? MostTreeHeight - 2 : 0);
        var balanced =
            heights.SelectMany(height => new SizeTarget[] { new(Scale: height), new(Least: (1 << height) - 1, Scale: height) });
        foreach (var (index, target) in Targets.Concat(beyond).Concat(balanced).Distinct().Index())
        {
            var due = TargetDelay * index * index;
            scheduler.Add(due, FirstAllowance, () => ScheduleSeeds(target, due));
        }
    }

    public bool IsOver => scheduler.IsOver;

    public Finding? Continue(long steps) => scheduler.Run(steps);

    /// <summary>
    /// The larger numbers that the goal and its definitions mention. A fault may show only in a model that passes one.
    /// </summary>
    private IEnumerable<int> Constants()
    {
        var signature = definitions.Problem.Signature;
        var bodies = signature.Reached(Signature.CalledBy(goal.Formulas))
            .SelectMany(symbol => signature[symbol].Clauses, (_, clause) => clause.Body);
        var constants = goal.Formulas.Concat(bodies)
            .SelectMany(formula => formula.Comparisons, (_, fact) => BigInteger.Abs(fact.Linear.Constant));
        return constants.Where(constant => constant > SmallConstant && constant < MostModelCells)
            .Select(constant => (int)constant)
            .Distinct()
            .Take(MostTargetConstants);
    }

    private IEnumerable<ModelBias> Biases() =>
        from values in new[] { (ValueBias.Any, true), (ValueBias.Slack, true), (ValueBias.Any, false), (ValueBias.Tight, true) }
        from shape in definitions.Branches ? [ShapeBias.Balanced, ShapeBias.Last, ShapeBias.First] : new[] { ShapeBias.Last }
        select new ModelBias(shape, values.Item1, KeepsSizes: values.Item2);

    private Finding? ScheduleSeeds(SizeTarget target, long due)
    {
        static string Key(ModelSeed seed) =>
            $"{string.Join(' ', seed.Clauses.Select(clause => clause.Index))}: {string.Join(' ', seed.Values)}";
        var isPointless = target.NegatesSuccedent && seedSearch.NegatedSuccedent.Length == 0;
        var seeds = isPointless ? [] : seedSearch.Find(target).Take(SeedsPerTarget).ToList();
        foreach (var seed in seeds.Where(one => one.Size <= MostModelCells && seenSeeds.Add(Key(one))))
        {
            var (cost, allowance) = (((long)seed.Size * TurnStepsPerCell) + TurnStepsPerModel, (long)seed.Size * AllowancePerCell);
            if (seenSeeds.Count == 1)
            {
                // With no succedent, the first model is all but sure to end the search, so it need not wait. With one, its check
                // may take more than linear time, and starting that again and again would cost several times as much.
                var wait = goal.Right.Length == 0 ? 0 : Math.Max(cost, FirstAllowance);
                scheduler.Add(wait, FirstModelAllowance + allowance, () => Build(seed, Biases().First(), varies: false));
            }

            foreach (var (index, bias) in Biases().Index())
            {
                scheduler.Add(due + (cost * (1 + index)), FirstAllowance + allowance, () => Build(seed, bias, varies: true));
            }
        }

        return null;
    }

    private Finding? Build(ModelSeed seed, ModelBias bias, bool varies)
    {
        var unfolding = new PartialUnfolding(definitions, meter);
        return unfolding.Unfold(unfolding.Root, antecedent)
            && TopDownBuilder.Complete(unfolding, seed, selectorOf(bias), meter) is { } values
            ? refinement.Find(unfolding, variable => values[variable.Code], varies && unfolding.Now.Unfolded <= MostVariedCalls)
            : null;
    }
}
