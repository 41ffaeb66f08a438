using Cslid.Core.Definitions;
using Cslid.Core.Matchers;

namespace Cslid.Core.Lemmas;

/// <summary>Some atoms of the antecedent, and the atoms of a fold that they are to give.</summary>
internal sealed record SubEntailment(Atom[] Left, Atom[] Right);

/// <summary>
/// Divides what a fold leaves into parts, one for each lemma. Atoms of the right that share an existential location stay
/// together, and take the atoms of the left that their roots lead to. The order of the atoms follows the pointers, so a
/// part that comes up again has them in the same order.
/// </summary>
internal sealed class Partition
{
    private readonly SearchContext context;
    private readonly List<Atom> unowned;
    private readonly List<(List<Atom> Left, List<Atom> Right)> groups = [];

    private Partition(PartialFold fold)
    {
        (context, unowned) = (fold.Antecedent.Context, [.. fold.LeftRemainder]);
        var atoms = fold.RightRemainder.Select(fold.Resolve).OrderBy(atom => Rank(context.Roots.Of(atom))).ToList();
        for (; atoms.Count > 0; context.Meter.Scan(atoms.Count))
        {
            List<Atom> group = [atoms[0]];
            atoms.RemoveAt(0);
            while (NextOf(group, atoms) is { } next)
            {
                group.Add(next);
                atoms.Remove(next);
            }

            groups.Add(([], group));
        }
    }

    /// <summary>An atom of the left that belongs to nothing on the right has to be empty.</summary>
    public static SubEntailment[] Of(PartialFold fold)
    {
        var partition = new Partition(fold);
        partition.FollowRoots();
        partition.AttachNeighbours(fold.IsOpen);
        partition.MergeUnmatched();
        return
        [
            .. partition.groups.Select(
                group => new SubEntailment([.. group.Left], [.. group.Right, .. fold.IsOpen ? [Atom.True] : (Atom[])[]])),
            .. partition.unowned.Where(_ => !fold.IsOpen).Select(atom => new SubEntailment([atom], [])),
        ];
    }

    private IEnumerable<TermId> Locations(Atom atom) => context.Arguments(atom, Sort.Location);

    private int Rank(TermId? root) =>
        root is { IsBound: true } ? 2
        : unowned.Exists(own => context.Roots.Of(own) == root) ? 0
        : 1;

    private Atom? NextOf(List<Atom> group, List<Atom> atoms)
    {
        var shared = group.SelectMany(Locations).Where(term => term.IsBound).ToList();
        return shared.Select(term => atoms.Find(atom => context.Roots.Of(atom) == term)).OfType<Atom>().FirstOrDefault()
            ?? atoms.Find(atom => shared.Exists(atom.Mentions));
    }

    private void FollowRoots()
    {
        var starts = groups.SelectMany(group => group.Right).Select(context.Roots.Of).ToHashSet();
        List<Atom> AtRoot(TermId root)
        {
            context.Meter.Scan(unowned.Count);
            return root.IsFree ? unowned.FindAll(own => context.Roots.Of(own) == root) : [];
        }

        foreach (var (left, right) in groups)
        {
            var roots = right.Select(context.Roots.Of).OfType<TermId>();
            foreach (var atom in PointerWalk.From(roots, AtRoot, atom => context.Exits(atom).Where(exit => !starts.Contains(exit))))
            {
                Take(left, atom);
            }
        }
    }

    /// <summary>
    /// An atom that no root leads to joins a group with which it shares a location, or else one that has nothing. Beside
    /// <c>true</c> only a group that has nothing needs one.
    /// </summary>
    private void AttachNeighbours(bool isOpen)
    {
        bool Touches(List<Atom> atoms, Atom atom) =>
            Locations(atom).Any(term => atoms.Exists(other => other.Mentions(term)));
        int? Distance(List<Atom> left, List<Atom> right, Atom atom) =>
            left.Count == 0 ? (Touches(right, atom) ? 0 : 3)
            : isOpen ? null
            : Touches(left, atom) ? 1
            : Touches(right, atom) ? 2
            : null;
        while (true)
        {
            context.Meter.Scan(unowned.Count * groups.Count);
            var offers =
                from @group in groups
                from atom in unowned
                let distance = Distance(@group.Left, @group.Right, atom)
                where distance is not null
                orderby distance
                select (Home: @group.Left, Atom: atom);
            if (offers.Take(1).ToArray() is not [var (home, nearest)])
            {
                return;
            }

            Take(home, nearest);
        }
    }

    /// <summary>A group with no atom of the left may lie inside an atom that another group has.</summary>
    private void MergeUnmatched()
    {
        foreach (var unmatched in groups.FindAll(group => group.Left.Count == 0))
        {
            var terms = unmatched.Right.SelectMany(Locations).Where(term => term.IsFree).ToList();
            var host =
                groups.Where(group => group.Left.Count > 0).OrderBy(group => !group.Left.Exists(own => terms.Exists(own.Mentions)));
            if (host.Select(group => group.Right).FirstOrDefault() is { } right)
            {
                right.AddRange(unmatched.Right);
                groups.Remove(unmatched);
            }
        }
    }

    private void Take(List<Atom> left, Atom atom)
    {
        left.Add(atom);
        unowned.Remove(atom);
    }
}
