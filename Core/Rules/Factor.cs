using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>
/// (Factor): cuts a call of the succedent in two, where its unfolding crosses from one side of a cut to the other.
/// <code>
///   F ⊢ G, { ∃w. (Q(y, w) −∗ P(t)) ∗ Q(y, w) ∗ H  |  Q ∈ Dep(P) }
///   ───────────────────────────────────────────────────────────
///                        F ⊢ G, P(t) ∗ H
/// </code>
/// Holes that the call already had go to either half.
/// </summary>
internal static class Factor
{
    /// <summary>The paper's bounded rule: every way to cut at each address on the boundary.</summary>
    public static IEnumerable<Alternative> All(Goal goal)
    {
        if (goal.Left.Atoms.Length == 0)
        {
            yield break;
        }

        var side = Side.Of(Split.FirstAtom(goal));
        IEnumerable<TermId> Entries(Side into) =>
            goal.Facts.AtomsOf(into.Other).SelectMany(atom => atom.Args).Where(term => goal.Facts.IsInside(into, term));
        var boundary = goal.Left.Atoms[side.Listed[0]] is { IsCell: true } cell
            ? [cell.Args[0]]
            : Entries(side).Concat(Entries(side.Other)).Distinct();
        var start = Arrays.Range(0, goal.Right.Length).Select(source => new Refinement(goal, source));
        RefinedDisjunct[] variants =
        [
            .. boundary.Aggregate(start, (all, address) => all.SelectMany(r => At(goal, r, address))).Select(r => r.Finish()),
        ];
        if (variants.Any(variant => variant.Moves.Length > 0))
        {
            yield return Alternative.OnRight(goal, variants);
        }
    }

    /// <summary>
    /// Cuts the observed disjunct wherever its unfolding leaves or enters the given cells, and tells which atoms lie in them.
    /// Atoms that are empty in the model come back apart.
    /// </summary>
    public static (List<Atom> First, List<TracedAtom> Empty) Along(ModelGuidedRefinement guided, Footprint first, Footprint rest)
    {
        var (inFirst, empty, pending) = (
            new List<Atom>(),
            new List<TracedAtom>(),
            new Stack<TracedAtom>(guided.TracedAtoms.Count + 2)
        );
        for (var i = guided.TracedAtoms.Count - 1; i >= 0; i--)
        {
            pending.Push(guided.TracedAtoms[i]);
        }

        while (pending.TryPop(out var traced))
        {
            var (atom, tree) = traced;
            if (tree.Cells.IsEmpty)
            {
                empty.Add(traced);
            }
            else if (!tree.Cells.Overlaps(first) || !tree.Cells.Overlaps(rest))
            {
                inFirst.AddRange(tree.Cells.Overlaps(first) ? [atom] : (ReadOnlySpan<Atom>)[]);
            }
            else if (tree.Cell is not { } top)
            {
                Array.ForEach(guided.Unfold(traced), pending.Push);
            }
            else
            {
                var isFirst = top.Cells.Overlaps(first);
                foreach (var node in Crossings(tree, isFirst ? first : rest, isFirst ? rest : first))
                {
                    (atom, var inner) = guided.Factor(atom, node);
                    pending.Push(inner);
                }

                inFirst.AddRange(isFirst ? [atom] : (ReadOnlySpan<Atom>)[]);
            }
        }

        return (inFirst, empty);
    }

    /// <summary>The topmost calls of an unfolding that begin on the other side.</summary>
    private static IEnumerable<UnfoldingTree> Crossings(UnfoldingTree tree, Footprint here, Footprint there)
    {
        for (var pending = new Stack<UnfoldingTree>([tree]); pending.TryPop(out var node);)
        {
            if (!node.Cells.Overlaps(here) || node.Cell?.Cells.Overlaps(there) == true)
            {
                yield return node;
                continue;
            }

            foreach (var child in node.Children.Keep(child => child.Cells.Overlaps(there)))
            {
                pending.Push(child);
            }
        }
    }

    private static IEnumerable<Refinement> At(Goal goal, Refinement refinement, TermId address)
    {
        var signature = goal.Context.Signature;
        var isRoot = refinement.Atoms.Exists(atom => refinement.RootOf(atom) == address && goal.Context.Table.IsNeverEmpty(atom));
        return (
            from atom in refinement.Atoms
            where !isRoot && atom.IsCall
            from symbol in signature.Reached([atom.Symbol])
            where goal.Context.Roots.IsRooted(symbol)
            from below in Subsets(atom.Holes.Keep(hole => signature.Reaches(symbol, hole.Symbol)))
            select refinement.Branch(copy =>
                copy.Add(Literal.Equal(goal.Context.Roots.Of(copy.Factor(atom, symbol, below).Inner) ?? address, address))
            )
        )
            .Where(factored => IsBounded(goal, factored) && Normalize.Simplify(goal.Facts, factored.Current) is not null)
            .Prepend(refinement);
    }

    /// <summary>The wand condition: no more holes at new variables than the largest arity, the paper's k_max.</summary>
    private static bool IsBounded(Goal goal, Refinement refinement)
    {
        var bound = goal.Context.Signature.Predicates.Max(predicate => predicate.Arity);
        return refinement.Atoms.TrueForAll(atom =>
            atom.Holes.Count(hole => refinement.RootOf(hole) is not { } root || !goal.IsOriginal(root)) <= bound
        );
    }

    private static IEnumerable<Atom[]> Subsets(Atom[] holes) =>
        holes.Aggregate(
            (IEnumerable<Atom[]>)
                [
                    [],
                ],
            (subsets, hole) => subsets.SelectMany(subset => (Atom[][])[subset, [.. subset, hole]])
        );
}
