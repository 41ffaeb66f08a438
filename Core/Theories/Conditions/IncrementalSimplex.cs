using System.Numerics;

namespace Cslid.Core.Theories.Conditions;

/// <summary>
/// The general simplex of Dutertre and de Moura, whose bounds come and go while its tableau stays. Each variable and each term has a
/// column, and only those of terms have bounds. A variable that enters the basis would never leave it, so its row is set aside. The
/// simplex of the integer solver starts afresh for each question, which is too slow for one at each decision.
/// </summary>
/// <param name="initial">The value that a variable keeps until a bound moves it.</param>
/// <param name="meter">The budget.</param>
internal sealed class IncrementalSimplex(Func<TermId, BigInteger> initial, Meter meter)
{
    private readonly List<TableauColumn> columns = [];
    private readonly Dictionary<TermId, TableauColumn> ofVariables = [];
    private readonly List<TableauRow> rows = [];
    private readonly List<TableauRow> setAside = [];

    // The basic columns that may be out of their bounds.
    private readonly SortedSet<int> suspects = [];

    /// <summary>The rows that have changed, until the caller clears this.</summary>
    public HashSet<TableauRow> Changed { get; } = [];

    public TableauColumn AddTerm(Linear term)
    {
        var parts = term.Parts.Convert(part => (ColumnOf(part.Term).Index, part.Factor));
        var column = NewColumn(isVariable: false);
        var row = new TableauRow(column, parts);
        meter.Scan(setAside.Count);
        setAside.ForEach(solved => row.Substitute(solved, meter));
        foreach (var basic in row.Parts.ToArray().Select(part => columns[part.Column].Row).OfType<TableauRow>())
        {
            row.Substitute(basic, meter);
        }

        row.Sum = SumOf(row, at => columns[at].Value);
        rows.Add(column.Row = row);
        return column;
    }

    /// <summary>Tells that a bound of the column has become tighter.</summary>
    public void Tightened(TableauColumn column)
    {
        if (column.Row is not null)
        {
            suspects.Add(column.Index);
        }
        else if (column.Violated is var (bound, _))
        {
            Move(column, bound.Value);
        }
    }

    /// <summary>
    /// Moves to a rational solution and gives null, or gives positive multiples of bounds whose sum is false. After some greedy pivots
    /// it follows Bland's rule, which cannot cycle.
    /// </summary>
    public (int Literal, BigInteger Factor)[]? Conflict()
    {
        for (var pivots = 0; suspects.Count > 0;)
        {
            var isGreedy = pivots < SearchLimits.GreedyPivots && suspects.Count <= SearchLimits.MostGreedyRows;
            var column = isGreedy ? Cheapest() : columns[suspects.Min];
            meter.Scan(8);
            if (column.Row is not { } row || column.Violated is not var (bound, direction))
            {
                suspects.Remove(column.Index);
            }
            else if (Entering(row, direction) is { } entering)
            {
                Pivot(row, entering, bound.Value);
                pivots++;
            }
            else
            {
                return Explain(row, direction, bound.Literal);
            }
        }

        return null;
    }

    /// <summary>A column that can move a row's basic one up or down, which is a variable if possible.</summary>
    public TableauColumn? Entering(TableauRow row, int direction)
    {
        TableauColumn? first = null;
        meter.Scan(row.Parts.Length);
        foreach (var part in row.Parts)
        {
            var column = columns[part.Column];
            if (column.IsVariable)
            {
                return column;
            }

            first ??= Stop(part, direction)?.Value == column.Value ? null : column;
        }

        return first;
    }

    /// <summary>Why a literal that asks a row's basic column to move is false, where no column can enter.</summary>
    public (int Literal, BigInteger Factor)[] Explain(TableauRow row, int direction, int literal) =>
        [(literal, row.Denominator), .. row.Parts.ToArray().Convert(part => (Stop(part, direction)!.Literal, BigInteger.Abs(part.Factor)))];

    /// <summary>The values of the variables, if all are integers.</summary>
    public Dictionary<TermId, BigInteger>? IntegerValues()
    {
        meter.Scan(4 * columns.Count);
        if (rows.Exists(row => !(row.Sum % row.Denominator).IsZero))
        {
            return null;
        }

        var values = columns.ConvertAll(column => column.Row is { } row ? row.Sum / row.Denominator : column.Value);
        foreach (var row in Enumerable.Reverse(setAside))
        {
            (values[row.Basic.Index], var remainder) = BigInteger.DivRem(SumOf(row, at => values[at]), row.Denominator);
            if (!remainder.IsZero)
            {
                return null;
            }
        }

        return ofVariables.ToDictionary(pair => pair.Key, pair => values[pair.Value.Index]);
    }

    /// <summary>A suspect that needs no pivot, or else the one with the shortest row, which keeps the other rows short.</summary>
    private TableauColumn Cheapest()
    {
        TableauRow? shortest = null;
        foreach (var at in suspects)
        {
            var column = columns[at];
            if (column.Row is not { } row || column.Violated is not var (_, direction) || Entering(row, direction) is null)
            {
                return column;
            }

            shortest = shortest?.Parts.Length <= row.Parts.Length ? shortest : row;
        }

        return shortest!.Basic;
    }

    private BigInteger SumOf(TableauRow row, Func<int, BigInteger> valueOf)
    {
        var sum = BigInteger.Zero;
        meter.Scan(2 * row.Parts.Length);
        foreach (var (column, factor) in row.Parts)
        {
            sum += factor * valueOf(column);
        }

        return sum;
    }

    /// <summary>The bound that may stop a part from moving the basic column in a direction.</summary>
    private ColumnBound? Stop((int Column, BigInteger Factor) part, int direction) =>
        part.Factor.Sign == direction ? columns[part.Column].Upper : columns[part.Column].Lower;

    private TableauColumn NewColumn(bool isVariable)
    {
        columns.Add(new(columns.Count, isVariable));
        return columns[^1];
    }

    private TableauColumn ColumnOf(TermId variable)
    {
        if (!ofVariables.TryGetValue(variable, out var column))
        {
            ofVariables[variable] = column = NewColumn(isVariable: true);
            column.Value = initial(variable);
        }

        return column;
    }

    private void Touch(TableauRow row)
    {
        Changed.Add(row);
        if (row.Basic.Violated is not null)
        {
            suspects.Add(row.Basic.Index);
        }
    }

    private void Move(TableauColumn column, BigInteger value)
    {
        meter.Scan(rows.Count);
        var change = value - column.Value;
        column.Value = value;
        foreach (var row in rows)
        {
            if (row.FactorOf(column) is { IsZero: false } factor)
            {
                row.Sum += factor * change;
                Touch(row);
            }
        }
    }

    /// <summary>The basic column of a row leaves the basis at a value.</summary>
    private void Pivot(TableauRow row, TableauColumn entering, BigInteger value)
    {
        meter.Scan(rows.Count + (8 * row.Parts.Length));
        (row.Basic.Row, row.Basic.Value) = (null, value);
        row.SolveFor(entering);
        foreach (var other in rows)
        {
            if (other != row && other.Substitute(row, meter))
            {
                Touch(other);
            }
        }

        if (entering.IsVariable)
        {
            rows.Remove(row);
            Changed.Remove(row);
            setAside.Add(row);
        }
        else
        {
            Touch(entering.Row = row);
        }
    }
}
