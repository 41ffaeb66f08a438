using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Conditions;

namespace Cslid.Core.Rules;

/// <summary>
/// (Cond): takes the conditions out of a goal, in each of some cases that cover all its models. With no case it closes the goal.
/// <code>
///   cⱼ ∧ F ⊢ { Gᵢ | i ∈ Uⱼ }    for each j
///   ───────────────────────────────────   C and the pure part of F give, for some j, cⱼ and each Dᵢ with i ∈ Uⱼ
///      C ∧ F ⊢ D₁ ∧ G₁, …, Dₙ ∧ Gₙ
/// </code>
/// This is a mutable builder of one such step. It shows a model that no case covers yet, and the caller adds a case around it.
/// </summary>
internal sealed class ConditionSplit
{
    private readonly Goal goal;
    private readonly ConditionSolver solver;
    private readonly List<(ConditionCase Case, Proved? Proof)> cases = [];
    private readonly HashSet<TermId> arguments;

    /// <param name="goal">The conclusion.</param>
    /// <param name="watched">More conditions that will be read in the models.</param>
    /// <param name="wanted">What the models are to satisfy too. With it, the builder gives only models and no step.</param>
    public ConditionSplit(Goal goal, Atom[]? watched = null, Formula? wanted = null)
    {
        this.goal = goal;
        var known = goal.Context.Signature.PurePart(wanted is null ? goal.Left : goal.Left.Star(wanted));
        solver = new(known, goal.Meter, term => IsLocation(term) ? ConditionSolver.Apart(term) : 0);
        var conditions = goal.Sequent.Formulas.Gather(side => side.Atoms.Keep(goal.Context.Signature.IsCondition)).Then(watched ?? []);
        arguments = [.. conditions.Gather(call => call.Args)];
    }

    /// <summary>A case for each way in which the conditions hold, unless the goal has none to take out.</summary>
    public static IEnumerable<Alternative> All(Goal goal)
    {
        if (goal.Sequent.Formulas.Any(side => ConditionRule.GroundConditions(goal.Context.Signature, side).Length > 0))
        {
            var split = new ConditionSplit(goal);
            while (split.Next() is { } model)
            {
                split.Add(new(split.AsFormula(split.Reasons(model)), split.Active(model)));
            }

            yield return split.ToAlternative();
        }
    }

    /// <summary>The step with no subgoal, if the antecedent has conditions that leave it no model.</summary>
    public static Alternative? Refuting(Goal goal) =>
        goal.Antecedent.Conditions.Length > 0 && new ConditionSplit(goal) is var split && split.Next() is null
            ? split.ToAlternative()
            : null;

    /// <summary>The step whose one subgoal has no conditions, if those of all the disjuncts follow.</summary>
    public static Alternative? Entailing(Goal goal)
    {
        var split = new ConditionSplit(goal);
        split.Add(new(new([], []), Arrays.Range(0, goal.Right.Length)));
        return split.Next() is null ? split.ToAlternative() : null;
    }

    /// <summary>Whether some conditions follow from the antecedent, once their variables have these terms.</summary>
    public static bool Follow(Goal goal, Atom[] conditions, Func<TermId, Linear> termOf)
    {
        var split = new ConditionSplit(goal, conditions);
        split.solver.Exclude(new Conjunction([], conditions.Convert(call => goal.Context.Signature.CallOf(call, termOf)!)));
        return split.Next() is null;
    }

    /// <summary>Values outside every case so far. Those that the cells rule out are passed over, each with a case of its own.</summary>
    public Func<TermId, BigInteger>? Next()
    {
        while (solver.Satisfy() is { } model)
        {
            var closed = Clashes(goal, arguments.Where(IsLocation), model).Count(clash => Close(new(new([], [clash]), [])));
            if (closed == 0)
            {
                return model;
            }
        }

        return null;
    }

    /// <summary>Whether a condition speaks of the variable.</summary>
    public bool Reads(TermId variable) => variable.IsFree && arguments.Contains(variable);

    /// <summary>The positions of the disjuncts whose ground conditions hold in a model.</summary>
    public int[] Active(Func<TermId, BigInteger> model) => Arrays.Range(0, goal.Right.Length).Keep(at => Failing(at, model) is null);

    /// <summary>
    /// What holds in a model and makes the antecedent's conditions true, and one condition of each disjunct that is not active false.
    /// </summary>
    public Comparison[] Reasons(Func<TermId, BigInteger> model)
    {
        Atom[] settled =
            [.. goal.Antecedent.Conditions, .. Arrays.Range(0, goal.Right.Length).Select(at => Failing(at, model)).OfType<Atom>()];
        return [.. settled.SelectMany(call => Implicant.Of(goal.Context.Signature.CallOf(call, Linear.Of)!, model, goal.Meter)).Distinct()];
    }

    /// <summary>Comparisons as a formula, in which those of locations are literals.</summary>
    public Formula AsFormula(Comparison[] comparisons) => goal.Sorts.AsFormula(comparisons);

    public Goal Premise(ConditionCase option) => goal.With(ConditionRule.Premise(goal.Context.Signature, goal.Sequent, option));

    /// <summary>Adds a case, which is a subgoal unless it comes with the proof of its premise.</summary>
    public void Add(ConditionCase option, Proved? proof = null)
    {
        var needed = proof is null ? option : option with { Disjuncts = proof.Used.Convert(at => option.Disjuncts[at]) };
        cases.Add((needed, proof));
        solver.Exclude(ConditionRule.Covered(goal.Context.Signature, goal.Sequent, needed));
    }

    /// <summary>The step, once <see cref="Next"/> has no more.</summary>
    public Alternative ToAlternative()
    {
        var open = cases.FindAll(option => option.Proof is null);
        Proved Conclude(Proved[] proofs)
        {
            var (next, used) = (0, cases.SelectMany(option => option.Case.Disjuncts).Distinct().Order().ToArray());
            ConditionCase Renumbered(ConditionCase option) =>
                option with { Disjuncts = option.Disjuncts.Convert(at => Array.BinarySearch(used, at)) };
            var inference = new Inference.Decide([.. cases.Select(option => Renumbered(option.Case))], solver.Refute()!);
            return Proved.By(goal.Sequent, used, inference, [.. cases.Select(option => option.Proof ?? proofs[next++])]);
        }

        return new([.. open.Select(option => Premise(option.Case))], Conclude) { CaseSplits = Math.Max(0, cases.Count - 1) };
    }

    private bool IsLocation(TermId term) => term.IsFree && goal.Sorts[term] == Sort.Location;

    private Atom? Failing(int disjunct, Func<TermId, BigInteger> model) =>
        Array.Find(
            ConditionRule.GroundConditions(goal.Context.Signature, goal.Right[disjunct]),
            call => !goal.Context.Signature.CallOf(call, Linear.Of)!.Holds(model, goal.Meter));

    /// <summary>The equalities of a model that the antecedent is known to rule out.</summary>
    public static IEnumerable<Literal> Clashes(Goal goal, IEnumerable<TermId> locations, Func<TermId, BigInteger> model) =>
        from alike in locations.Prepend(TermId.Nil).GroupBy(model)
        from one in alike
        from other in alike.Where(other => other.Code < one.Code && goal.Facts.AreDistinct(one, other)).Take(1)
        select Literal.Equal(one, other);

    private bool Close(ConditionCase option)
    {
        var proof = Unsat.ByShapes(Premise(option))?.Conclude([]);
        if (proof is not null)
        {
            Add(option, proof);
        }

        return proof is not null;
    }
}
