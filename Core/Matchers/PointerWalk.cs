namespace Cslid.Core.Matchers;

/// <summary>The walk along pointers: from roots to the atoms that begin there, and on from the exits of those atoms.</summary>
internal static class PointerWalk
{
    /// <summary>The atoms that the roots lead to, lazily and depth first. Each root is visited once, so each atom comes once.</summary>
    /// <param name="roots">Where to begin.</param>
    /// <param name="atRoot">The atoms that begin at a term.</param>
    /// <param name="exits">The terms to go on with after an atom.</param>
    public static IEnumerable<T> From<T>(IEnumerable<TermId> roots, Func<TermId, IEnumerable<T>> atRoot, Func<T, IEnumerable<TermId>> exits)
    {
        var (pending, visited) = (new Stack<TermId>(roots.Reverse()), new HashSet<TermId>());
        while (pending.TryPop(out var root))
        {
            foreach (var atom in visited.Add(root) ? atRoot(root) : [])
            {
                yield return atom;
                exits(atom).Reverse().ToList().ForEach(pending.Push);
            }
        }
    }

    /// <summary>The atoms of an antecedent that the roots lead to without passing a stop.</summary>
    public static IEnumerable<Atom> Among(Antecedent antecedent, IEnumerable<Atom> atoms, IEnumerable<TermId> roots, TermId[] stops)
    {
        var context = antecedent.Context;
        context.Meter.Scan(antecedent.Formula.Atoms.Length);
        var byRoot = atoms.ToLookup(context.Roots.Of);
        return From(roots, root => byRoot[root], atom => context.Exits(atom).Except(stops));
    }
}
