using System.Numerics;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Models;
using Cslid.Core.Rules;
using Cslid.Core.Search;

namespace Cslid.Core.Strategies.Conditions;

/// <summary>
/// The lazy SMT loop, with separation logic as its theory. It takes a model of a goal's conditions, and settles a case around it that has
/// none. A countermodel ends the loop. A proof is cut down to the facts that it needs, and then no later model has those.
/// </summary>
internal sealed class LazySplitting
{
    private readonly Goal goal;
    private readonly SearchState state;
    private readonly Tactic prove;
    private readonly ConditionSplit split;
    private readonly Dictionary<Sequent, Outcome?> tried = [];

    private LazySplitting(Goal goal, SearchState state, Tactic prove) =>
        (this.goal, this.state, this.prove, split) = (goal, state, prove, new(goal));

    /// <summary>Splits as far as the proofs need.</summary>
    /// <param name="prove">Settles a goal with no conditions but those on existentials.</param>
    /// <param name="modelSteps">The steps for a countermodel in each case.</param>
    public static Tactic Onto(Tactic prove, long modelSteps) => Of(prove, search => search.Run(modelSteps, splits: true));

    /// <summary>The same, but a proof may assume only what the succedent itself asks for, so that the cases stay few.</summary>
    public static Tactic BySuccedent(Tactic prove, long modelSteps) => Of(prove, search => search.Run(modelSteps, splits: false));

    private static Tactic Of(Tactic prove, Func<LazySplitting, Outcome?> run) =>
        new((goal, _) => Cslid.Search.State.Bind(state => Cslid.Search.Require(run(new(goal, state, prove)))));

    private Outcome? Run(long modelSteps, bool splits)
    {
        var open = 0;
        while (split.Next() is { } model)
        {
            if (CallConflicts.Cover(goal, split, model))
            {
                continue;
            }

            var (active, reasons) = (split.Active(model), split.Reasons(model));
            var (asked, unmet) = Asked(active, model);
            Comparison[] facts = [.. asked.Concat(reasons).Concat(unmet).Distinct()];
            Outcome? Refuted() => Settle(Countermodels.InCase(split.AsFormula(facts), modelSteps), goal, Round.Never);
            var outcome = (unmet.Length == active.Length ? Refuted() : null)
                ?? Cover(asked, [], active)
                ?? (unmet.Length == active.Length ? null : Refuted())
                ?? (splits ? Cover(asked, [.. facts.Except(asked)], active) : null);
            if (outcome is Decided || (outcome is null && (!splits || ++open > goal.Limits.MostOpenConditionCases)))
            {
                return outcome;
            }

            if (outcome is null)
            {
                split.Add(new(split.AsFormula(facts), active));
            }
        }

        return open > 0 ? null : state.Run(IntegerSteps.Closed(split.ToAlternative()));
    }

    /// <summary>
    /// What the active disjuncts ask of free variables beside their conditions: all that those ask whose demands the model meets, and
    /// for each other one a fact of the model against it.
    /// </summary>
    private (Comparison[] Asked, Comparison[] Unmet) Asked(int[] active, Func<TermId, BigInteger> model)
    {
        var demands = active.Convert(at => Slice.Conditions(goal, goal.Right[at]));
        return (
            [.. demands.Where(all => all.All(demand => demand.Holds(model))).SelectMany(all => all).Distinct()],
            [.. demands.Select(all => Array.Find(all, demand => !demand.Holds(model))?.Negation).OfType<Comparison>()]);
    }

    /// <summary>
    /// Settles the case of some facts. If that is by a proof, it adds a case with as few of the optional ones as will do.
    /// </summary>
    private Outcome? Cover(Comparison[] given, Comparison[] optional, int[] active)
    {
        ConditionCase CaseOf(IEnumerable<Comparison> kept) => new(split.AsFormula([.. given, .. kept]), active);
        var start = goal.Meter.Steps;
        var outcome = Settle(CaseOf(optional), Round.Never);
        if (outcome is not Proved proof)
        {
            return outcome as Decided;
        }

        // Delta debugging: it drops halves, then quarters, and so on, for as long as there is a proof.
        var (core, steps) = (optional.ToList(), goal.Limits.InitialModelSteps + (goal.Limits.CoreStepsFactor * (goal.Meter.Steps - start)));
        for (var size = core.Count / 2; size > 0; size = size == 1 ? 0 : (size + 1) / 2)
        {
            for (var end = core.Count; end > 0; end -= size)
            {
                List<Comparison> fewer = [.. core[..Math.Max(0, end - size)], .. core[end..]];
                (core, proof) = Settle(CaseOf(fewer), steps) is Proved shorter ? (fewer, shorter) : (core, proof);
            }
        }

        split.Add(CaseOf(core), proof);
        return proof;
    }

    private Outcome? Settle(ConditionCase option, long steps)
    {
        var premise = split.Premise(option).WithoutAncestors();
        return tried.TryGetValue(premise.Sequent, out var known) ? known : tried[premise.Sequent] = Settle(prove, premise, steps);
    }

    private Outcome? Settle(Tactic tactic, Goal subgoal, long steps) =>
        state.Run(tactic.Run(subgoal, _ => Cslid.Search.Fail<Outcome>()), Round.After(goal.Meter.Steps, steps));
}
