using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>
/// A point plus all integer combinations of some steps: the integer solutions of equalities and congruences. A vector is
/// written as the linear term that has its entries for factors.
/// </summary>
internal sealed class Lattice(TermId[] variables, Linear point, List<Linear> steps)
{
    private Linear Point => point;

    private List<Linear> Steps => steps;

    /// <summary>The equalities and congruences must have a common solution, and mention no other variables.</summary>
    public static Lattice Of(
        TermId[] variables, IEnumerable<Comparison> constraints, IEnumerable<Congruence> congruences, Meter meter
    )
    {
        var all = new Lattice(variables, Linear.Of(BigInteger.Zero), [.. variables.Select(Linear.Of)]);
        return constraints
            .Where(constraint => constraint.Sign == Sign.Zero)
            .Select(equality => (equality.Linear, Modulus: BigInteger.Zero))
            .Concat(congruences.Select(congruence => (congruence.Linear, congruence.Modulus)))
            .Aggregate(all, (lattice, next) => lattice.Meet(next.Linear, next.Modulus, meter));
    }

    /// <summary>The least lattice that holds both. They must have the same variables.</summary>
    public Lattice Join(Lattice other) => new(variables, point, [.. steps, .. other.Steps, other.Point - point]);

    /// <summary>The projection on the variables that are kept.</summary>
    public Lattice On(Func<TermId, bool> keep)
    {
        Linear Restricted(Linear vector) => vector.Map(variable => keep(variable) ? variable : TermId.Nil);
        return new(variables.Keep(keep), Restricted(point), steps.ConvertAll(Restricted));
    }

    /// <summary>Moves an inequality in to the nearest hyperplane that has a point of the lattice.</summary>
    public Comparison Tighten(Comparison inequality)
    {
        var stride = Stride(inequality.Linear);
        return stride > 1 ? (inequality.Linear - Linears.Residue(AtPoint(inequality.Linear), stride)).NonNegative() : inequality;
    }

    /// <summary>
    /// The equalities and congruences, which depend on the set alone. With the steps in Hermite normal form, the multiple of
    /// each that a vector needs is a fraction in the variables so far, and must be whole. What the steps then leave of a
    /// variable must be zero.
    /// </summary>
    public (List<Comparison> Equalities, List<Congruence> Congruences) Describe(Meter meter)
    {
        var congruences = new List<Congruence>();
        var rests =
            variables.ToDictionary(each => each, each => (Term: Linear.Of(each) - point.FactorOf(each), Divisor: BigInteger.One));
        foreach (var step in Hermite(meter))
        {
            var (pivot, length) = step.Parts[0];
            var multiple = Lowest(rests[pivot].Term, rests[pivot].Divisor * length);
            if (!multiple.Divisor.IsOne)
            {
                congruences.Add(Reduced(multiple.Term, multiple.Divisor));
            }

            foreach (var (variable, entry) in step.Parts)
            {
                var (term, divisor) = rests[variable];
                var rest = (multiple.Divisor * term) - (divisor * entry * multiple.Term);
                rests[variable] = Lowest(rest.Metered(meter), divisor * multiple.Divisor);
            }
        }

        return (
            [.. variables.Select(each => Comparison.Of(rests[each].Term, Sign.Zero)).Where(each => !each.IsTrue)], congruences
        );
    }

    private static (Linear Term, BigInteger Divisor) Lowest(Linear term, BigInteger divisor)
    {
        var gcd = term.Gcd(BigInteger.GreatestCommonDivisor(term.Constant, divisor));
        return (term.Over(gcd), divisor / gcd);
    }

    /// <summary>With each factor and the constant as near to 0 as they can be.</summary>
    private static Congruence Reduced(Linear term, BigInteger modulus)
    {
        BigInteger Least(BigInteger number) => number + (modulus * Linears.Nearest(-number, modulus));
        return new(Linear.Of(term.Parts.Select(part => (part.Term, Least(part.Factor))), Least(term.Constant)), modulus);
    }

    /// <summary>
    /// Runs Euclid's algorithm on the vectors until at most one has a measure that is not zero, and takes that one out.
    /// </summary>
    private static Linear? Extract(List<Linear> vectors, Func<Linear, BigInteger> measure, Meter meter)
    {
        meter.Tick(1 + (vectors.Count / 8));
        var taken = Linear.Of(BigInteger.Zero);
        for (var i = 0; i < vectors.Count; i++)
        {
            while (measure(vectors[i]) is { IsZero: false } size)
            {
                (taken, vectors[i]) = (vectors[i], (taken - (Linears.Nearest(measure(taken), size) * vectors[i])).Metered(meter));
            }
        }

        vectors.RemoveAll(vector => vector.IsConstant);
        return taken.IsConstant ? null : measure(taken).Sign * taken;
    }

    private BigInteger AtPoint(Linear term) => term.Dot(point) + term.Constant;

    /// <summary>The distance between the values of a term.</summary>
    private BigInteger Stride(Linear term) =>
        steps.Aggregate(BigInteger.Zero, (gcd, step) => BigInteger.GreatestCommonDivisor(gcd, term.Dot(step)));

    /// <summary>Where a term is a multiple of the modulus, which may be 0. A spare variable counts the multiples.</summary>
    private Lattice Meet(Linear term, BigInteger modulus, Meter meter)
    {
        var slack = Linears.Unused(variables).First();
        var equation = term + (modulus * Linear.Of(slack));
        List<Linear> rest = modulus.IsZero ? [.. steps] : [.. steps, Linear.Of(slack)];
        var moved = Extract(rest, equation.Dot, meter) is { } step ? point - (AtPoint(term) / equation.Dot(step) * step) : point;
        return modulus.IsZero ? new(variables, moved, rest) : new Lattice(variables, moved, rest).On(variable => variable != slack);
    }

    private List<Linear> Hermite(Meter meter)
    {
        var (rest, basis) = (steps.ToList(), new List<Linear>());
        foreach (var variable in variables)
        {
            if (Extract(rest, vector => vector.FactorOf(variable), meter) is { } step)
            {
                basis = [
                    .. basis.Select(
                        earlier => earlier - (Linears.Floor(earlier.FactorOf(variable), step.Parts[0].Factor) * step)
                    ), step
                ];
            }
        }

        return basis;
    }
}
