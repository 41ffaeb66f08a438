using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>A rational number with a positive denominator, not always in lowest terms.</summary>
internal readonly record struct Ratio(BigInteger Numerator, BigInteger Denominator)
{
    public BigInteger Floor => Linears.Floor(Numerator, Denominator);

    public BigInteger Ceiling => Linears.Ceiling(Numerator, Denominator);

    public BigInteger Nearest => Linears.Nearest(Numerator, Denominator);

    public bool IsInteger => (Numerator % Denominator).IsZero;

    public bool IsBelow(Ratio other) => Numerator * other.Denominator < other.Numerator * Denominator;
}

/// <summary>
/// The simplex method over the rationals, on terms that must not be negative. Each term has a slack variable. A row of the tableau is
/// a sparse integer equation, in which the basic variable has a negative factor and all other variables stand at 0.
/// </summary>
internal sealed class Simplex
{
    private readonly Meter meter;
    private readonly Dictionary<TermId, TermId> columns = [];
    private readonly Dictionary<TermId, int> rowOf = [];
    private readonly Linear[] rows;
    private readonly TermId[] basis;
    private readonly bool[] waived;

    public Simplex(IReadOnlyList<Linear> terms, Meter meter)
    {
        this.meter = meter;
        (rows, basis, waived) = (new Linear[terms.Count], new TermId[terms.Count], new bool[terms.Count]);
        for (var i = 0; i < terms.Count; i++)
        {
            basis[i] = Slack(i);
            rowOf[basis[i]] = i;
            rows[i] = terms[i].Map(Column).Metered(meter) - Linear.Of(basis[i]);
        }
    }

    /// <summary>Stands for the objective. No other variable of the tableau is an existential.</summary>
    private static TermId Objective => TermId.Existential(0);

    public Ratio this[TermId variable] =>
        columns.TryGetValue(variable, out var column) && rowOf.TryGetValue(column, out var row) ? Value(row) : new(0, 1);

    /// <summary>
    /// Moves to a solution and gives null, or gives positive multiples of some terms whose sum is a negative constant. It
    /// prefers short rows at first, and then takes the least variable, by Bland's rule, which cannot cycle.
    /// </summary>
    public (int Term, BigInteger Factor)[]? Conflict()
    {
        for (var pivots = 0; ; pivots++)
        {
            var row = Violated(bland: pivots > (4 * rows.Length) + 16);
            if (row < 0)
            {
                return null;
            }

            if (Entering(rows[row], bland: pivots > (4 * rows.Length) + 16) is not { } entering)
            {
                return rows[row].Parts.Convert(part => (part.Term.BoundIndex, -part.Factor));
            }

            Pivot(row, entering);
        }
    }

    /// <summary>From a solution, moves to where the term is greatest. Null if it has no bound.</summary>
    public Ratio? Maximum(Linear term)
    {
        var objective = term.Map(Column) - Linear.Of(Objective);
        foreach (var (column, _) in objective.Parts)
        {
            objective = rowOf.TryGetValue(column, out var row) ? objective.Cancel(column, rows[row]).Primitive() : objective;
        }

        while (Entering(objective, bland: true) is { } entering)
        {
            var row = Blocking(entering, objective.FactorOf(entering).Sign);
            if (row < 0)
            {
                return null;
            }

            Pivot(row, entering);
            objective = objective.Cancel(entering, rows[row]).Primitive();
        }

        return new(objective.Constant, -objective.FactorOf(Objective));
    }

    public Ratio? Minimum(Linear term) => Maximum(-term) is { } most ? most with { Numerator = -most.Numerator } : null;

    /// <summary>From a solution, drops the term with this index if the others that are left keep it from being negative.</summary>
    public bool DropIfImplied(int index, Linear term)
    {
        waived[index] = true;
        if (Minimum(term) is { Numerator.Sign: >= 0 })
        {
            return true;
        }

        waived[index] = false;
        Conflict();
        return false;
    }

    private static TermId Slack(int index) => TermId.Fresh(index);

    private TermId Column(TermId variable) =>
        columns.TryGetValue(variable, out var column) ? column : columns[variable] = TermId.Free(columns.Count + 1);

    private bool IsBounded(TermId column) => column.IsFresh && !waived[column.BoundIndex];

    private Ratio Value(int row) => new(rows[row].Constant, -rows[row].FactorOf(basis[row]));

    private int Violated(bool bland)
    {
        meter.Tick(1 + (rows.Length / 64));
        long Rank(int row) => bland ? basis[row].Code : rows[row].Parts.Length;

        var best = -1;
        for (var row = 0; row < rows.Length; row++)
        {
            if (rows[row].Constant.Sign < 0 && IsBounded(basis[row]) && (best < 0 || Rank(row) < Rank(best)))
            {
                best = row;
            }
        }

        return best;
    }

    /// <summary>
    /// A variable that can move so as to raise a row's basic variable: one with no bound if possible, as it never leaves.
    /// </summary>
    private TermId? Entering(Linear row, bool bland)
    {
        (TermId Term, BigInteger Factor)? best = null;
        foreach (var part in row.Parts)
        {
            if (part.Term != Objective && !IsBounded(part.Term))
            {
                return part.Term;
            }

            if (part.Factor.Sign > 0 && (best is null || (!bland && part.Factor > best.Value.Factor)))
            {
                best = part;
            }
        }

        return best?.Term;
    }

    /// <summary>The row whose basic variable first reaches 0 as a variable moves up or down, or -1.</summary>
    private int Blocking(TermId entering, int direction)
    {
        meter.Tick(1 + (rows.Length / 16));
        var (best, least) = (-1, default(Ratio));
        for (var row = 0; row < rows.Length; row++)
        {
            if (IsBounded(basis[row]) && -direction * rows[row].FactorOf(entering) is { Sign: > 0 } fall)
            {
                var room = new Ratio(rows[row].Constant, fall);
                if (best < 0 || room.IsBelow(least) || (!least.IsBelow(room) && basis[row].Code < basis[best].Code))
                {
                    (best, least) = (row, room);
                }
            }
        }

        return best;
    }

    private void Pivot(int row, TermId entering)
    {
        rowOf.Remove(basis[row]);
        (basis[row], rowOf[entering]) = (entering, row);
        rows[row] = rows[row].FactorOf(entering).Sign > 0 ? -rows[row] : rows[row];
        for (var other = 0; other < rows.Length; other++)
        {
            if (other != row && !rows[other].FactorOf(entering).IsZero)
            {
                rows[other] = rows[other].Cancel(entering, rows[row]).Primitive().Metered(meter);
            }
        }
    }
}
