using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// What an antecedent says about its terms without any unfolding. A call allocates a parameter only where every base pair
/// says so, which is the condition that (↓R) and (↑Elim) need once a predicate may be empty.
/// </summary>
internal sealed class Facts
{
    private const int DisequalitiesPerAtom = 16;

    private readonly Skeleton skeleton;

    // For each class, its least term. It is empty if no two terms are equal.
    private readonly TermId[] leaders;

    // For each class, its place unless it is nil. One that two calls would allocate can only be nil, and so is outside.
    private readonly Place[] unlessNil;

    private HashSet<Comparison>? comparisons;

    public Facts(Context context, Formula antecedent)
    {
        context.Meter.Tick(1 + antecedent.Atoms.Length);
        (Context, Antecedent, skeleton) = (context, antecedent, new(antecedent, antecedent.Highest, context.Meter));
        unlessNil = new Place[antecedent.Highest + 1];
        var isConsistent = skeleton.IsConsistent;
        foreach (var call in skeleton.Calls)
        {
            var (args, summary) = (antecedent.Atoms[call].Args, context.Table.SummaryOf(antecedent.Atoms[call].Symbol));
            foreach (var position in summary.Allocated)
            {
                isConsistent &= Aliasing.Assume(args[position], Place.In(call));
            }

            foreach (var position in summary.Claimed)
            {
                ref var place = ref unlessNil[Aliasing.ClassOf(args[position]).Code];
                place = place.Excludes(Place.In(call)) ? Place.Outside : Place.In(call);
            }
        }

        IsContradictory = !isConsistent || !skeleton.RespectsMarks();
        leaders = Aliasing.Merges == 0 ? [] : new TermId[antecedent.Highest + 1];
        for (var number = leaders.Length - 1; number >= 0; number--)
        {
            leaders[Aliasing.ClassOf(TermId.Free(number)).Code] = TermId.Free(number);
        }
    }

    public Context Context { get; }

    public Formula Antecedent { get; }

    public bool IsContradictory { get; }

    public bool HasEqualities => leaders.Length > 0;

    private Aliasing Aliasing => skeleton.Aliasing;

    /// <summary>The least term that is known to equal the given one.</summary>
    public TermId Leader(TermId term) => HasEqualities && Knows(term) ? leaders[Aliasing.ClassOf(term).Code] : term;

    /// <summary>The formula with each term replaced by its leader.</summary>
    public Formula Led(Formula formula) => HasEqualities ? formula.Map(Leader) : formula;

    public Place PlaceOf(TermId term) => Knows(term) ? Aliasing.PlaceOf(term) : Place.Unknown;

    /// <summary>Whether the side's heap has a cell at the address.</summary>
    public bool IsInside(Side side, TermId term) =>
        PlaceOf(term).Atom is { } atom ? side.Contains(atom) : PlaceOf(term).IsAllocated && IsOutside(side.Other, term);

    /// <summary>Whether the side's heap has no cell at the address.</summary>
    public bool IsOutside(Side side, TermId term)
    {
        bool IsElsewhere(Place place) => place == Place.Outside || (place.Atom is { } atom && !side.Contains(atom));
        var isNilOrElsewhere = Knows(term) && IsElsewhere(unlessNil[Aliasing.ClassOf(term).Code]);
        var isHere = PlaceOf(term).Atom is not null && !IsContradictory;
        return IsElsewhere(PlaceOf(term)) || isNilOrElsewhere || (!isHere && EachAtomAvoids(side, term));
    }

    public bool AreDistinct(TermId a, TermId b) =>
        Knows(a) && Knows(b) && (Aliasing.AreDistinct(a, b) || IsWhereOtherIsNot(a, b) || IsWhereOtherIsNot(b, a));

    /// <summary>Whether a literal on free terms holds, with ↓ and ↑ read on the given side.</summary>
    public bool Entails(Literal literal, Side side) =>
        literal.Relation switch
        {
            Relation.Equal => Leader(literal.A) == Leader(literal.B),
            Relation.Distinct => AreDistinct(literal.A, literal.B),
            Relation.Down => IsInside(side, literal.A),
            _ => IsOutside(side, literal.A),
        };

    public bool Entails(Literal literal) => Entails(literal, Side.Whole);

    /// <summary>Whether the comparison is trivial, or is one of the antecedent's once equal terms are identified.</summary>
    public bool Contains(Comparison comparison)
    {
        Comparison Counted(Comparison counted)
        {
            Context.Meter.Tick(1 + counted.Linear.Parts.Length);
            return HasEqualities ? counted.Map(Leader) : counted;
        }

        comparisons ??= [Comparison.True, .. Antecedent.Comparisons.Select(Counted)];
        return comparisons.Contains(Counted(comparison));
    }

    /// <summary>These facts, and a disjunct's equalities on free terms, which hold wherever that disjunct matters.</summary>
    public Facts Assuming(Formula disjunct) =>
        disjunct.Pure.Length > 0
        && disjunct.Pure.Keep(literal => literal.IsEqual && !literal.HasBound && !Entails(literal)) is { Length: > 0 } news
            ? new(Context, Antecedent.And(news))
            : this;

    public Atom[] AtomsOf(Side side) => side.Among(Antecedent.Atoms);

    /// <summary>Whether the side's heap is strictly smaller than the whole, because the other side has a cell.</summary>
    public bool IsSmaller(Side side) => AtomsOf(side.Other).Any(Context.Table.IsNeverEmpty);

    /// <summary>
    /// The antecedent of one side's heap: its atoms, and what is known of their terms and of the given ones. Each literal
    /// of the result is one of the antecedent or is entailed, so the choice of terms has no bearing on soundness.
    /// </summary>
    public Formula Restrict(Side side, TermId[] terms)
    {
        // Each question about a side that is not listed would first step over the other's atoms.
        side = side.IsListed || side.Listed.Length < 2 ? side : new(side.Among(Arrays.Range(0, Antecedent.Atoms.Length)), true);
        var (atoms, isKept) = (AtomsOf(side), new bool[Antecedent.Highest + 1]);
        Context.Meter.Scan(Antecedent.Size + isKept.Length);
        isKept[0] = true;
        for (var i = 0; i <= atoms.Length; i++)
        {
            foreach (var term in i < atoms.Length ? atoms[i].Terms : terms)
            {
                isKept[Knows(term) ? Leader(term).Code : 0] = true;
            }
        }

        // A ↓ of the whole heap is a duty of one side or the other, so both keep its variable.
        bool IsKept(TermId term) => isKept[Leader(term).Code] || PlaceOf(term) == Place.Somewhere;
        var pure = Antecedent.Pure.Keep(literal => literal.IsBinary && IsKept(literal.A) && IsKept(literal.B));
        var comparisons = Antecedent.Comparisons.Length == 0 ? [] : Antecedent.Comparisons.Keep(one => one.Linear.Terms.All(IsKept));
        return new(atoms, WithUntold(pure, side, atoms.Length, TermId.UpTo(Antecedent.Highest).Keep(IsKept)), comparisons);
    }

    /// <summary>The side's own atoms still tell of the addresses that they allocate. What the others told is written down.</summary>
    private Literal[] WithUntold(Literal[] pure, Side side, int size, TermId[] kept)
    {
        var others = kept.Keep(term => !IsInside(side, term));
        var untold = kept.Keep(term => !term.IsNil && !(PlaceOf(term).Atom is { } atom && side.Contains(atom)));

        // Where many pointers cross between two large sides, their disequalities would far outweigh the atoms.
        var areTooMany =
            Math.Min(size, Antecedent.Atoms.Length - size) > 1
            && (long)untold.Count(term => PlaceOf(term).IsAllocated) * others.Length > DisequalitiesPerAtom * (long)Antecedent.Size;
        var told = new List<Literal>(pure.Length + (4 * untold.Length));
        told.AddRange(pure.AsSpan());
        foreach (var term in untold)
        {
            Context.Meter.Tick();
            Tell(Literal.Up(term), side, told);
            Tell(Literal.Down(term), side, told);
            foreach (var other in PlaceOf(term).IsAllocated && !areTooMany ? others : [])
            {
                Context.Meter.Scan(1);
                Tell(Literal.Distinct(term, other), side, told);
            }
        }

        return Literal.Sorted(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(told));
    }

    private void Tell(Literal literal, Side side, List<Literal> told)
    {
        if (Entails(literal, side))
        {
            told.Add(literal);
        }
    }

    private bool Knows(TermId term) => !term.IsBound && term.Code < unlessNil.Length;

    /// <summary>Whether each cell of the side has another address, and each other atom a ↑ mark.</summary>
    private bool EachAtomAvoids(Side side, TermId term)
    {
        var atoms = Antecedent.Atoms;
        for (var i = 0; i < (side.IsListed ? side.Listed.Length : atoms.Length); i++)
        {
            var at = side.IsListed ? side.Listed[i] : i;
            Context.Meter.Scan(1 + atoms[at].Marks.Length);
            var avoids =
                Knows(term) && (atoms[at].IsCell ? Aliasing.AreDistinct(term, atoms[at].Args[0]) : skeleton.Excludes(at, term));
            if (!avoids && side.Contains(at))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsWhereOtherIsNot(TermId allocated, TermId other) =>
        PlaceOf(allocated).IsAllocated && IsOutside(PlaceOf(allocated).Atom is { } atom ? Side.Of(atom) : Side.Whole, other);
}
