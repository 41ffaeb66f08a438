using Cslid.Core.Kernel;

namespace Cslid.Core.Search.Witnesses;

/// <summary>Grows models of a few sizes and tastes from the top down, the cheapest first.</summary>
internal sealed class LargeModels
{
    private const long FirstAllowance = 20_000;
    private const int OpeningsPerAim = 3;
    private const int MostCells = 2_000_000;

    // Up to this size, the solver may look for other values than those that a model was grown with.
    private const int MostVaried = 1_500;

    // About what it costs to grow a cell, and then what may be spent on it before starting again.
    private const int StepsPerCell = 8;
    private const int AllowancePerCell = 200;

    private static readonly Aim[] Aims =
    [
        new(), new(Defies: true), new(IsRoomy: true), new(IsRoomy: true, Defies: true), new(Extra: 1), new(Extra: 1, IsRoomy: true),
        new(Extra: 2), new(Extra: 7, IsRoomy: true), new(Least: 15), new(Least: 31), new(Least: 64), new(Least: 255),
    ];

    private readonly Cookbook book;
    private readonly Recipe antecedent;
    private readonly Formula[] succedent;
    private readonly Defeat defeat;
    private readonly Meter meter;
    private readonly Attempts attempts;
    private readonly Opener opener;
    private readonly Func<Taste, bool, Planner> planner;
    private readonly HashSet<string> tried = [];

    /// <summary>The planner is for a taste, and keeps to the sizes of the opening or not.</summary>
    public LargeModels(Cookbook book, Sequent goal, Outlook outlook, Func<Taste, bool, Planner> planner, Defeat defeat, Meter meter)
    {
        (this.book, antecedent, succedent, this.planner, this.defeat, this.meter) = (book, book.Whole(goal.Left), goal.Right, planner, defeat, meter);
        (attempts, opener) = (new(meter), new(book, antecedent, succedent, outlook, meter));
        foreach (var (index, aim) in Aims.Index())
        {
            attempts.Add(index * index * 200, FirstAllowance, () => Open(aim, index * index * 200));
        }
    }

    public bool IsOver => attempts.IsOver;

    public Finding? Continue(long steps) => attempts.Run(steps);

    private Finding? Open(Aim aim, long due)
    {
        Lean[] leans = book.Branches ? [Lean.Balanced, Lean.Last, Lean.First] : [Lean.Last];
        var openings = aim.Defies && opener.Defiance.Length == 0 ? [] : opener.Find(aim).Take(OpeningsPerAim).ToList();
        foreach (var opening in openings.Where(one => one.Size <= MostCells && tried.Add(Key(one))))
        {
            // With no succedent, the first model that is grown ends the search.
            var (size, later) = ((long)opening.Size, 0);
            var cost = succedent.Length == 0 && tried.Count == 1 ? 0 : (size * StepsPerCell) + 500;
            foreach (var (isSlack, keepsSizes) in new[] { (false, true), (true, true), (false, false) })
            {
                foreach (var lean in leans)
                {
                    attempts.Add(
                        due + (cost * (1 + later)) + (size * later++),
                        FirstAllowance + (size * AllowancePerCell),
                        () => Grow(opening, planner(new(lean, isSlack), keepsSizes))
                    );
                }
            }
        }

        return null;
    }

    private static string Key(Opening opening) => $"{string.Join(' ', opening.Recipes.Select(recipe => recipe.Index))}: {opening.Values}";

    private Finding? Grow(Opening opening, Planner planner)
    {
        var draft = new Draft(book, meter);
        return Growth.Complete(draft, opening.Replay(draft, antecedent), opening.Values, planner, meter) is { } values
            ? defeat.Find(draft, variable => values[variable.Code], varies: draft.Now.Unfolded <= MostVaried)
            : null;
    }
}
