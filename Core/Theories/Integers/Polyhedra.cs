using System.Numerics;

namespace Cslid.Core.Theories.Integers;

/// <summary>Restates systems that have an integer solution. Nothing here changes the set of integer solutions.</summary>
internal static class Polyhedra
{
    /// <summary>A total order: equalities first, and short comparisons with small factors before others.</summary>
    public static IComparer<Comparison> SimplestFirst { get; } = Comparer<Comparison>.Create(Compare);

    /// <summary>
    /// Equalities in reduced echelon form with all that are implied, and then the other comparisons that are needed.
    /// </summary>
    public static Comparison[] Canonical(List<Comparison> system, Meter meter)
    {
        // Rounding after a substitution may show a new equality, and each new equality takes a dimension.
        system = Echelon(system, meter);
        while (ImpliedEqualities(system, meter) is { Count: > 0 } equalities)
        {
            system = Echelon([.. system, .. equalities], meter);
        }

        system = Irredundant(system, meter);
        foreach (var disequality in system.FindAll(constraint => constraint.Sign == Sign.NonZero))
        {
            var others = system.FindAll(constraint => constraint != disequality);
            system = Solver.Entails(others, disequality, meter) ? others : system;
        }

        return [.. system.Order(SimplestFirst)];
    }

    /// <summary>Puts an inequality for each disequality that has solutions on one side only.</summary>
    public static List<Comparison> Sharpened(IReadOnlyList<Comparison> system, Meter meter) =>
        [
            .. system.Select(constraint =>
                constraint.Sign == Sign.NonZero
                    ? Array.Find(Sides(constraint), side => Solver.Entails(system, side, meter)) ?? constraint
                    : constraint
            ),
        ];

    /// <summary>The inequalities that an equality is the conjunction of, or a disequality the disjunction.</summary>
    public static Comparison[] Sides(Comparison comparison) =>
        comparison.Sign switch
        {
            Sign.Zero => [comparison.Linear.NonNegative(), (-comparison.Linear).NonNegative()],
            Sign.NonZero => [(comparison.Linear - 1).NonNegative(), (-comparison.Linear - 1).NonNegative()],
            _ => [comparison],
        };

    /// <summary>The inequalities that no integer solution has room in, as equalities.</summary>
    public static List<Comparison> ImpliedEqualities(List<Comparison> system, Meter meter)
    {
        static Comparison Strict(Comparison bound) => bound.Sign == Sign.NonNegative ? (bound.Linear - 1).NonNegative() : bound;

        var (suspects, equalities) = (system.FindAll(constraint => constraint.Sign == Sign.NonNegative), new List<Comparison>());
        if (suspects.Count == 0 || Solver.Satisfy(system.ConvertAll(Strict), meter) is not null)
        {
            return equalities;
        }

        while (suspects is [.., var suspect])
        {
            suspects.RemoveAt(suspects.Count - 1);
            if (Solver.Satisfy([.. system, Strict(suspect)], meter) is { } model)
            {
                suspects.RemoveAll(bound => !model.ValueOf(bound.Linear).IsZero);
            }
            else
            {
                equalities.Add(Comparison.Of(suspect.Linear, Sign.Zero));
            }
        }

        return equalities;
    }

    /// <summary>Solves each equality for its last variable, which then occurs nowhere else.</summary>
    public static List<Comparison> Echelon(List<Comparison> system, Meter meter)
    {
        var solved = new List<Comparison>();
        while (system.Where(constraint => constraint.Sign == Sign.Zero).MaxBy(Last) is { } pivot)
        {
            system = Cancel(system, Last(pivot), pivot, meter);
            solved = [.. Cancel(solved, Last(pivot), pivot, meter), pivot];
        }

        return [.. solved, .. Tidy(system)];
    }

    /// <summary>A term without the variables that equalities in echelon form are solved for, up to a positive factor.</summary>
    public static Linear Modulo(Linear term, IEnumerable<Comparison> equalities) =>
        equalities.Aggregate(term, (rest, equality) => rest.Cancel(Last(equality), equality.Linear));

    /// <summary>Removes a variable from every constraint by an equality, which itself vanishes.</summary>
    public static List<Comparison> Cancel(List<Comparison> system, TermId variable, Comparison equality, Meter meter)
    {
        Comparison Cancelled(Comparison constraint) =>
            constraint.Mentions(variable)
                ? Comparison.Of(constraint.Linear.Cancel(variable, equality.Linear).Metered(meter), constraint.Sign)
                : constraint;

        meter.Scan(system.Count);
        return [.. system.Select(Cancelled).Where(constraint => !constraint.IsTrue)];
    }

    /// <summary>Drops what is true or repeated, and all but the strongest of parallel inequalities.</summary>
    public static List<Comparison> Tidy(IEnumerable<Comparison> system) =>
        [
            .. system
                .Where(constraint => !constraint.IsTrue)
                .GroupBy(each => (each.Sign, each.Sign == Sign.NonNegative ? each.Linear.Direction() : each.Linear))
                .Select(parallel => parallel.MinBy(constraint => constraint.Linear.Constant)!),
        ];

    /// <summary>Drops the inequalities that the other inequalities imply over the rationals, the least simple first.</summary>
    public static List<Comparison> Irredundant(List<Comparison> system, Meter meter)
    {
        var kept = system.FindAll(constraint => constraint.Sign != Sign.NonNegative);
        var inequalities = system.Where(constraint => constraint.Sign == Sign.NonNegative).Order(SimplestFirst).Reverse().ToList();
        foreach (var component in Components.Of(inequalities, inequality => inequality.Linear, meter))
        {
            // An inequality that alone bounds some variable from some side is needed.
            var sides =
                component.SelectMany(each => each.Linear.Parts).CountBy(part => (part.Term, part.Factor.Sign)).ToDictionary();
            var simplex = new Lazy<Simplex>(() => Feasible(component, meter));
            kept.AddRange(component.Where((inequality, index) =>
                inequality.Linear.Parts.Any(part => sides[(part.Term, part.Factor.Sign)] == 1)
                || !simplex.Value.DropIfImplied(index, inequality.Linear)
            ));
        }

        return kept;
    }

    /// <summary>A simplex that stands at a solution of the equalities and inequalities.</summary>
    public static Simplex Feasible(IEnumerable<Comparison> system, Meter meter)
    {
        var simplex = new Simplex([.. system.SelectMany(Sides).Select(side => side.Linear)], meter);
        return simplex.Conflict() is null ? simplex : throw new InvalidOperationException("The system has no solution.");
    }

    private static TermId Last(Comparison equality) => equality.Linear.Parts[^1].Term;

    private static int Compare(Comparison left, Comparison right)
    {
        static (bool, Sign, int, BigInteger) Size(Comparison each) =>
            (each.Sign != Sign.Zero, each.Sign, each.Linear.Parts.Length, each.Linear.Dot(each.Linear));

        var order = Size(left).CompareTo(Size(right));
        for (var i = 0; order == 0 && i < left.Linear.Parts.Length; i++)
        {
            var (ours, theirs) = (left.Linear.Parts[i], right.Linear.Parts[i]);
            order = ours.Term == theirs.Term ? theirs.Factor.CompareTo(ours.Factor) : ours.Term.CompareTo(theirs.Term);
        }

        return order != 0 ? order : left.Linear.Constant.CompareTo(right.Linear.Constant);
    }
}
