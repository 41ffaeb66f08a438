using System.Numerics;
using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// Decides comparisons and conditions over the integers, as a lazy SMT solver does. After a model, more may be excluded, and what it has
/// learned stays. It is not trusted: the kernel checks its refutations.
/// </summary>
internal sealed class ConditionSolver
{
    private readonly Meter meter;
    private readonly ClausalForm form;
    private readonly Polarities polarities;
    private readonly BoundTheory theory;
    private readonly ClauseLearner learner;
    private int variables;
    private int clauses;

    /// <param name="required">What a model must satisfy.</param>
    /// <param name="meter">The budget.</param>
    /// <param name="initial">The value that each variable has unless there is a reason for another. Without it that is 0.</param>
    public ConditionSolver(Conjunction required, Meter meter, Func<TermId, BigInteger>? initial = null)
    {
        (this.meter, form) = (meter, new(required, meter));
        polarities = new(form);
        theory = new(form, polarities, initial ?? (_ => 0), meter);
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
        form.Exclude(conjunction);
        CatchUp();
    }

    /// <summary>The value of each variable in a model, if there is one.</summary>
    public Func<TermId, BigInteger>? Satisfy() => learner.Solve() is null ? theory.Values : null;

    public ClausalRefutation? Refute() => learner.Solve()?.ToRefutation(clauses, meter);

    private void CatchUp()
    {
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
