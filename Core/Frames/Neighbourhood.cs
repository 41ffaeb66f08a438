namespace Cslid.Core.Frames;

/// <summary>
/// A large antecedent in two parts, so that the search for a footprint does not pay for the atoms that are far from it.
/// </summary>
internal sealed record Neighbourhood(Formula Near, Formula Far)
{
    /// <summary>
    /// So many atoms that the footprint's variables lead to first, with the literals on their terms and the footprint's.
    /// </summary>
    public static Neighbourhood Of(Framing framing, Formula antecedent, int size)
    {
        var atoms = antecedent.Atoms;
        if (atoms.Length <= size)
        {
            return new(antecedent, new([], []));
        }

        framing.Meter.Scan(8 * antecedent.Size);
        var holders = atoms.SelectMany((atom, at) => atom.Terms.Select(term => (term, at)))
            .ToLookup(pair => pair.term, pair => pair.at);
        var equals = antecedent.Pure.Where(literal => literal.IsEqual)
            .SelectMany(literal => ((TermId From, TermId To)[])[(literal.A, literal.B), (literal.B, literal.A)])
            .ToLookup(pair => pair.From, pair => pair.To);
        var pending = new Queue<TermId>(framing.Footprints.SelectMany(footprint => footprint.Occurrences()));
        var (met, near) = (new HashSet<TermId>(), new HashSet<int>());
        while (pending.TryDequeue(out var term))
        {
            if (met.Add(term) && !term.IsNil)
            {
                var added = holders[term].OrderBy(at => framing.Roots.Of(atoms[at]) != term)
                    .Where(at => near.Count < size && near.Add(at)).ToList();
                added.SelectMany(at => atoms[at].Terms).Concat(equals[term]).ToList().ForEach(pending.Enqueue);
            }
        }

        met.Add(TermId.Nil);

        // A ↓ or a ↑ speaks of both parts, so an antecedent with one stays whole.
        Formula Part(bool isNear) => new(
            [.. atoms.Where((_, at) => near.Contains(at) == isNear)],
            antecedent.Pure.Keep(literal => (met.Contains(literal.A) && met.Contains(literal.B)) == isNear),
            antecedent.Comparisons.Keep(comparison => comparison.Linear.Terms.All(met.Contains) == isNear));
        return antecedent.Pure.All(literal => literal.IsBinary)
            ? new(Part(true), Part(false))
            : new(antecedent, new([], []));
    }
}
