using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// Finds an integer direction in which a polyhedron is about as thin as in any, as in Lenstra's algorithm. Dividing each
/// bounded row by its range makes the polyhedron roughly a ball. The last coordinate of an LLL-reduced basis then crosses it
/// in the fewest hyperplanes.
/// </summary>
internal sealed class Flatness
{
    private readonly Meter meter;

    /// <summary>Vectors of the lattice, with an entry for each row, and the integer term that is each one's coordinate.</summary>
    private readonly List<(Linear Vector, Linear Coordinate)> basis;

    private Flatness(List<(Linear, Linear)> basis, Meter meter) => (this.basis, this.meter) = (basis, meter);

    /// <summary>The direction is a combination of the rows, so the polyhedron is bounded along it too.</summary>
    public static Linear Direction(List<(Linear Term, Ratio Range)> bounded, Meter meter)
    {
        var widths = bounded.ConvertAll(row => (16 * row.Range.Numerator / row.Range.Denominator) + 1);
        var scale = 16 * widths.Max();
        Linear Vector(TermId variable) =>
            Linear.Of(bounded.Select((row, i) => (TermId.Free(i + 1), row.Term.FactorOf(variable) * (scale / widths[i]))), 0);

        var variables = Linears.Variables(bounded.Select(row => row.Term));
        var flatness = new Flatness([.. variables.Select(variable => (Vector(variable), Linear.Of(variable)))], meter);
        flatness.Reduce();
        return flatness.basis[^1].Coordinate;
    }

    /// <summary>
    /// LLL in integers, after de Weger. d[i] is the Gram determinant of the first i vectors, and λ[k][j] is d[j + 1] times a
    /// Gram–Schmidt coefficient. Vectors that become zero are directions in which nothing is bounded, and are left out.
    /// </summary>
    private void Reduce()
    {
        RemoveDependence();
        var count = basis.Count;
        var d = new BigInteger[count + 1];
        var lambda = new BigInteger[count][];
        d[0] = 1;
        for (var k = 0; k < count; k++)
        {
            Orthogonalize(k, d, lambda);
        }

        for (var k = 1; k < count;)
        {
            for (var j = k - 1; j >= 0; j--)
            {
                var times = Linears.Nearest(lambda[k][j], d[j + 1]);
                Subtract(k, times, j);
                lambda[k][j] -= times * d[j + 1];
                for (var i = 0; i < j; i++)
                {
                    lambda[k][i] -= times * lambda[j][i];
                }
            }

            var swapped = ((d[k - 1] * d[k + 1]) + (lambda[k][k - 1] * lambda[k][k - 1])) / d[k];
            if (4 * swapped < 3 * d[k])
            {
                Swap(k, swapped, d, lambda);
                k = Math.Max(1, k - 1);
            }
            else
            {
                k++;
            }
        }
    }

    private void Orthogonalize(int k, BigInteger[] d, BigInteger[][] lambda)
    {
        lambda[k] = new BigInteger[k + 1];
        for (var j = 0; j <= k; j++)
        {
            meter.Tick(1 + j);
            lambda[k][j] = basis[k].Vector.Dot(basis[j].Vector);
            for (var i = 0; i < j; i++)
            {
                lambda[k][j] = ((d[i + 1] * lambda[k][j]) - (lambda[k][i] * lambda[j][i])) / d[i];
            }
        }

        d[k + 1] = lambda[k][k];
    }

    private void Swap(int k, BigInteger swapped, BigInteger[] d, BigInteger[][] lambda)
    {
        meter.Tick(basis.Count);
        (basis[k], basis[k - 1]) = (basis[k - 1], basis[k]);
        for (var j = 0; j < k - 1; j++)
        {
            (lambda[k][j], lambda[k - 1][j]) = (lambda[k - 1][j], lambda[k][j]);
        }

        for (var i = k + 1; i < basis.Count; i++)
        {
            var old = lambda[i][k];
            lambda[i][k] = ((d[k + 1] * lambda[i][k - 1]) - (lambda[k][k - 1] * old)) / d[k];
            lambda[i][k - 1] = ((swapped * old) + (lambda[k][k - 1] * lambda[i][k])) / d[k + 1];
        }

        d[k] = swapped;
    }

    /// <summary>Brings the vectors into echelon form by Euclid's algorithm on one entry after another.</summary>
    private void RemoveDependence()
    {
        var rank = 0;
        foreach (var entry in Linears.Variables(basis.Select(each => each.Vector)))
        {
            for (var k = rank + 1; k < basis.Count; k++)
            {
                while (basis[k].Vector.FactorOf(entry) is { IsZero: false } factor)
                {
                    Subtract(rank, Linears.Nearest(basis[rank].Vector.FactorOf(entry), factor), k);
                    (basis[rank], basis[k]) = (basis[k], basis[rank]);
                }
            }

            rank += rank < basis.Count && !basis[rank].Vector.FactorOf(entry).IsZero ? 1 : 0;
        }

        basis.RemoveRange(rank, basis.Count - rank);
    }

    private void Subtract(int target, BigInteger times, int source)
    {
        basis[target] = ((basis[target].Vector - (times * basis[source].Vector)).Metered(meter), basis[target].Coordinate);
        basis[source] = (basis[source].Vector, basis[source].Coordinate + (times * basis[target].Coordinate));
    }
}
