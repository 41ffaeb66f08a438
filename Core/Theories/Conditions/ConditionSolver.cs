using System.Numerics;
using Cslid.Core.Kernel.Conditions;
using Cslid.Core.Theories.Bags;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// Decides comparisons and conditions on integers and bags, as a lazy SMT solver does. After a model, more may be excluded, and what
/// it has learned stays. It is not trusted: the kernel checks its refutations.
/// </summary>
internal sealed class ConditionSolver
{
    private readonly Meter meter;
    private readonly ClausalForm form;
    private readonly Polarities polarities;
    private readonly BoundTheory theory;
    private readonly ClauseLearner learner;
    private readonly Conjunction required;
    private readonly List<Conjunction> excluded = [];
    private BagInstantiation? bags;
    private int variables;
    private int clauses;

    // The kernel reads the instances of facts about bags last. This tells whether the form has them so.
    private bool hasInstancesLast = true;

    /// <param name="required">What a model must satisfy.</param>
    /// <param name="meter">The budget.</param>
    /// <param name="initial">The value that each variable has unless there is a reason for another. Without it that is 0.</param>
    public ConditionSolver(Conjunction required, Meter meter, Func<TermId, BigInteger>? initial = null)
    {
        (this.meter, this.required, form) = (meter, required, new(required, meter));
        polarities = new(form);
        theory = new(form, polarities, term => InitialOf(term, initial?.Invoke(term) ?? 0), meter);
        learner = new(theory, meter);
        CatchUp();

        // From t = 1 ∨ t = 2 this learns 1 ≤ t ≤ 2, without which a chain of such choices has a conflict for each of its paths.
        var limit = meter.Steps + (SearchLimits.ProbingStepsPerClause * clauses);
        foreach (var variable in theory.Laddered.TakeWhile(_ => meter.Steps < limit))
        {
            learner.Probe(variable);
            learner.Probe(-variable);
        }
    }

    /// <summary>
    /// The value that keeps a location apart from nil and from every other, even if that is moved to a neighbour of its own.
    /// </summary>
    public static BigInteger Apart(TermId variable) => (long)variable.Code << 10;

    /// <summary>Requires that a conjunction fails.</summary>
    public void Exclude(Conjunction conjunction)
    {
        hasInstancesLast &= bags is not { Instances.Count: > 0 };
        excluded.Add(conjunction);
        form.Exclude(conjunction);
        CatchUp();
    }

    /// <summary>Requires that a conjunction holds too. The solver then gives only models, and no refutation.</summary>
    public void Require(Conjunction conjunction)
    {
        form.Require(conjunction);
        CatchUp();
    }

    /// <summary>The value of each variable in a model, if there is one. That of a bag is its code.</summary>
    public Func<TermId, BigInteger>? Satisfy()
    {
        bags?.Link();
        for (CatchUp(); learner.Solve() is null; CatchUp())
        {
            if ((bags is null ? theory.Values : bags.Check(theory.Values!, IsClaimed)) is { } model)
            {
                return model;
            }
        }

        return null;
    }

    public ClausalRefutation? Refute()
    {
        if (!hasInstancesLast)
        {
            var again = new ConditionSolver(required, meter);
            excluded.ForEach(again.Exclude);
            return again.Refute();
        }

        return Satisfy() is null
            ? learner.Solve()!.ToRefutation(clauses, meter) with { Instances = [.. bags?.Instances ?? []] }
            : null;
    }

    private bool IsClaimed(int literal) => learner.IsTrue(literal) && polarities.IsNeeded(literal);

    private BigInteger InitialOf(TermId term, BigInteger given) => given.IsZero ? bags?.InitialOf(term) ?? 0 : given;

    private void CatchUp()
    {
        bags ??= form.Bags is { } encoding ? new(form, encoding, meter) : null;
        bags?.Read();
        while (variables < form.Highest)
        {
            var inequality = form.InequalityOf(++variables);
            learner.AddVariable(isUrgent: inequality is not null);
            foreach (var lemma in inequality is { IsTrue: false } ? theory.Add(variables, inequality) : [])
            {
                learner.Add(JustifiedClause.Of(lemma));
            }
        }

        for (; clauses < form.Clauses.Count; clauses++)
        {
            learner.Add(new([.. form.Clauses[clauses]]) { Place = clauses });
        }

        polarities.Update().ForEach(learner.Repeat);
    }
}
