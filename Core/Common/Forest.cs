namespace Cslid.Core.Common;

/// <summary>
/// A spanning forest of some atoms, in which two are neighbours if one mentions the other's root. Few variables cross
/// between a subtree and the rest. The order follows the pointers, and so does not depend on how the atoms were written.
/// </summary>
/// <param name="Order">The positions of the atoms, in preorder.</param>
/// <param name="Sizes">For each place in that order, the number of atoms in its subtree.</param>
/// <param name="Parents">For each place, that of its parent. The top of a tree is its own.</param>
internal sealed record Forest(int[] Order, int[] Sizes, int[] Parents)
{
    /// <summary>The trees begin at the given terms, then at atoms that nothing leads to, then anywhere.</summary>
    public static Forest Of(Atom[] atoms, Func<Atom, TermId?> rootOf, IEnumerable<TermId> starts, Meter meter)
    {
        var (roots, all) = (atoms.Convert(rootOf), Arrays.Range(0, atoms.Length));
        var mentions = Mentions(atoms, meter);
        bool IsEntry(int atom, TermId term) => roots[atom] is not { } root || root == term;
        var entries =
            starts.Distinct().Where(mentions.ContainsKey).SelectMany(term => mentions[term].FindAll(atom => IsEntry(atom, term)));
        var sources = all.Where(atom => roots[atom] is { IsNil: false } root && mentions[root].Count == 1);

        var (order, parents, isVisited) = (new List<int>(), new List<int>(), new bool[atoms.Length]);
        var pending = new Stack<(int Atom, int Parent)>();
        foreach (var start in entries.Concat(sources).Concat(all))
        {
            for (pending.Push((start, order.Count)); pending.TryPop(out var next);)
            {
                if (isVisited[next.Atom])
                {
                    continue;
                }

                isVisited[next.Atom] = true;
                foreach (var term in atoms[next.Atom].Args)
                {
                    foreach (var other in Near(mentions, term))
                    {
                        if (!isVisited[other] && (IsEntry(next.Atom, term) || IsEntry(other, term)))
                        {
                            pending.Push((other, order.Count));
                        }
                    }
                }

                order.Add(next.Atom);
                parents.Add(next.Parent);
            }
        }

        return new([.. order], SizesOf(parents), [.. parents]);
    }

    /// <summary>For each variable, the positions of the atoms that have it as an argument.</summary>
    public static Dictionary<TermId, List<int>> Mentions(Atom[] atoms, Meter meter)
    {
        var mentions = new Dictionary<TermId, List<int>>();
        for (var i = 0; i < atoms.Length; i++)
        {
            meter.Scan(8 * (1 + atoms[i].Args.Length));
            foreach (var term in atoms[i].Args)
            {
                if (!term.IsNil)
                {
                    (System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(mentions, term, out _) ??= []).Add(i);
                }
            }
        }

        return mentions;
    }

    /// <summary>The atoms that mention the term, unless they are so many that it says nothing of what is near.</summary>
    public static List<int> Near(Dictionary<TermId, List<int>> mentions, TermId term) =>
        mentions.TryGetValue(term, out var near) && near.Count <= SearchLimits.MostMentions ? near : [];

    /// <summary>The stretches of the order that can be cut off: a subtree, or all the trees from one on.</summary>
    public IEnumerable<(int From, int To, bool IsTree)> Cuts()
    {
        for (var (from, nextTree) = (1, Sizes[0]); from < Order.Length; from++)
        {
            yield return from == nextTree ? (from, Order.Length, true) : (from, from + Sizes[from], false);
            nextTree += from == nextTree ? Sizes[from] : 0;
        }
    }

    private static int[] SizesOf(List<int> parents)
    {
        var sizes = new int[parents.Count];
        for (var at = sizes.Length - 1; at >= 0; at--)
        {
            sizes[at]++;
            sizes[parents[at]] += parents[at] == at ? 0 : sizes[at];
        }

        return sizes;
    }
}
