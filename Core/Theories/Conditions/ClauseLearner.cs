using Cslid.Core.Kernel.Conditions;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// Conflict-driven clause learning modulo a theory, CDCL(T), with the first unique implication point, restarts and saved phases. Each
/// clause keeps its reasons. Variables and clauses may be added between two calls of <see cref="Solve"/>.
/// </summary>
internal sealed class ClauseLearner(ITheory theory, Meter meter)
{
    private readonly Assignment assignment = new(meter);
    private readonly VariableOrder order = new();
    private readonly List<JustifiedClause> learned = [];
    private JustifiedClause? contradiction;

    // The theory knows the trail up to here.
    private int asserted;
    private int restarts;

    public bool IsTrue(int literal) => assignment.IsTrue(literal);

    public void AddVariable(bool isUrgent)
    {
        assignment.AddVariable();
        order.Add(isUrgent);
    }

    public void Add(JustifiedClause clause)
    {
        Backtrack(0);
        var open = clause.Literals.Keep(literal => !assignment.IsFalse(literal));
        if (open.Length == 0)
        {
            contradiction ??= Refuted(clause);
        }
        else if (open.Length > 1)
        {
            open.Then(clause.Literals.Keep(assignment.IsFalse)).CopyTo(clause.Literals, 0);
            assignment.Watch(clause);
        }
        else if (assignment.IsOpen(open[0]))
        {
            assignment.Assign(open[0], clause);
        }
    }

    /// <summary>Has the theory hear of a literal that it has passed over, if that is true with no decision.</summary>
    public void Repeat(int literal)
    {
        Backtrack(0);
        if (assignment.IsTrue(literal))
        {
            theory.Retract(asserted = Math.Min(asserted, assignment[literal].Position));
        }
    }

    /// <summary>Failed-literal probing: learns the negation of a literal if propagation alone refutes it.</summary>
    public void Probe(int literal)
    {
        while (contradiction is null)
        {
            if (assignment.Propagate() is { } conflict)
            {
                Resolve(conflict);
            }
            else if (assignment.Level == 0 && assignment.IsOpen(literal))
            {
                assignment.Decide(literal);
            }
            else
            {
                Backtrack(0);
                return;
            }
        }
    }

    /// <summary>The empty clause, or nothing if the theory now has a model of all the clauses.</summary>
    public JustifiedClause? Solve()
    {
        for (var conflicts = 0; contradiction is null;)
        {
            meter.Tick();
            var conflict = assignment.Propagate() ?? Lemma(CheckTheory());
            if (conflict is null && (PropagatesTheory() || Decides()))
            {
                continue;
            }

            conflict ??= Lemma(theory.Complete());
            if (conflict is null)
            {
                break;
            }

            Resolve(conflict);
            if (++conflicts >= SearchLimits.ConflictsPerRestart * Luby(restarts + 1))
            {
                conflicts = 0;
                Restart();
            }
        }

        return contradiction;
    }

    private static JustifiedClause? Lemma(ClauseStep.Arithmetic? lemma) => lemma is null ? null : JustifiedClause.Of(lemma);

    /// <summary>1, 1, 2, 1, 1, 2, 4, … from the index 1.</summary>
    private static int Luby(int index) =>
        int.IsPow2(index + 1) ? (index + 1) / 2 : Luby(index + 1 - (1 << int.Log2(index)));

    private ClauseStep.Arithmetic? CheckTheory()
    {
        for (; asserted < assignment.Trail.Count; asserted++)
        {
            theory.Assert(assignment.Trail[asserted], asserted);
        }

        return theory.Check();
    }

    private bool PropagatesTheory()
    {
        var lemmas = theory.Propagate(assignment.IsOpen);
        lemmas.ForEach(lemma => assignment.Assign(lemma.Literals[0], JustifiedClause.Of(lemma)));
        return lemmas.Count > 0;
    }

    private bool Decides()
    {
        while (order.Take() is { } variable)
        {
            if (assignment.IsOpen(variable))
            {
                assignment.Decide(theory.Prefers(variable) ?? assignment[variable].WasTrue ? variable : -variable);
                return true;
            }
        }

        return false;
    }

    private void Backtrack(int level)
    {
        if (level < assignment.Level)
        {
            assignment.Backtrack(level, order.Offer);
            theory.Retract(asserted = Math.Min(asserted, assignment.Trail.Count));
        }
    }

    /// <summary>When the learned clauses are many, the longer half no longer propagates.</summary>
    private void Restart()
    {
        Backtrack(0);
        if (learned.Count > SearchLimits.FewLearnedClauses + (++restarts * SearchLimits.ConflictsPerRestart / 4))
        {
            JustifiedClause[] sorted = [.. learned.OrderBy(clause => clause.Literals.Length)];
            Array.ForEach(sorted[(sorted.Length / 2)..], clause => clause.IsForgotten = true);
            learned.RemoveAll(clause => clause.IsForgotten);
        }
    }

    /// <summary>The empty clause, from one that is false with no decision.</summary>
    private JustifiedClause Refuted(JustifiedClause conflict) =>
        new([]) { Reasons = [.. assignment.ReasonsOf(conflict.Literals), conflict] };

    private void Resolve(JustifiedClause conflict)
    {
        Backtrack(conflict.Literals.Aggregate(0, (level, literal) => Math.Max(level, assignment[literal].Level)));
        if (assignment.Level == 0)
        {
            contradiction = Refuted(conflict);
            return;
        }

        var clause = Analyse(conflict);
        Backtrack(clause.Literals is [_, var second, ..] ? assignment[second].Level : 0);
        if (clause.Literals.Length > 1)
        {
            assignment.Watch(clause);
            learned.Add(clause);
        }

        assignment.Assign(clause.Literals[0], clause);
        order.Age();
    }

    /// <summary>
    /// Resolves the conflict until one literal of the last level is left. That comes first, and then the latest of the others.
    /// </summary>
    private JustifiedClause Analyse(JustifiedClause conflict)
    {
        var (seen, earlier, resolved, open) = (new HashSet<int>(), new List<int>(), new List<int>(), 0);
        void Meet(JustifiedClause clause)
        {
            meter.Scan(8 * clause.Literals.Length);
            foreach (var literal in clause.Literals.Keep(literal => seen.Add(Math.Abs(literal))))
            {
                var level = assignment[literal].Level;
                order.Bump(Math.Abs(literal));
                open += level == assignment.Level ? 1 : 0;
                (level == assignment.Level ? null : level == 0 ? resolved : earlier)?.Add(literal);
            }
        }

        Meet(conflict);
        var at = assignment.Trail.Count - 1;
        for (; open > 1 || !seen.Contains(Math.Abs(assignment.Trail[at])); at--)
        {
            if (seen.Contains(Math.Abs(assignment.Trail[at])))
            {
                open--;
                resolved.Add(assignment.Trail[at]);
                Meet(assignment[assignment.Trail[at]].Reason!);
            }
        }

        // A literal whose reason has nothing new adds nothing to the others.
        var byNeed = earlier.ToLookup(literal => assignment[literal].Reason?.Literals.All(other => seen.Contains(Math.Abs(other))) != true);
        return new([-assignment.Trail[at], .. byNeed[true].OrderByDescending(literal => assignment[literal].Position)])
        {
            Reasons = [.. assignment.ReasonsOf(resolved.Concat(byNeed[false])), conflict],
        };
    }
}
