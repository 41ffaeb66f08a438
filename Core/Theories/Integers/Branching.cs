using System.Numerics;
using Cslid.Core.Common;
using static Cslid.Core.Common.SearchLimits;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// One run of the solver: <see cref="Reduction"/>, then simplex with branch and bound, then the unit cube test and Lenstra's slicing.
/// Each method gives a contradiction, or null after it has set values for the variables of its facts.
/// </summary>
/// <remarks>
/// It ends. A split on a disequality settles it for good, and splits on variables are limited in depth. A polyhedron with no
/// bounded row holds cubes of any size, so rounding finds a point. Any other is cut into finitely many slices, each of which
/// has a variable less.
/// </remarks>
internal sealed class Branching(Meter meter)
{
    private readonly DerivationLog log = new(meter);

    public Dictionary<TermId, BigInteger> Values { get; } = [];

    public Derived? Refute(IReadOnlyList<Comparison> constraints) => Solve([.. constraints.Select(log.Hypothesis)], null, 0);

    private BigInteger ValueOf(TermId variable) => Values.TryGetValue(variable, out var value) ? value : default;

    private static Derived? First(List<List<Derived>> components, Func<List<Derived>, Derived?> refute) =>
        components.Select(refute).FirstOrDefault(contradiction => contradiction is not null);

    private Derived? Solve(List<Derived> facts, Coordinates? coordinates, int depth)
    {
        meter.Descend();
        Forget(facts);
        var reduction = new Reduction(facts, log, coordinates, meter);
        var contradiction = reduction.Run();
        if (contradiction is null && reduction.Remainder is { Count: > 0 } remainder)
        {
            contradiction =
                First(Components.Of(remainder, fact => fact.Linear, meter), part => Relax(part, reduction.Coordinates, depth));
        }

        if (contradiction is not null)
        {
            return contradiction;
        }

        reduction.Trail.Extend(Values, meter);
        return facts.Exists(IsViolated)
            ? First(Components.Of(facts, fact => fact.Linear, meter), part => Separate(part, coordinates, depth))
            : null;
    }

    /// <summary>A variable that turns out to be unconstrained should be 0, and not what a failed case left it.</summary>
    private void Forget(List<Derived> facts)
    {
        for (var i = 0; i < facts.Count && Values.Count > 0; i++)
        {
            Array.ForEach(facts[i].Linear.Parts, part => Values.Remove(part.Term));
        }
    }

    private bool IsViolated(Derived fact) => fact.Sign == Sign.NonZero && !fact.Comparison.Holds(ValueOf);

    /// <summary>Splits on a disequality t ≠ 0 that the values break. The reduction sharpens the case t ≥ 0.</summary>
    private Derived? Separate(List<Derived> facts, Coordinates? coordinates, int depth) =>
        facts.Find(IsViolated) is { } violated ? Split(facts, violated.Linear, coordinates, depth) : null;

    private Derived? Split(List<Derived> facts, Linear term, Coordinates? coordinates, int depth)
    {
        Derived? Case(Derived bound) => Solve([.. facts, bound], coordinates, depth);
        return Split(term, coordinates, Case, Case);
    }

    /// <summary>The cases term ≥ 0 and term &lt; 0. A contradiction that does not use the first spares the second.</summary>
    private Derived? Split(Linear term, Coordinates? coordinates, Func<Derived, Derived?> first, Func<Derived, Derived?> second)
    {
        meter.Descend();
        var supposition = log.Suppose(term, coordinates);
        var contradiction = first(supposition);
        return contradiction is not null && contradiction.Support(supposition.Serial, meter).Contains(supposition)
            ? second(log.OtherCase(supposition, contradiction))
            : contradiction;
    }

    /// <summary>Solves inequalities over the rationals, and branches if no integer point is near.</summary>
    private Derived? Relax(List<Derived> facts, Coordinates? coordinates, int depth)
    {
        var terms = facts.ConvertAll(fact => fact.Linear);
        var simplex = new Simplex(terms, meter);
        if (Infeasible(simplex, facts) is { } contradiction)
        {
            return contradiction;
        }

        var variables = Linears.Variables(terms);
        if (Rounds(simplex, variables, facts))
        {
            return null;
        }

        if (depth < BranchAndBoundDepth)
        {
            var variable = Array.Find(variables, variable => !simplex[variable].IsInteger);
            var above = Linear.Of(variable) - simplex[variable].Ceiling;
            return Split(facts, simplex[variable].Numerator.Sign < 0 ? above : -above - 1, coordinates, depth + 1);
        }

        var reach = Magnitude(variables) + 8;
        contradiction = Exhaust(facts, simplex, variables, coordinates);
        if (contradiction is null && depth == BranchAndBoundDepth)
        {
            Shrink(facts, variables, reach, coordinates);
        }

        return contradiction;
    }

    private Derived? Infeasible(Simplex simplex, List<Derived> facts) =>
        simplex.Conflict() is { } conflict ? log.Contradiction(
            [.. conflict.Select(each => (facts[each.Term], each.Factor))]
        ) : null;

    private bool Rounds(Simplex simplex, TermId[] variables, List<Derived> facts)
    {
        foreach (var variable in variables)
        {
            Values[variable] = simplex[variable].Nearest;
        }

        return facts.TrueForAll(fact => fact.Comparison.Holds(ValueOf));
    }

    /// <summary>
    /// Looks for a unit cube inside the polyhedron, and else tries its slices along a thin direction from the middle out.
    /// </summary>
    private Derived? Exhaust(List<Derived> facts, Simplex simplex, TermId[] variables, Coordinates? coordinates)
    {
        // Rounding lowers a term by at most half the sum of its factors' magnitudes, and an integer above -1 is not negative.
        static Linear Inset(Linear term) =>
            term.Parts.Aggregate((2 * term) + 1, (inset, part) => inset - BigInteger.Abs(part.Factor));

        var cube = new Simplex(facts.ConvertAll(fact => Inset(fact.Linear)), meter);
        if (cube.Conflict() is null && Rounds(cube, variables, facts))
        {
            return null;
        }

        var bounded = new List<(Linear, Ratio)>();
        foreach (var fact in facts)
        {
            if (simplex.Maximum(fact.Linear) is { } range)
            {
                bounded.Add((fact.Linear, range));
            }
        }

        var direction = Flatness.Direction(bounded, meter);
        var middle = Linears.Floor(simplex.Minimum(direction)!.Value.Ceiling + simplex.Maximum(direction)!.Value.Ceiling, 2);
        Derived? Side(Derived bound) => Slices(facts, bound, coordinates);
        return Split(direction - middle, coordinates, Side, Side);
    }

    /// <summary>Given t ≥ 0, tries t = 0, t = 1 and so on, until no rational solution is left.</summary>
    private Derived? Slices(List<Derived> facts, Derived bound, Coordinates? coordinates)
    {
        List<Derived> beyond = [.. facts, bound];
        return Infeasible(new(beyond.ConvertAll(fact => fact.Linear), meter), beyond)
            ?? Split(
                -bound.Linear,
                coordinates,
                opposite => Solve([.. beyond, opposite], coordinates, BranchAndBoundDepth + 1),
                next => Slices(facts, next, coordinates)
            );
    }

    /// <summary>
    /// The middle of a long polyhedron is far out, so this looks for another point in ever larger boxes around 0.
    /// </summary>
    private void Shrink(List<Derived> facts, TermId[] variables, BigInteger reach, Coordinates? coordinates)
    {
        var (found, magnitude) = (variables.Convert(ValueOf), Magnitude(variables));
        for (BigInteger growth = 2; 4 * growth * reach < magnitude; growth *= growth)
        {
            var walls = variables.SelectMany(variable => new[] { Linear.Of(variable), -Linear.Of(variable) });
            var box = walls.Select(wall => log.Suppose(wall + (growth * reach), coordinates));
            if (Solve([.. facts, .. box], coordinates, BranchAndBoundDepth + 1) is null)
            {
                return;
            }
        }

        foreach (var (variable, value) in variables.Zip(found))
        {
            Values[variable] = value;
        }
    }

    private BigInteger Magnitude(TermId[] variables) => variables.Max(variable => BigInteger.Abs(ValueOf(variable)));
}
