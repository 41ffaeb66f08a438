namespace Cslid.Core.Definitions;

/// <summary>What the search asks of <see cref="Sorts"/> about formulas of its own.</summary>
internal static class SortExtensions
{
    /// <summary>How the name of a new variable begins.</summary>
    public static string Stem(this Sort sort) => sort == Sort.Integer ? "i" : sort == Sort.Bag ? "S" : "z";

    extension(Sorts sorts)
    {
        /// <summary>Keys that are only stored and compared are best searched as integers, whatever they are.</summary>
        public Sort SortOf(Atom atom, int position) =>
            sorts.IsInteger(atom, position) || sorts.IsKey(atom, position) ? Sort.Integer
            : sorts.IsBag(atom, position) ? Sort.Bag
            : Sort.Location;

        /// <summary>The terms that are integers in a formula, beside those that are known to be.</summary>
        public HashSet<TermId> IntegersIn(IEnumerable<TermId> known, Formula formula) =>
            [.. known.Aggregate(VariableSorts.AllLocations, (all, term) => all.With(term, Sort.Integer)).With(formula, sorts).Integers];

        /// <summary>All that a formula says of these integers, as comparisons.</summary>
        public static List<Comparison> Arithmetic(Formula formula, HashSet<TermId> integers) =>
            [.. formula.Comparisons, .. formula.Pure.Where(literal => literal.IsBinary && integers.Contains(literal.A)).Select(
                Comparison.From)];
    }
}
