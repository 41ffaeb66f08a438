using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Models;

/// <summary>
/// Unfolds each call in turn by the lightest clause that leaves the conditions a model, and backtracks. The <see cref="Enumeration"/>
/// reads conditions only at the end, so it is lost where they force many cells, as balanced heights and members of bags do.
/// </summary>
internal sealed class GuidedUnfolding(
    SizedDefinitions definitions, CallInvariants invariants, CountermodelRefinement refinement, Meter meter)
{
    private readonly PartialUnfolding unfolding = new(definitions, meter);
    private int completions;

    /// <summary>Pure formulas on the query's variables, each of which is to fail.</summary>
    public Formula[] Denied { get; init; } = [];

    public Finding? Find(SizedClause antecedent) =>
        unfolding.Unfold(unfolding.Root, antecedent)
            ? Complete(unfolding.Root.Children, SearchLimits.GuidedCellsPerCall * (1 + antecedent.Calls.Length))
            : null;

    /// <param name="pending">The calls that are left, from the top down.</param>
    /// <param name="room">How much they may weigh.</param>
    private Finding? Complete(CallNode[] pending, int room)
    {
        meter.Descend();
        if (!IsPossible(pending))
        {
            return null;
        }

        if (pending is not [var next, .. var later])
        {
            completions++;
            return refinement.Find(unfolding, _ => 0, varies: true);
        }

        var (mark, found) = (unfolding.Now, null as Finding);
        foreach (var clause in definitions[next.Symbol].TakeWhile(_ =>
            found is null && completions < SearchLimits.MostGuidedUnfoldings))
        {
            found = clause.Weight <= room && unfolding.Unfold(next, clause)
                ? Complete([.. later, .. next.Children], room - clause.Weight)
                : null;
            unfolding.Undo(mark);
        }

        return found;
    }

    /// <summary>The cheaper tests come first.</summary>
    private bool IsPossible(CallNode[] pending)
    {
        Comparison[] facts =
            [.. unfolding.Arithmetic(), .. pending.SelectMany(node => invariants.Hull(node.Call, unfolding.NewInteger))];
        var signature = definitions.Problem.Signature;
        var conditions = Atom.Map(unfolding.Conditions(), unfolding.Representative)
            .Convert(call => signature.CallOf(call, Linear.Of)!);
        if (new ConditionSolver(new(facts, conditions.Keep(call => !call.Circuit.HasBags)), meter).Satisfy() is null)
        {
            return false;
        }

        var solver = new ConditionSolver(new(facts, conditions), meter);
        Array.ForEach(Denied, formula => solver.Exclude(signature.PurePart(formula.Map(unfolding.Representative))));
        return solver.Satisfy() is not null;
    }
}
