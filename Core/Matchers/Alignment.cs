using Cslid.Core.Common;

namespace Cslid.Core.Matchers;

/// <summary>
/// A greedy heuristic for the existentials of a disjunct: it matches the disjunct's atoms with those of the antecedent. A model may
/// satisfy such a disjunct in very many ways. The one that follows the antecedent's own variables needs no wand, and is quick to
/// check.
/// </summary>
internal static class Alignment
{
    /// <summary>
    /// A term of the antecedent for each existential, by its index. Nothing, unless each open atom lies over one of its own.
    /// </summary>
    public static TermId?[]? Of(Formula antecedent, Formula disjunct, SearchLimits limits, Meter meter)
    {
        if (!disjunct.HasBound || disjunct.Atoms.Length < limits.FewestAlignedAtoms
            || antecedent.Atoms.Length > limits.MostAlignedAtoms)
        {
            return null;
        }

        var (open, unused) = (disjunct.Atoms.Where(atom => atom.HasBound).ToList(), antecedent.Atoms.ToList());
        var images = new TermId?[disjunct.BoundCount];
        TermId? Image(TermId term) => term.IsExistential ? images[term.BoundIndex] : term;

        bool LiesOver(Atom atom, Atom target)
        {
            var (fits, isAnchored) =
                (atom.IsCell ? atom.IsLike(target) : target.IsCall && atom.Args.Length == target.Args.Length, false);
            for (var i = 0; fits && i < atom.Args.Length; i++)
            {
                fits = Image(atom.Args[i]) is not { } known || known == target.Args[i];
                isAnchored |= Image(atom.Args[i]) is { IsFree: true };
            }

            return fits && isAnchored;
        }

        bool Lay(Atom atom)
        {
            meter.Scan(unused.Count);
            if (!atom.IsBare || unused.Find(target => LiesOver(atom, target)) is not { } found)
            {
                return false;
            }

            for (var i = 0; i < atom.Args.Length; i++)
            {
                if (atom.Args[i].IsExistential)
                {
                    images[atom.Args[i].BoundIndex] ??= found.Args[i];
                }
            }

            return unused.Remove(found);
        }

        for (var grew = open.Count >= limits.FewestAlignedAtoms && open.Count <= unused.Count; grew;)
        {
            grew = open.RemoveAll(Lay) > 0;
        }

        return open.Count == 0 && unused.Count < antecedent.Atoms.Length ? images : null;
    }
}
