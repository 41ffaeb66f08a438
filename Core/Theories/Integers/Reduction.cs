using System.Numerics;
using System.Runtime.InteropServices;
using Cslid.Core.Common;
using static Cslid.Core.Common.SearchLimits;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// Presolving, as in the Omega test: it removes every equality from a system, and every variable whose elimination is exact and
/// cheap. Most systems vanish altogether. The shortest rows go first, so that sparse systems stay sparse. Disequalities only sharpen
/// bounds and guide the choice of values.
/// </summary>
internal sealed class Reduction(List<Derived> system, DerivationLog log, Coordinates? coordinates, Meter meter)
{
    private readonly Dictionary<TermId, Occurrences> variables = new(system.Count);
    private readonly Dictionary<Linear, TermBounds> lines = new(Parallels.Comparer);
    private readonly List<Row> rows = new(2 * system.Count);
    private readonly PriorityQueue<Row, int> equalities = new();
    private readonly Queue<Row> unfiled = new(system.Count);
    private readonly List<Occurrences> touched = new(system.Count);
    private readonly PriorityQueue<Occurrences, long> candidates = new();
    private Derived? contradiction;

    public EliminationTrail Trail { get; } = new();

    /// <summary>The variables of the remainder.</summary>
    public Coordinates? Coordinates => coordinates;

    /// <summary>
    /// The inequalities that are left. Each of their integer solutions extends to one of all equalities and inequalities.
    /// </summary>
    public List<Derived> Remainder =>
        [.. rows.Where(row => row.IsLive && row.Fact.Sign == Sign.NonNegative).Select(row => row.Fact)];

    /// <summary>Gives a contradiction if it meets one.</summary>
    public Derived? Run()
    {
        AddSystem();
        while (contradiction is null)
        {
            meter.Tick();
            if (equalities.TryDequeue(out var equality, out _))
            {
                Solve(equality);
            }
            else if (unfiled.TryDequeue(out var row))
            {
                File(row);
            }
            else if (Cheapest() is { } variable)
            {
                Project(variable);
            }
            else
            {
                break;
            }
        }

        return contradiction;
    }

    /// <summary>A wide row waits until the short equalities are solved, since each of them would copy it.</summary>
    private void AddSystem()
    {
        var wide = system.FindAll(fact => fact.Linear.Parts.Length >= WideRow);
        (wide.Count == 0 ? system : system.FindAll(fact => fact.Linear.Parts.Length < WideRow)).ForEach(Add);
        var solved = new List<(TermId, Derived)>();
        while (wide.Count > 0 && contradiction is null && equalities.TryPeek(out var equality, out var length) && length < WideRow)
        {
            meter.Tick();
            if (Solve(equalities.Dequeue()) is { } variable)
            {
                solved.Add((variable, equality.Fact));
            }
        }

        wide.ForEach(fact => Add(log.CancelAll(fact, solved)));
    }

    private void Add(Derived fact)
    {
        if (fact.Linear.IsConstant)
        {
            contradiction ??= fact.Comparison.IsFalse ? fact : null;
        }
        else if (fact.Sign == Sign.Zero)
        {
            var row = Enter(fact);
            equalities.Enqueue(row, Pivot(row) is null ? int.MaxValue : fact.Linear.Parts.Length);
        }
        else
        {
            unfiled.Enqueue(Enter(fact));
        }
    }

    private Row Enter(Derived fact)
    {
        var parts = fact.Linear.Parts;
        var row = new Row(fact, new Occurrences[parts.Length]);
        for (var i = 0; i < parts.Length; i++)
        {
            row.Variables[i] = CollectionsMarshal.GetValueRefOrAddDefault(variables, parts[i].Term, out _) ??= new(parts[i].Term);
            row.Variables[i].Rows.Add(row);
        }

        rows.Add(row);
        Count(row, 1);
        return row;
    }

    private void Remove(Row row)
    {
        row.IsLive = false;
        Count(row, -1);
    }

    private void Count(Row row, int change)
    {
        for (var i = 0; i < row.Variables.Length; i++)
        {
            var variable = row.Variables[i];
            variable.Count(row.Fact, row.Fact.Linear.Parts[i].Factor, change);
            if (!variable.IsQueued)
            {
                variable.IsQueued = true;
                touched.Add(variable);
            }
        }
    }

    /// <summary>Takes out all rows that mention a variable.</summary>
    private List<Derived> Take(Occurrences variable)
    {
        var taken = new List<Derived>();
        foreach (var row in variable.Rows)
        {
            if (row.IsLive)
            {
                Remove(row);
                taken.Add(row.Fact);
            }
        }

        variable.Rows.Clear();
        return taken;
    }

    /// <summary>The variable with a unit factor that occurs least.</summary>
    private static Occurrences? Pivot(Row row)
    {
        Occurrences? best = null;
        for (var i = 0; i < row.Variables.Length; i++)
        {
            if (row.Fact.Linear.Parts[i].Factor.IsUnit() && !(best?.Weight <= row.Variables[i].Weight))
            {
                best = row.Variables[i];
            }
        }

        return best;
    }

    /// <summary>Changes variables until the equality has a unit factor, and then substitutes it for that variable.</summary>
    private TermId? Solve(Row equality)
    {
        if (!equality.IsLive)
        {
            return null;
        }

        Occurrences? pivot;
        while ((pivot = Pivot(equality)) is null)
        {
            var (variable, shift) = Linears.EuclidStep(equality.Fact.Linear.Parts);
            coordinates = new(variable, shift, coordinates);
            Trail.Changed(variable, shift);
            Remove(equality);
            foreach (var fact in Take(variables[variable]))
            {
                Add(log.Shifted(fact, variable, shift));
            }

            equality = Enter(log.Shifted(equality.Fact, variable, shift));
        }

        Remove(equality);
        Trail.Eliminated(pivot.Variable, [equality.Fact]);
        foreach (var row in pivot.Rows)
        {
            if (row.IsLive)
            {
                Remove(row);
                Add(log.Cancel(row.Fact, pivot.Variable, equality.Fact));
            }
        }

        pivot.Rows.Clear();
        return pivot.Variable;
    }

    /// <summary>Sets an inequality or disequality against the others on the same term.</summary>
    private void File(Row row)
    {
        if (!row.IsLive)
        {
            return;
        }

        var term = row.Fact.Linear;
        var line = CollectionsMarshal.GetValueRefOrAddDefault(lines, term, out _) ??= new();
        ref var bound = ref term.Parts[0].Factor.Sign > 0 ? ref line.Lower : ref line.Upper;
        if (row.Fact.Sign == Sign.NonZero)
        {
            (line.Excluded ??= [])[-term.Constant] = row;
        }
        else if (bound is { IsLive: true } && bound.Fact.Linear.Constant <= term.Constant)
        {
            Remove(row);
            return;
        }
        else
        {
            if (bound is { IsLive: true })
            {
                Remove(bound);
            }

            bound = row;
        }

        if (line is { Lower: { IsLive: true } lower, Upper: { IsLive: true } upper }
            && lower.Fact.Linear.Constant + upper.Fact.Linear.Constant is { Sign: <= 0 } room)
        {
            Remove(lower);
            Remove(upper);
            Add(room.IsZero ? log.Squeeze(lower.Fact, upper.Fact) : log.Contradiction([(lower.Fact, 1), (upper.Fact, 1)]));
        }

        Sharpen(line.Lower, line, -1);
        Sharpen(line.Upper, line, 1);
    }

    private void Sharpen(Row? bound, TermBounds line, int side)
    {
        if (bound is { IsLive: true }
            && line.Excluded?.GetValueOrDefault(side * bound.Fact.Linear.Constant) is { IsLive: true } disequality)
        {
            Remove(bound);
            Add(log.Sharpen(bound.Fact, disequality.Fact));
        }
    }

    private Occurrences? Cheapest()
    {
        foreach (var variable in touched)
        {
            variable.IsQueued = false;
            if (variable.Weight > 0 && variable.IsCheap)
            {
                candidates.Enqueue(variable, variable.Cost);
            }
        }

        touched.Clear();
        while (candidates.TryDequeue(out var variable, out var cost))
        {
            if (variable.Weight > 0 && variable.IsCheap && variable.Cost == cost)
            {
                return variable;
            }
        }

        return null;
    }

    /// <summary>Fourier–Motzkin elimination.</summary>
    private void Project(Occurrences occurrences)
    {
        var (variable, isTwoSided) = (occurrences.Variable, occurrences.Cost > 0);
        var facts = Take(occurrences);
        Trail.Eliminated(variable, facts);
        if (!isTwoSided)
        {
            return;
        }

        var uppers = Bounds(facts, variable, -1);
        foreach (var lower in Bounds(facts, variable, 1))
        {
            foreach (var upper in uppers)
            {
                Add(log.Cancel(lower, variable, upper));
            }
        }
    }

    private static List<Derived> Bounds(List<Derived> facts, TermId variable, int side) =>
        facts.FindAll(fact => fact.Sign == Sign.NonNegative && fact.Linear.FactorOf(variable).Sign == side);

    /// <summary>
    /// What is known of a term whose first factor is positive: its best bounds, and the values that it cannot have.
    /// </summary>
    private sealed class TermBounds
    {
        public Row? Lower;
        public Row? Upper;
        public SortedDictionary<BigInteger, Row>? Excluded;
    }
}
