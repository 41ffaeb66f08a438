using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Models;

/// <summary>A formula as the <see cref="Recognizer"/> reads it: the facts, the atoms, and one of the cases if it has any.</summary>
/// <param name="Locals">The number of existentials, with those of the cases.</param>
/// <param name="Facts">The comparisons, and = and ≠ as comparisons.</param>
/// <param name="Atoms">The cells, and then the calls.</param>
/// <param name="Cases">Each has only facts.</param>
internal sealed record Production(int Locals, Comparison[] Facts, Atom[] Atoms, Production[] Cases)
{
    /// <summary>All of a formula but its ↓, ↑ and <c>true</c>.</summary>
    public static Production Of(Formula formula)
    {
        Comparison[] facts =
            [.. formula.Pure.Keep(literal => literal.IsBinary).Convert(Comparison.From), .. formula.Comparisons];
        return new(formula.BoundCount, facts, [.. formula.WithoutTrue().Atoms.OrderBy(atom => atom.IsCall)], []);
    }

    public static Production Pure(params Comparison[] facts) => new(0, facts, [], []);

    /// <summary>
    /// Clauses with a cell and the same atoms become one, by (A ∧ p) ∨ (A ∧ q) = A ∧ (p ∨ q). Otherwise each <c>max</c> in a
    /// definition would double the work at every level of a tree.
    /// </summary>
    public static Production[] Of(Predicate predicate) =>
        [
            .. predicate
                .Clauses.GroupBy(clause => clause.Cell is null ? clause.Body : clause.Body.Bare(), clause => Of(clause.Body))
                .Select(alike => Merge([.. alike])),
        ];

    private static Production Merge(Production[] alike)
    {
        var shared = alike.Aggregate(alike[0].Facts, (facts, next) => [.. facts.Intersect(next.Facts)]);
        var cases = alike.Length == 1 ? [] : alike.Convert(one => Pure([.. one.Facts.Except(shared)]));
        return new(alike.Max(one => one.Locals), shared, alike[0].Atoms, cases);
    }
}
