using System.Numerics;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Search.Witnesses;

/// <summary>Grows models of a few sizes and tastes from the top down, the cheapest first.</summary>
internal sealed class LargeModels
{
    private const long FirstAllowance = 20_000;
    private const long PatientAllowance = 8_000_000;
    private const int OpeningsPerAim = 3;
    private const int MostCells = 2_000_000;
    private const int MostConstants = 4;
    private const int MostHeight = 14;

    // Up to so many calls, the solver may look for other values than those that a model was grown with.
    private const int MostVaried = 1_500;

    // The steps that a turn must have for each cell of a model, and those that may be spent on it before starting again.
    private const int StepsPerCell = 4;
    private const int AllowancePerCell = 120;

    private static readonly Aim[] Aims =
    [
        new(), new(Defies: true), new(IsRoomy: true), new(IsRoomy: true, Defies: true),
        new(Extra: 1), new(Extra: 1, IsRoomy: true), new(Extra: 2), new(Extra: 7, IsRoomy: true),
        new(Scale: 4), new(Least: 15), new(Scale: 7), new(Least: 31), new(Least: 64), new(Scale: 12), new(Least: 255),
    ];

    private readonly Cookbook book;
    private readonly Sequent goal;
    private readonly Recipe antecedent;
    private readonly Defeat defeat;
    private readonly Meter meter;
    private readonly Attempts attempts;
    private readonly Opener opener;
    private readonly Func<Taste, Planner> planner;
    private readonly HashSet<string> opened = [];

    public LargeModels(Cookbook book, Sequent goal, Outlook outlook, Func<Taste, Planner> planner, Defeat defeat, Meter meter)
    {
        (this.book, this.goal, this.planner, this.defeat, this.meter) = (book, goal, planner, defeat, meter);
        (antecedent, attempts) = (book.Whole(goal.Left), new(meter));
        opener = new(book, antecedent, goal.Right, outlook, meter);
        var beyond = Constants().SelectMany(constant => new Aim[] { new(Least: constant + 2), new(Scale: constant + 1) });

        // Invariants are linear, so they cannot tell the height that goes with the size of a balanced tree.
        var heights = Arrays.Range(3, book.Branches ? MostHeight - 2 : 0);
        var balanced = heights.SelectMany(height => new Aim[] { new(Scale: height), new(Least: (1 << height) - 1, Scale: height) });
        foreach (var (index, aim) in Aims.Concat(beyond).Concat(balanced).Distinct().Index())
        {
            var due = 200L * index * index;
            attempts.Add(due, FirstAllowance, () => Open(aim, due));
        }
    }

    public bool IsOver => attempts.IsOver;

    public Finding? Continue(long steps) => attempts.Run(steps);

    /// <summary>
    /// The larger numbers that the goal and its definitions mention. A fault may show only in a model that passes one.
    /// </summary>
    private IEnumerable<int> Constants()
    {
        var signature = book.Problem.Signature;
        var bodies = signature.Reached(Signature.CalledBy(goal.Formulas))
            .SelectMany(symbol => signature[symbol].Clauses, (_, clause) => clause.Body);
        var constants = goal.Formulas.Concat(bodies)
            .SelectMany(formula => formula.Comparisons, (_, fact) => BigInteger.Abs(fact.Linear.Constant));
        return constants.Where(constant => constant > 12 && constant < MostCells)
            .Select(constant => (int)constant)
            .Distinct()
            .Take(MostConstants);
    }

    private IEnumerable<Taste> Tastes() =>
        from values in new[] { (Margin.Any, true), (Margin.Slack, true), (Margin.Any, false), (Margin.Tight, true) }
        from lean in book.Branches ? [Lean.Balanced, Lean.Last, Lean.First] : new[] { Lean.Last }
        select new Taste(lean, values.Item1, KeepsSizes: values.Item2);

    private Finding? Open(Aim aim, long due)
    {
        static string Key(Opening opening) =>
            $"{string.Join(' ', opening.Recipes.Select(recipe => recipe.Index))}: {string.Join(' ', opening.Values)}";
        var openings = aim.Defies && opener.Defiance.Length == 0 ? [] : opener.Find(aim).Take(OpeningsPerAim).ToList();
        foreach (var opening in openings.Where(one => one.Size <= MostCells && opened.Add(Key(one))))
        {
            var (cost, allowance) = (((long)opening.Size * StepsPerCell) + 500, (long)opening.Size * AllowancePerCell);
            if (opened.Count == 1)
            {
                // With no succedent, the first model is all but sure to end the search, so it need not wait. With one, its check
                // may take more than linear time, and starting that again and again would cost several times as much.
                var wait = goal.Right.Length == 0 ? 0 : Math.Max(cost, FirstAllowance);
                attempts.Add(wait, PatientAllowance + allowance, () => Grow(opening, Tastes().First(), varies: false));
            }

            foreach (var (index, taste) in Tastes().Index())
            {
                attempts.Add(due + (cost * (1 + index)), FirstAllowance + allowance, () => Grow(opening, taste, varies: true));
            }
        }

        return null;
    }

    private Finding? Grow(Opening opening, Taste taste, bool varies)
    {
        var draft = new Draft(book, meter);
        return draft.Unfold(draft.Root, antecedent) && Growth.Complete(draft, opening, planner(taste), meter) is { } values
            ? defeat.Find(draft, variable => values[variable.Code], varies && draft.Now.Unfolded <= MostVaried)
            : null;
    }
}
