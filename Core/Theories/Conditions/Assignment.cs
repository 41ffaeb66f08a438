using System.Runtime.InteropServices;

namespace Cslid.Core.Theories.Conditions;

/// <summary>The trail of a <see cref="ClauseLearner"/>, with unit propagation by two watched literals.</summary>
internal sealed class Assignment(Meter meter)
{
    private readonly List<VariableState> variables = [new()];
    private readonly List<int> trail = [];
    private readonly List<int> decisions = [];
    private int propagated;

    public IReadOnlyList<int> Trail => trail;

    /// <summary>The number of decisions.</summary>
    public int Level => decisions.Count;

    public VariableState this[int literal] => variables[Math.Abs(literal)];

    public void AddVariable() => variables.Add(new());

    public bool IsTrue(int literal) => this[literal].Literal == literal;

    public bool IsFalse(int literal) => this[literal].Literal == -literal;

    public bool IsOpen(int literal) => this[literal].Literal == 0;

    public void Decide(int literal)
    {
        decisions.Add(trail.Count);
        Assign(literal, null);
    }

    /// <summary>
    /// A literal that needs no decision gets a unit clause for its reason, so that no later clause has to repeat the way to it.
    /// </summary>
    public void Assign(int literal, JustifiedClause? reason)
    {
        if (Level == 0 && reason is { Literals.Length: > 1 })
        {
            reason = new([literal]) { Reasons = [.. ReasonsOf(reason.Literals.Keep(other => other != literal)), reason] };
        }

        var state = this[literal];
        (state.Literal, state.WasTrue, state.Level, state.Position, state.Reason) = (literal, literal > 0, Level, trail.Count, reason);
        trail.Add(literal);
    }

    /// <summary>The reasons of some literals that were propagated, in the order of the trail.</summary>
    public JustifiedClause[] ReasonsOf(IEnumerable<int> literals) =>
        [.. literals.Select(literal => this[literal]).OrderBy(state => state.Position).Select(state => state.Reason!)];

    /// <summary>Watches the first two literals of a clause.</summary>
    public void Watch(JustifiedClause clause)
    {
        WatchersOf(clause.Literals[0]).Add(clause);
        WatchersOf(clause.Literals[1]).Add(clause);
    }

    /// <summary>Undoes all decisions but so many, and tells of each variable that loses its value.</summary>
    public void Backtrack(int level, Action<int> onOpened)
    {
        if (level < Level)
        {
            for (var at = decisions[level]; at < trail.Count; at++)
            {
                this[trail[at]].Literal = 0;
                onOpened(Math.Abs(trail[at]));
            }

            CollectionsMarshal.SetCount(trail, propagated = decisions[level]);
            CollectionsMarshal.SetCount(decisions, level);
        }
    }

    /// <summary>Assigns all that the clauses force, and gives a clause that is false, if one turns up.</summary>
    public JustifiedClause? Propagate()
    {
        JustifiedClause? conflict = null;
        while (conflict is null && propagated < trail.Count)
        {
            var falsified = -trail[propagated++];
            var (watchers, kept) = (WatchersOf(falsified), 0);
            meter.Scan(4 + (2 * watchers.Count));
            for (var at = 0; at < watchers.Count; at++)
            {
                var clause = watchers[at];
                if (!clause.IsForgotten && (conflict is not null || !Rewatch(clause, falsified)))
                {
                    watchers[kept++] = clause;
                    conflict ??= Force(clause);
                }
            }

            CollectionsMarshal.SetCount(watchers, kept);
        }

        return conflict;
    }

    private List<JustifiedClause> WatchersOf(int literal) => literal > 0 ? this[literal].PositiveWatchers : this[literal].NegativeWatchers;

    /// <summary>Puts the false literal second, and trades it for one that is not false, unless the first is true.</summary>
    private bool Rewatch(JustifiedClause clause, int falsified)
    {
        var literals = clause.Literals;
        (literals[0], literals[1]) = (literals[0] == falsified ? literals[1] : literals[0], falsified);
        for (var at = IsTrue(literals[0]) ? literals.Length : 2; at < literals.Length; at++)
        {
            if (!IsFalse(literals[at]))
            {
                (literals[1], literals[at]) = (literals[at], falsified);
                WatchersOf(literals[1]).Add(clause);
                return true;
            }
        }

        return false;
    }

    private JustifiedClause? Force(JustifiedClause clause)
    {
        if (IsOpen(clause.Literals[0]))
        {
            Assign(clause.Literals[0], clause);
        }

        return IsFalse(clause.Literals[0]) ? clause : null;
    }

    internal sealed class VariableState
    {
        /// <summary>The literal of this variable that is true, or 0.</summary>
        public int Literal { get; set; }

        /// <summary>Its last value.</summary>
        public bool WasTrue { get; set; }

        public int Level { get; set; }

        public int Position { get; set; }

        /// <summary>The clause that forced it, unless it was decided.</summary>
        public JustifiedClause? Reason { get; set; }

        public List<JustifiedClause> PositiveWatchers { get; } = [];

        public List<JustifiedClause> NegativeWatchers { get; } = [];
    }
}
