namespace Cslid.Core.Definitions;

/// <summary>What the search asks of <see cref="Sorts"/> about formulas of its own.</summary>
internal static class SortExtensions
{
    extension(Sorts sorts)
    {
        /// <summary>The terms that are integers in some formulas which share their variables, beside those that are known to be.</summary>
        public HashSet<TermId> IntegersIn(IEnumerable<TermId> known, params Formula[] formulas)
        {
            var found = formulas.SelectMany(formula => formula.Comparisons)
                .SelectMany(comparison => comparison.Linear.Terms)
                .Concat(known)
                .ToHashSet();
            found.UnionWith(formulas.SelectMany(formula => formula.Atoms)
                .SelectMany(atom => atom.Args.Where((_, at) => sorts.IsInteger(atom, at))));
            var literals = formulas.SelectMany(formula => formula.Pure).Where(literal => literal.IsBinary).ToList();
            if (literals.Exists(literal => found.Contains(literal.A) != found.Contains(literal.B)))
            {
                var neighbours = literals.SelectMany(literal => new[] { (literal.A, literal.B), (literal.B, literal.A) })
                    .ToLookup(pair => pair.Item1, pair => pair.Item2);
                for (var pending = new Stack<TermId>(found); pending.TryPop(out var term);)
                {
                    neighbours[term].Where(found.Add).ToList().ForEach(pending.Push);
                }
            }

            return found;
        }

        /// <summary>All that a formula says of these integers, as comparisons.</summary>
        public static List<Comparison> Arithmetic(Formula formula, HashSet<TermId> integers) =>
            [.. formula.Comparisons, .. formula.Pure.Where(literal => literal.IsBinary && integers.Contains(literal.A)).Select(
                Comparison.From)];
    }
}
