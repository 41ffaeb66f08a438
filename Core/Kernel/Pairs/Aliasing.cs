using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Kernel.Pairs;

/// <summary>
/// Trusted. A conjunction of =, ≠ and allocation facts on the terms from nil up, with undo. It is always some function's local.
/// Each class of equal terms may have a place: the atom whose heap holds that address. A method that returns false has found
/// a contradiction, and its caller undoes or gives up.
/// </summary>
internal sealed class Aliasing
{
    /// <summary>Nothing is known about the address.</summary>
    public const int Unplaced = -1;

    /// <summary>The address is not allocated. Nil is here.</summary>
    public const int Outside = -2;

    /// <summary>Some atom allocates the address.</summary>
    public const int Somewhere = -3;

    private readonly Entry[] entries;
    private readonly List<(int Other, int Next)> edges = [];
    private readonly List<Change> trail = [];

    public Aliasing(int highest)
    {
        entries = new Entry[highest + 1];
        for (var term = 0; term <= highest; term++)
        {
            entries[term] = new()
            {
                Class = term,
                NextMember = term,
                Size = 1,
                Place = Unplaced,
                FirstEdge = -1,
            };
        }

        entries[Terms.Nil].Place = Outside;
    }

    private enum Kind
    {
        Merge,
        Edge,
        Place,
    }

    /// <summary>The point that <see cref="Undo"/> returns to.</summary>
    public int Mark => trail.Count;

    public int ClassOf(int term) => entries[term].Class;

    public int PlaceOf(int term) => entries[ClassOf(term)].Place;

    /// <summary>Whether the address is one of the cells counted by <see cref="Assume"/>, which differ from each other.</summary>
    public bool IsCell(int term) => entries[ClassOf(term)].IsCell;

    /// <summary>Whether the places of two addresses tell them apart, with no disequality needed.</summary>
    public bool LieApart(int a, int b) => Clash(PlaceOf(a), PlaceOf(b));

    public bool AreDistinct(int a, int b)
    {
        (a, b) = (ClassOf(a), ClassOf(b));
        if (a == b)
        {
            return false;
        }

        if (Clash(entries[a].Place, entries[b].Place) || (entries[a].IsCell && entries[b].IsCell))
        {
            return true;
        }

        // Nil takes part in the most disequalities, so its list is the last to be read.
        (a, b) = b != ClassOf(Terms.Nil) && (entries[a].Size > entries[b].Size || a == ClassOf(Terms.Nil)) ? (b, a) : (a, b);
        var member = a;
        do
        {
            for (var edge = entries[member].FirstEdge; edge >= 0; edge = edges[edge].Next)
            {
                if (ClassOf(edges[edge].Other) == b)
                {
                    return true;
                }
            }

            member = entries[member].NextMember;
        } while (member != a);
        return false;
    }

    /// <summary>The disequalities that were asserted and did not already follow.</summary>
    public IEnumerable<(int A, int B)> Disequalities()
    {
        for (var i = 0; i < edges.Count; i += 2)
        {
            yield return (edges[i].Other, edges[i + 1].Other);
        }
    }

    /// <summary>Assumes a literal of a base pair or a clause, where ↓ stands for a cell of its own in the given atom.</summary>
    public bool Assume(Relation relation, int a, int b, int atom) =>
        relation switch
        {
            Relation.Equal => Merge(a, b),
            Relation.Distinct => Separate(a, b),
            Relation.Down => !IsCell(a) && Place(a, atom, true),
            _ => Place(a, Outside, false),
        };

    /// <summary>Assumes where an address lies. Two addresses with one place may still be equal.</summary>
    public bool Place(int term, int place) => Place(term, place, false);

    /// <summary>A hash of what was learnt since the mark, in any order.</summary>
    public long Since(int mark)
    {
        var sum = 0L;
        for (var i = mark; i < trail.Count; i++)
        {
            var bits = ((((long)trail[i].A << 32) + ((long)trail[i].B << 2)) + (long)trail[i].Kind + 1) * -7046029254386353131L;
            sum += (bits ^ (bits >>> 29)) * -4658895280553007687L;
        }

        return sum;
    }

    public void Undo(int mark)
    {
        while (trail.Count > mark)
        {
            var (kind, a, b, place, isCell) = trail[^1];
            trail.RemoveAt(trail.Count - 1);
            if (kind == Kind.Edge)
            {
                entries[b].FirstEdge = edges[^1].Next;
                entries[a].FirstEdge = edges[^2].Next;
                edges.RemoveRange(edges.Count - 2, 2);
                continue;
            }

            (entries[a].Place, entries[a].IsCell) = (place, isCell);
            if (kind == Kind.Merge)
            {
                (entries[a].NextMember, entries[b].NextMember) = (entries[b].NextMember, entries[a].NextMember);
                entries[a].Size -= entries[b].Size;
                Relabel(b, b);
            }
        }
    }

    private static bool Clash(int a, int b) =>
        a != b && a != Unplaced && b != Unplaced && (a == Outside || b == Outside || (a != Somewhere && b != Somewhere));

    private static int Narrower(int a, int b) => a == Unplaced || (a == Somewhere && b != Unplaced) ? b : a;

    private bool Merge(int a, int b)
    {
        (a, b) = (ClassOf(a), ClassOf(b));
        if (a == b || AreDistinct(a, b))
        {
            return a == b;
        }

        (a, b) = entries[a].Size < entries[b].Size ? (b, a) : (a, b);
        trail.Add(new(Kind.Merge, a, b, entries[a].Place, entries[a].IsCell));
        Relabel(b, a);
        (entries[a].NextMember, entries[b].NextMember) = (entries[b].NextMember, entries[a].NextMember);
        entries[a].Size += entries[b].Size;
        entries[a].Place = Narrower(entries[a].Place, entries[b].Place);
        entries[a].IsCell |= entries[b].IsCell;
        return true;
    }

    private bool Separate(int a, int b)
    {
        if (ClassOf(a) == ClassOf(b) || AreDistinct(a, b))
        {
            return ClassOf(a) != ClassOf(b);
        }

        trail.Add(new(Kind.Edge, a, b, Unplaced, false));
        edges.Add((b, entries[a].FirstEdge));
        edges.Add((a, entries[b].FirstEdge));
        (entries[a].FirstEdge, entries[b].FirstEdge) = (edges.Count - 2, edges.Count - 1);
        return true;
    }

    private bool Place(int term, int place, bool isCell)
    {
        ref var entry = ref entries[ClassOf(term)];
        if (Clash(entry.Place, place))
        {
            return false;
        }

        trail.Add(new(Kind.Place, ClassOf(term), 0, entry.Place, entry.IsCell));
        entry.Place = Narrower(entry.Place, place);
        entry.IsCell |= isCell;
        return true;
    }

    private void Relabel(int first, int label)
    {
        var member = first;
        do
        {
            entries[member].Class = label;
            member = entries[member].NextMember;
        } while (member != first);
    }

    private record struct Entry(int Class, int NextMember, int Size, int Place, bool IsCell, int FirstEdge);

    private readonly record struct Change(Kind Kind, int A, int B, int Place, bool IsCell);
}
