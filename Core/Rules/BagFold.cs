using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Theories.Bags;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Rules;

/// <summary>
/// <see cref="Fold"/> where there are bags. A fact about bags has no guard of comparisons, so the cases of one <see cref="BagStep"/>
/// are the conditions of the folds themselves. It takes a model that no case covers yet, and a fold with witnesses that work there.
/// </summary>
internal sealed class BagFold
{
    private readonly Goal goal;
    private readonly Conjunction known;
    private readonly ConditionSolver solver;
    private readonly List<Calculation> names = [];
    private readonly List<(Formula Case, Func<Goal, Proved> Prove)> cases = [];
    private int unused;

    private BagFold(Goal goal)
    {
        (this.goal, known, unused) = (goal, goal.Context.Signature.PurePart(goal.Left), goal.FirstFresh);
        solver = new(known, goal.Meter, term => IsLocation(term) ? ConditionSolver.Apart(term) : 0);
    }

    /// <summary>
    /// The step with no subgoal, if the folds leave no model out. With no fold that shows the antecedent to have none.
    /// </summary>
    public static Alternative? Closing(Goal goal, List<PartialFold> folds) => new BagFold(goal).Close(folds);

    /// <summary>
    /// Whether a location is a key in the antecedent. Its bags may then force equalities that the cells do not show.
    /// </summary>
    public static bool HoldsLocations(Goal goal) =>
        goal.HasBags && goal.Antecedent.Conditions.Any(call =>
            goal.Context.Signature.CallOf(call, Linear.Of)!.Keys().Any(key => goal.Sorts[key] == Sort.Location));

    private Alternative? Close(List<PartialFold> folds)
    {
        var locations = goal.Antecedent.Conditions.Then(folds.ToArray().Gather(fold => fold.Conditions()))
            .Gather(call => call.Args).Keep(IsLocation).Unique();
        while (solver.Satisfy() is { } model)
        {
            var refuted = ConditionSplit.Clashes(goal, locations, model).Count(Refute);
            var isCovered = refuted > 0 || folds.Exists(fold => Cover(fold, model));
            if (!isCovered || cases.Count > goal.Limits.MostFolds)
            {
                return null;
            }
        }

        return BagStep.Of(goal, [.. names], [.. cases.Select(option => option.Case)])
            .Then((premise, at) => new([], _ => cases[at].Prove(premise)));
    }

    private bool IsLocation(TermId term) => term.IsFree && term.Code < goal.FirstFresh && goal.Sorts[term] == Sort.Location;

    private void Add(Formula option, Func<Goal, Proved> prove)
    {
        cases.Add((option, prove));
        solver.Exclude(goal.Context.Signature.PurePart(option));
    }

    /// <summary>Adds the case of an equality that the cells rule out.</summary>
    private bool Refute(Literal clash)
    {
        var option = new Formula([], [clash]);
        if (Unsat.ByShapes(goal.WithLeft(DeductionRule.Premise(goal.Context.Signature, goal.Left, option))) is not { } closing)
        {
            return false;
        }

        Add(option, _ => closing.Conclude([]));
        return true;
    }

    private bool Cover(PartialFold fold, Func<TermId, BigInteger> model)
    {
        Literal[] literals = [.. fold.IntegerLiterals, .. fold.BagLiterals, .. fold.OpenLiterals.Where(literal => literal.IsBinary)];
        var (needs, next) = (new Formula(fold.Conditions(), literals, [.. fold.Compared()]), unused);
        var conjunction = goal.Context.Signature.PurePart(needs);
        if (Witnesses.At(conjunction, model, known.Conditions, () => TermId.Free(next++), goal.Meter) is not { } found)
        {
            return false;
        }

        // A location that nothing determines stays an existential, and the axiom gives it a new value.
        TermId Named(TermId term) => found[fold.Resolve(term)];
        var places = Literal.Map([.. fold.ShapeLiterals.Where(literal => literal.HasBound)], Named);
        var option = needs.Map(Named).And(places.Keep(literal => literal.IsBinary && !literal.HasBound));
        if (option.HasBound || !option.Pure.All(literal => Comparison.From(literal).Holds(found.ValueOf)))
        {
            return false;
        }

        unused = next;
        names.AddRange(found.Names);
        solver.Require(DeductionRule.Defining(found.Names));
        Add(option, premise =>
        {
            var matching = Fold.MatchingOf(goal.Right[fold.Source], term => Named(term.Shifted(fold.Offset)));
            var start = new Formula(premise.Atoms.Atoms, places.Keep(literal => literal.HasBound));
            return Fold.Folded(premise.Sequent, fold.Source, matching, new(start, Fold.MovesOf(fold, Named)), []);
        });
        return true;
    }
}
