using System.Numerics;
using Cslid.Core.Common;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// A cone as the combinations of lines, with any factors, and rays, with non-negative ones. A linear term serves as a vector
/// whose constant is one more entry. So the constraints of a polyhedron are a cone, and its dual has the vertices and
/// directions of the polyhedron.
/// </summary>
internal sealed record Cone(List<Linear> Lines, List<Linear> Rays);

/// <summary>
/// Motzkin's double description method for the dual of a cone, which turns constraints into generators and generators into
/// constraints.
/// </summary>
internal sealed class DoubleDescription(List<Linear> lines, Meter meter)
{
    /// <summary>Each ray with the set of the inequalities so far that it lies on, as bits.</summary>
    private List<(Linear Vector, BigInteger Faces)> rays = [];

    private BigInteger nextFace = BigInteger.One;

    /// <summary>
    /// The vectors that are orthogonal to each line and at no obtuse angle to a ray. Null if there are too many rays.
    /// </summary>
    public static Cone? Dual(Cone cone, TermId[] variables, Meter meter)
    {
        var method = new DoubleDescription([Linear.Of(BigInteger.One), .. variables.Select(Linear.Of)], meter);
        cone.Lines.ForEach(line => method.TakeLine(line));
        return cone.Rays.TrueForAll(method.Cut) ? method.Result : null;
    }

    private Cone Result => new(lines, rays.ConvertAll(ray => ray.Vector));

    private static BigInteger Product(Linear left, Linear right) => left.Dot(right) + (left.Constant * right.Constant);

    /// <summary>Slides a vector along another until it is orthogonal to the normal.</summary>
    private Linear Slide(Linear vector, Linear along, Linear normal)
    {
        if (Product(vector, normal) is not { IsZero: false } height)
        {
            return vector;
        }

        var (own, other) = Linears.Cancelling(height, Product(along, normal));
        return Linears.Combine(own, vector, other, along).Primitive().Metered(meter);
    }

    /// <summary>Takes out a line that crosses the hyperplane, if there is one, and slides all else onto the hyperplane.</summary>
    private Linear? TakeLine(Linear normal)
    {
        meter.Tick(1 + ((lines.Count + rays.Count) / 4));
        if (lines.Find(line => !Product(line, normal).IsZero) is not { } crossing)
        {
            return null;
        }

        lines = [.. lines.Where(line => line != crossing).Select(line => Slide(line, crossing, normal))];
        rays = rays.ConvertAll(ray => (Slide(ray.Vector, crossing, normal), ray.Faces));
        return Product(crossing, normal).Sign * crossing;
    }

    private bool Cut(Linear normal)
    {
        var face = nextFace;
        nextFace <<= 1;
        if (TakeLine(normal) is { } half)
        {
            rays = [.. rays.Select(ray => (ray.Vector, ray.Faces | face)), (half, face - 1)];
            return true;
        }

        var sides = rays.ToLookup(ray => Product(ray.Vector, normal).Sign);
        List<(Linear, BigInteger)> next = [.. sides[1], .. sides[0].Select(ray => (ray.Vector, ray.Faces | face))];
        foreach (var (inside, outside) in sides[1].SelectMany(_ => sides[-1], (inside, outside) => (inside, outside)))
        {
            if (next.Count <= SearchLimits.MostRays && (inside.Faces & outside.Faces) is var shared && IsEdge(shared))
            {
                next.Add((Slide(outside.Vector, inside.Vector, normal), shared | face));
            }
        }

        rays = next;
        return rays.Count <= SearchLimits.MostRays;
    }

    /// <summary>Two rays are adjacent if no third lies on all the faces that they share.</summary>
    private bool IsEdge(BigInteger faces)
    {
        meter.Tick(1 + (rays.Count / 32));
        return !rays.Where(ray => (ray.Faces & faces) == faces).Skip(2).Any();
    }
}
