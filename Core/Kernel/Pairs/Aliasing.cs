namespace Cslid.Core.Kernel.Pairs;

/// <summary>
/// A conjunction of =, ≠ and allocation facts on the terms from nil up, with undo. It is mutable, and never shared.
/// Each class of equal terms may have a place: the atom whose heap holds that address. A method that returns false has found
/// a contradiction, and its caller undoes or gives up.
/// </summary>
internal sealed class Aliasing
{
    private const int NoEdge = -1;

    private readonly Meter meter;
    private readonly Entry[] entries;
    private (TermId Other, int Next)[] edges = [];
    private int edgeCount;

    // Nothing before the first mark is ever undone, so the trail begins there.
    private List<Change>? trail;

    public Aliasing(int highest, Meter meter)
    {
        meter.Scan(highest);
        (entries, this.meter) = (new Entry[highest + 1], meter);
        for (var number = 0; number <= highest; number++)
        {
            entries[number] = new(TermId.Free(number), TermId.Free(number), 1, 0, Place.Unknown, false, NoEdge);
        }

        At(TermId.Nil).Place = Place.Outside;
    }

    public enum Kind
    {
        Merge,
        Edge,
        Place,
    }

    /// <summary>The point that <see cref="Undo"/> returns to.</summary>
    public int Mark => Trail.Count;

    /// <summary>How many equalities were asserted and did not already follow.</summary>
    public int Merges { get; private set; }

    /// <summary>How many disequalities were asserted and did not already follow.</summary>
    public int Disequalities => edgeCount / 2;

    private List<Change> Trail => trail ??= new(16);

    /// <summary>The term that stands for all that are equal to this one.</summary>
    public TermId ClassOf(TermId term) => At(term).Class;

    public bool AreEqual(TermId a, TermId b) => ClassOf(a) == ClassOf(b);

    public Place PlaceOf(TermId term) => At(ClassOf(term)).Place;

    /// <summary>Whether the address is one of the cells counted by <see cref="AssumeCell"/>, which differ from each other.</summary>
    public bool IsCell(TermId term) => At(ClassOf(term)).IsCell;

    public bool AreDistinct(TermId a, TermId b)
    {
        (a, b) = (ClassOf(a), ClassOf(b));
        if (a == b)
        {
            return false;
        }

        if (At(a).Place.Excludes(At(b).Place) || (At(a).IsCell && At(b).IsCell))
        {
            return true;
        }

        // Both classes list each disequality, so the one with less to read is enough.
        (a, b) = At(a).Size + At(a).Edges > At(b).Size + At(b).Edges ? (b, a) : (a, b);
        var (member, read, found) = (a, 0, false);
        do
        {
            for (var edge = At(member).FirstEdge; edge != NoEdge && !found; edge = edges[edge].Next, read++)
            {
                found = ClassOf(edges[edge].Other) == b;
            }

            (member, read) = (At(member).NextMember, read + 1);
        } while (member != a && !found);
        meter.Scan(read);
        return found;
    }

    /// <summary>One of the <see cref="Disequalities"/>.</summary>
    public (TermId A, TermId B) Disequality(int index) => (edges[2 * index].Other, edges[(2 * index) + 1].Other);

    /// <summary>Assumes a literal about the whole heap.</summary>
    public bool Assume(Literal literal) =>
        literal.Relation switch
        {
            Relation.Equal => Merge(literal.A, literal.B),
            Relation.Distinct => Separate(literal.A, literal.B),
            _ => Assume(literal.A, literal.IsDown ? Place.Somewhere : Place.Outside),
        };

    /// <summary>Assumes where an address lies. Two addresses with one place may still be equal.</summary>
    public bool Assume(TermId term, Place place) => Put(term, place, false);

    /// <summary>Assumes that the address is that of a cell of the atom, and of no cell that was counted before.</summary>
    public bool AssumeCell(TermId term, int atom) => !IsCell(term) && Put(term, Place.In(atom), true);

    /// <summary>The change at a position of the trail.</summary>
    public Change ChangeAt(int mark) => Trail[mark];

    public void Undo(int mark)
    {
        while (trail?.Count > mark)
        {
            var (kind, a, b, place, isCell) = trail[^1];
            trail.RemoveAt(trail.Count - 1);
            if (kind == Kind.Edge)
            {
                At(b).FirstEdge = edges[--edgeCount].Next;
                At(a).FirstEdge = edges[--edgeCount].Next;
                At(ClassOf(a)).Edges--;
                At(ClassOf(b)).Edges--;
                continue;
            }

            (At(a).Place, At(a).IsCell) = (place, isCell);
            if (kind == Kind.Merge)
            {
                (At(a).NextMember, At(b).NextMember) = (At(b).NextMember, At(a).NextMember);
                At(a).Size -= At(b).Size;
                At(a).Edges -= At(b).Edges;
                Relabel(b, b);
                Merges--;
            }
        }
    }

    private bool Merge(TermId a, TermId b)
    {
        (a, b) = (ClassOf(a), ClassOf(b));
        if (a == b || AreDistinct(a, b))
        {
            return a == b;
        }

        (a, b) = At(a).Size < At(b).Size ? (b, a) : (a, b);
        trail?.Add(new(Kind.Merge, a, b, At(a).Place, At(a).IsCell));
        Relabel(b, a);
        Merges++;
        (At(a).NextMember, At(b).NextMember) = (At(b).NextMember, At(a).NextMember);
        At(a).Size += At(b).Size;
        At(a).Edges += At(b).Edges;
        At(a).Place = At(a).Place.And(At(b).Place);
        At(a).IsCell |= At(b).IsCell;
        return true;
    }

    private bool Separate(TermId a, TermId b)
    {
        if (ClassOf(a) == ClassOf(b) || AreDistinct(a, b))
        {
            return ClassOf(a) != ClassOf(b);
        }

        trail?.Add(new(Kind.Edge, a, b, Place.Unknown, false));
        Array.Resize(ref edges, edgeCount < edges.Length ? edges.Length : Math.Max(8, 2 * edgeCount));
        (edges[edgeCount], edges[edgeCount + 1]) = ((b, At(a).FirstEdge), (a, At(b).FirstEdge));
        (At(a).FirstEdge, At(b).FirstEdge) = (edgeCount++, edgeCount++);
        At(ClassOf(a)).Edges++;
        At(ClassOf(b)).Edges++;
        return true;
    }

    private bool Put(TermId term, Place place, bool isCell)
    {
        ref var entry = ref At(ClassOf(term));
        if (entry.Place.Excludes(place))
        {
            return false;
        }

        trail?.Add(new(Kind.Place, ClassOf(term), TermId.Nil, entry.Place, entry.IsCell));
        entry.Place = entry.Place.And(place);
        entry.IsCell |= isCell;
        return true;
    }

    private void Relabel(TermId first, TermId label)
    {
        var member = first;
        do
        {
            At(member).Class = label;
            member = At(member).NextMember;
        } while (member != first);
    }

    private ref Entry At(TermId term) => ref entries[term.Code];

    private record struct Entry(TermId Class, TermId NextMember, int Size, int Edges, Place Place, bool IsCell, int FirstEdge);

    public readonly record struct Change(Kind Kind, TermId A, TermId B, Place Place, bool IsCell);
}
