using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>The closed convex hull of two polyhedra that are not empty.</summary>
internal static class Hull
{
    /// <summary>
    /// Inequalities that give the hull within its affine hull, or a larger set if the hull has too many vertices or faces.
    /// </summary>
    public static List<Comparison> Of(Comparison[] left, Comparison[] right, Meter meter)
    {
        // Groups of variables on which the two agree are a factor of the hull, and would only multiply the vertices.
        var shared = Components.Of([.. left.Union(right)], constraint => constraint.Linear, meter)
            .Where(group => group.TrueForAll(constraint => left.Contains(constraint) && right.Contains(constraint)))
            .SelectMany(group => group)
            .ToList();
        (left, right) = ([.. left.Except(shared)], [.. right.Except(shared)]);
        var variables = Linears.Variables(left.Concat(right).Select(constraint => constraint.Linear));
        var faces = Exact(left, right, variables, meter) ?? Templates(left, right, variables, meter);
        return [.. shared.Where(constraint => constraint.Sign == Sign.NonNegative), .. faces.Select(Linears.NonNegative)];
    }

    private static List<Linear>? Exact(Comparison[] left, Comparison[] right, TermId[] variables, Meter meter)
    {
        Cone? Generators(Comparison[] constraints)
        {
            var terms = constraints.ToLookup(constraint => constraint.Sign, constraint => constraint.Linear);
            return DoubleDescription.Dual(
                new([.. terms[Sign.Zero]], [Linear.Of(BigInteger.One), .. terms[Sign.NonNegative]]), variables, meter
            );
        }

        if (Generators(left) is not { } ours || Generators(right) is not { } theirs)
        {
            return null;
        }

        var both = new Cone([.. ours.Lines, .. theirs.Lines], [.. ours.Rays.Union(theirs.Rays)]);
        return DoubleDescription.Dual(both, variables, meter)?.Rays;
    }

    /// <summary>
    /// The best common bounds on the terms that either constrains, on each variable, and on each sum and difference of two.
    /// </summary>
    private static List<Linear> Templates(Comparison[] left, Comparison[] right, TermId[] variables, Meter meter)
    {
        var units = variables.Convert(Linear.Of);
        var pairs = units.SelectMany((unit, index) => units.Take(index).SelectMany(other => new[] { unit + other, unit - other }));
        var directions = left.Concat(right).Select(constraint => constraint.Linear.Direction()).Concat(units).Concat(pairs);
        var (ours, theirs) = (Polyhedra.Feasible(left, meter), Polyhedra.Feasible(right, meter));
        Linear? Bound(Linear direction) =>
            ours.Minimum(direction) is { } one && theirs.Minimum(direction) is { } other
                ? direction - BigInteger.Min(one.Ceiling, other.Ceiling)
                : null;

        List<Linear> bounds = [.. directions.SelectMany(each => new[] { each, -each }).Distinct().Select(Bound).OfType<Linear>()];

        // Most of them follow from the bounds on single variables, which is far cheaper to see here than by linear programming.
        var walls =
            bounds.Where(bound => bound.Parts.Length == 1).ToDictionary(wall => (wall.Parts[0].Term, wall.Parts[0].Factor.Sign));
        BigInteger? Least(Linear bound) => bound.Parts.Aggregate(
            (BigInteger?)bound.Constant,
            (least, part) =>
                least - (BigInteger.Abs(part.Factor) * walls.GetValueOrDefault((part.Term, part.Factor.Sign))?.Constant)
        );
        return bounds.FindAll(bound => bound.Parts.Length == 1 || !(Least(bound) >= 0));
    }
}
