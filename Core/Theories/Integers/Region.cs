using System.Numerics;
using Cslid.Core.Common;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// The domain for abstract interpretation: the integer points of a convex polyhedron that satisfy some congruences. It is meant for a
/// few variables, and leaves free any that it does not mention. Every region but <see cref="Empty"/> has a point.
/// </summary>
internal sealed class Region
{
    /// <summary>With the equalities they give the region's lattice. Some may follow from the constraints.</summary>
    private readonly Congruence[] strides;

    private Region(Comparison[] constraints, Congruence[] strides, Congruence[] congruences) =>
        (Constraints, this.strides, Congruences) = (constraints, strides, congruences);

    public static Region All { get; } = new([], [], []);

    public static Region Empty { get; } = new([Comparison.False], [], []);

    /// <summary>
    /// Equalities in echelon form, then inequalities on the other variables, of which none is implied over the rationals.
    /// </summary>
    public Comparison[] Constraints { get; }

    /// <summary>Those that the constraints do not imply.</summary>
    public Congruence[] Congruences { get; }

    public bool IsEmpty => this == Empty;

    private IEnumerable<Linear> Terms => Constraints.Select(each => each.Linear).Concat(strides.Select(each => each.Linear));

    private IEnumerable<Comparison> Equalities => Constraints.Where(constraint => constraint.Sign == Sign.Zero);

    /// <summary>The shadow of the constraints on some variables, with the congruences that their equalities imply.</summary>
    public static Region Of(IReadOnlyList<Comparison> constraints, TermId[] variables, Meter meter)
    {
        if (Solver.Satisfy(constraints, meter) is null)
        {
            return Empty;
        }

        var system = Polyhedra.Sharpened(constraints, meter).FindAll(constraint => constraint.Sign != Sign.NonZero);
        system.AddRange(Polyhedra.ImpliedEqualities(system, meter));
        var kept = variables.ToHashSet();
        var shadow = FourierMotzkin.Eliminate(system, variable => !kept.Contains(variable), meter);
        var lattice = Lattice.Of(Linears.Variables(system.Select(each => each.Linear)), system, [], meter).On(kept.Contains);
        var region = Within(lattice, shadow, meter);
        while (Polyhedra.ImpliedEqualities(region.Encoded([]), meter) is { Count: > 0 } equalities)
        {
            lattice = Lattice.Of(Linears.Variables(region.Terms), [.. region.Equalities, .. equalities], region.strides, meter);
            region = Within(lattice, region.Constraints, meter);
        }

        return region;
    }

    /// <summary>Whether each integer point of the other region is one of this.</summary>
    public bool Contains(Region other, Meter meter)
    {
        var known = other.Encoded(Terms);
        return Constraints.All(constraint => Solver.Entails(known, constraint, meter))
            && Congruences.All(congruence => Implies(known, congruence, meter));
    }

    /// <summary>The convex hull of the polyhedra, within the least lattice that holds both.</summary>
    public Region Join(Region other, Meter meter) =>
        IsEmpty ? other
        : other.IsEmpty ? this
        : Within(JoinedLattice(other, meter), Hull.Of(Constraints, other.Constraints, meter), meter);

    /// <summary>A region that holds both, such that widening again and again with hints from a finite set comes to rest.</summary>
    /// <remarks>
    /// The lattice only grows, which it can do only finitely often. While it stays the same, each bound is one that was
    /// there, a hint, or a threshold on a variable or on the term of one of these. So there are finitely many regions to pass
    /// through.
    /// </remarks>
    public Region Widen(Region next, IEnumerable<Comparison> hints, Meter meter)
    {
        if (IsEmpty || Contains(next, meter))
        {
            return IsEmpty ? next : this;
        }

        var joined = Join(next, meter);
        var candidates = Constraints.Concat(hints).SelectMany(Polyhedra.Sides).Distinct().ToList();
        var (ours, theirs) =
            (Encoded(candidates.Select(each => each.Linear)), next.Encoded(candidates.Select(each => each.Linear)));
        var stable = candidates.FindAll(bound => Solver.Entails(theirs, bound, meter) && Solver.Entails(ours, bound, meter));
        var faces = Equalities.SequenceEqual(joined.Equalities) ? [] : joined.Constraints.Except(joined.Equalities).ToList();
        var relaxed = joined.Thresholds(Constraints.SelectMany(Polyhedra.Sides).Concat(faces), meter);
        return Within(JoinedLattice(next, meter), [.. stable, .. faces.Where(face => HasFace(face, meter)), .. relaxed], meter);
    }

    public override string ToString() =>
        string.Join(
            " & ", Constraints.Select(each => $"{each}").Concat(Congruences.Select(each => $"{each.Modulus} | {each.Linear}"))
        );

    /// <summary>The points of a lattice that satisfy the inequalities among the bounds. There must be one.</summary>
    private static Region Within(Lattice lattice, IEnumerable<Comparison> bounds, Meter meter)
    {
        var (equalities, strides) = lattice.Describe(meter);
        var inequalities = bounds
            .Where(bound => bound.Sign == Sign.NonNegative)
            .Select(bound => lattice.Tighten(Polyhedra.Modulo(bound.Linear, equalities).NonNegative()));
        var needed = Polyhedra.Irredundant(Polyhedra.Tidy(inequalities), meter);
        Comparison[] constraints = [.. equalities.Concat(needed).Order(Polyhedra.SimplestFirst)];
        return new(constraints, [.. strides], [.. strides.Where(stride => !Implies(constraints, stride, meter))]);
    }

    private static bool Implies(IReadOnlyList<Comparison> known, Congruence congruence, Meter meter)
    {
        var quotient = Linears.Unused(Linears.Variables([congruence.Linear, .. known.Select(each => each.Linear)])).First();
        return Solver.Satisfy([.. known, .. congruence.DeniedWith(quotient)], meter) is null;
    }

    /// <summary>
    /// The region as comparisons, with variables for the congruences that neither it nor some other terms mention.
    /// </summary>
    private List<Comparison> Encoded(IEnumerable<Linear> others)
    {
        var names = Congruences.Length == 0 ? [] : Linears.Unused(Linears.Variables(Terms.Concat(others)));
        return [.. Constraints, .. Congruences.Zip(names, (congruence, name) => congruence.With(name))];
    }

    private Lattice JoinedLattice(Region other, Meter meter)
    {
        var variables = Linears.Variables(Terms.Concat(other.Terms));
        return Lattice.Of(variables, Constraints, strides, meter).Join(
            Lattice.Of(variables, other.Constraints, other.strides, meter)
        );
    }

    /// <summary>Whether a bound is one of this region's in other words, or half of an equality that holds here.</summary>
    private bool HasFace(Comparison bound, Meter meter)
    {
        var term = Polyhedra.Modulo(bound.Linear, Equalities).Metered(meter);
        return term.IsConstant ? term.Constant.IsZero : Constraints.Contains(term.NonNegative());
    }

    /// <summary>
    /// The best threshold that holds for the term of each bound, and for each variable, which an equality may hide.
    /// </summary>
    private IEnumerable<Comparison> Thresholds(IEnumerable<Comparison> bounds, Meter meter)
    {
        var simplex = Polyhedra.Feasible(Constraints, meter);
        var units = Linears.Variables(Terms).SelectMany(variable => new[] { Linear.Of(variable), -Linear.Of(variable) });
        foreach (var direction in bounds.Select(bound => bound.Linear.Direction()).Union(units))
        {
            if (simplex.Minimum(direction) is { Ceiling: var least } && least >= -SearchLimits.WideningThreshold)
            {
                yield return (direction - BigInteger.Min(least, SearchLimits.WideningThreshold)).NonNegative();
            }
        }
    }
}
