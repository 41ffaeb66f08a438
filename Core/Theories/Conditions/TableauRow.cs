using System.Numerics;

namespace Cslid.Core.Theories.Conditions;

/// <summary>That a column is at least, or at most, a value, because of a literal.</summary>
internal sealed record ColumnBound(BigInteger Value, int Literal);

/// <summary>A variable or a term of an <see cref="IncrementalSimplex"/>.</summary>
internal sealed class TableauColumn(int index, bool isVariable)
{
    public int Index => index;

    public bool IsVariable => isVariable;

    public ColumnBound? Lower { get; set; }

    public ColumnBound? Upper { get; set; }

    /// <summary>Its row, while it is basic.</summary>
    public TableauRow? Row { get; set; }

    /// <summary>Its value, while it is not.</summary>
    public BigInteger Value { get; set; }

    /// <summary>The bound that it is beyond, with the sign of the way to that.</summary>
    public (ColumnBound Bound, int Direction)? Violated =>
        Lower is { } lower && CompareTo(lower.Value) < 0 ? (lower, 1)
        : Upper is { } upper && CompareTo(upper.Value) > 0 ? (upper, -1)
        : null;

    public int CompareTo(BigInteger value) => Row is { } row ? row.Sum.CompareTo(value * row.Denominator) : Value.CompareTo(value);
}

/// <summary>
/// A basic column as a sparse sum of multiples of other columns, over a positive denominator. It changes in place, since a search makes
/// millions of substitutions.
/// </summary>
internal sealed class TableauRow
{
    // The first so many are in use, by increasing column.
    private (int Column, BigInteger Factor)[] parts;
    private (int Column, BigInteger Factor)[] spare = [];
    private int count;

    public TableauRow(TableauColumn basic, (int Column, BigInteger Factor)[] parts) =>
        (Basic, this.parts, count) = (basic, [.. parts.OrderBy(part => part.Column)], parts.Length);

    public TableauColumn Basic { get; private set; }

    public ReadOnlySpan<(int Column, BigInteger Factor)> Parts => parts.AsSpan(0, count);

    public BigInteger Denominator { get; private set; } = 1;

    /// <summary>The value of the sum.</summary>
    public BigInteger Sum { get; set; }

    public BigInteger FactorOf(TableauColumn column) => Find(column.Index) is >= 0 and var at ? parts[at].Factor : default;

    /// <summary>Solves the row for one of its columns. The basic one becomes a part, with its own value.</summary>
    public void SolveFor(TableauColumn entering)
    {
        var factor = FactorOf(entering);
        var others = Parts.ToArray().Where(part => part.Column != entering.Index).Append((Column: Basic.Index, Factor: -Denominator));
        parts = [.. others.Select(part => (part.Column, -factor.Sign * part.Factor)).OrderBy(part => part.Column)];
        Sum = -factor.Sign * (Sum - (factor * entering.Value) - (Denominator * Basic.Value));
        (Basic, Denominator) = (entering, BigInteger.Abs(factor));
    }

    /// <summary>
    /// Replaces the basic column of another row, which the sum has counted at its last value, and tells whether it was a part.
    /// </summary>
    public bool Substitute(TableauRow other, Meter meter)
    {
        if (Find(other.Basic.Index) is not (>= 0 and var replaced))
        {
            return false;
        }

        var (factor, scale) = (parts[replaced].Factor, other.Denominator);
        meter.Scan((8 + count + other.count) * (1 + (int)((factor.GetBitLength() + scale.GetBitLength()) / 32)));
        parts[replaced].Factor = default;
        Merge(scale, factor, other);
        (Sum, Denominator) = ((scale * (Sum - (factor * other.Basic.Value))) + (factor * other.Sum), scale * Denominator);
        Reduce();
        return true;
    }

    private int Find(int column)
    {
        for (var (low, high) = (0, count); low < high;)
        {
            var middle = (low + high) / 2;
            if (parts[middle].Column == column)
            {
                return middle;
            }

            (low, high) = parts[middle].Column < column ? (middle + 1, high) : (low, middle);
        }

        return -1;
    }

    private void Merge(BigInteger scale, BigInteger factor, TableauRow other)
    {
        var merged = spare.Length < count + other.count ? new (int, BigInteger)[2 * (count + other.count)] : spare;
        var (i, j, length, isScaled, isMultiplied) = (0, 0, 0, !scale.IsOne, !factor.IsOne);
        BigInteger Own() => isScaled ? scale * parts[i++].Factor : parts[i++].Factor;
        BigInteger Added() => isMultiplied ? factor * other.parts[j++].Factor : other.parts[j++].Factor;
        while (i < count || j < other.count)
        {
            var order = i == count ? 1 : j == other.count ? -1 : parts[i].Column - other.parts[j].Column;
            var column = order <= 0 ? parts[i].Column : other.parts[j].Column;
            var sum = order < 0 ? Own() : order > 0 ? Added() : Own() + Added();
            if (!sum.IsZero)
            {
                merged[length++] = (column, sum);
            }
        }

        (parts, spare, count) = (merged, parts, length);
    }

    private void Reduce()
    {
        var gcd = Denominator;
        for (var at = 0; at < count && !gcd.IsOne; at++)
        {
            gcd = BigInteger.GreatestCommonDivisor(gcd, parts[at].Factor);
        }

        if (!gcd.IsOne)
        {
            for (var at = 0; at < count; at++)
            {
                parts[at].Factor /= gcd;
            }

            (Sum, Denominator) = (Sum / gcd, Denominator / gcd);
        }
    }
}
