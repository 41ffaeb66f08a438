using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Pairs;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>Some atoms of an antecedent, and their part of the heap: one atom, or all but one.</summary>
internal readonly record struct Side(int Atom, bool IsSingle)
{
    public static Side Whole => new(-1, false);

    public Side Other => this with { IsSingle = !IsSingle };

    public bool Contains(int atom) => atom == Atom == IsSingle;
}

/// <summary>
/// What an antecedent says about its terms without any unfolding. A call allocates a parameter only where every base pair
/// says so, which is the condition that (↓R) and (↑Elim) need once a predicate may be empty.
/// </summary>
internal sealed class Facts
{
    private const int Unclaimed = -1;
    private const int ClaimedTwice = -2;

    private readonly Skeleton skeleton;
    private readonly int[] leaders;

    // For each class, the atom that allocates it unless it is nil.
    private readonly int[] claims;

    public Facts(Context context, Formula antecedent)
    {
        (Context, Antecedent, skeleton) = (context, antecedent, new(antecedent, antecedent.Highest));
        context.Meter.Tick(1 + antecedent.Atoms.Length);
        (leaders, claims) = (new int[antecedent.Highest + 1], new int[antecedent.Highest + 1]);
        Array.Fill(claims, Unclaimed);
        var isConsistent = skeleton.IsConsistent;
        foreach (var call in skeleton.Calls)
        {
            var (args, summary) = (antecedent.Atoms[call].Args, context.Table.SummaryOf(antecedent.Atoms[call].Symbol));
            foreach (var position in summary.Allocated)
            {
                isConsistent &= Aliasing.Place(args[position], call);
            }

            foreach (var position in summary.Claimed)
            {
                ref var claim = ref claims[Aliasing.ClassOf(args[position])];
                claim = claim == Unclaimed || claim == call ? call : ClaimedTwice;
            }
        }

        IsContradictory = !isConsistent || !skeleton.RespectsMarks();
        for (var term = antecedent.Highest; term >= 0; term--)
        {
            leaders[Aliasing.ClassOf(term)] = term;
            HasEqualities |= Aliasing.ClassOf(term) != term;
        }
    }

    public Context Context { get; }

    public Formula Antecedent { get; }

    public bool IsContradictory { get; }

    public bool HasEqualities { get; }

    private Aliasing Aliasing => skeleton.Aliasing;

    /// <summary>The least term that is known to equal the given one.</summary>
    public int Leader(int term) => Knows(term) ? leaders[Aliasing.ClassOf(term)] : term;

    public bool IsInside(Side side, int term) =>
        Knows(term)
        && Aliasing.PlaceOf(term) is var place
        && (place >= 0 ? side.Contains(place) : place == Aliasing.Somewhere && IsOutside(side.Other, term));

    public bool IsOutside(Side side, int term)
    {
        var (place, claim) = Knows(term)
            ? (Aliasing.PlaceOf(term), claims[Aliasing.ClassOf(term)])
            : (Aliasing.Unplaced, Unclaimed);
        if (
            place == Aliasing.Outside
            || claim == ClaimedTwice
            || (place >= 0 && !side.Contains(place))
            || (claim >= 0 && !side.Contains(claim))
        )
        {
            return true;
        }

        var (first, end) = side.IsSingle ? (Math.Max(side.Atom, 0), side.Atom + 1) : (0, Antecedent.Atoms.Length);
        for (var i = first; i < end; i++)
        {
            var atom = Antecedent.Atoms[i];
            if (
                side.Contains(i)
                && !(Knows(term) && (atom.IsCell ? Aliasing.AreDistinct(term, atom.Args[0]) : skeleton.Excludes(i, term)))
            )
            {
                return false;
            }
        }

        return true;
    }

    public bool LieApart(int a, int b) => Aliasing.LieApart(a, b);

    public bool AreDistinct(int a, int b) =>
        Knows(a) && Knows(b) && (Aliasing.AreDistinct(a, b) || IsApart(a, b) || IsApart(b, a));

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

    public bool Decides(Literal literal) => Entails(literal) || Entails(literal.Negation);

    public Atom[] AtomsOf(Side side) => side.IsSingle ? [Antecedent.Atoms[side.Atom]] : Antecedent.Without(side.Atom).Atoms;

    /// <summary>The antecedent of one side's heap: its atoms, and what is known of their terms and of the given ones.</summary>
    public Formula Restrict(Side side, IEnumerable<int> terms)
    {
        var (atoms, isKept) = (AtomsOf(side), new bool[Antecedent.Highest + 1]);
        foreach (var term in terms.Concat(atoms.SelectMany(atom => atom.Terms)).Append(Terms.Nil))
        {
            isKept[Knows(term) ? Leader(term) : Terms.Nil] = true;
        }

        // A ↓ of the whole heap is a duty of one side or the other, so both keep its variable.
        var kept = Array.FindAll(Terms.Identity(Antecedent.Highest), term =>
            isKept[Leader(term)] |= Aliasing.PlaceOf(term) == Aliasing.Somewhere
        );
        var pure = Antecedent
            .Pure.Where(literal => literal.IsBinary && isKept[Leader(literal.A)] && isKept[Leader(literal.B)])
            .ToList();
        foreach (var term in kept.AsSpan(1))
        {
            var place = Aliasing.PlaceOf(term);
            if (place >= 0 && side.Contains(place))
            {
                continue;
            }

            Context.Meter.Tick();
            pure.AddRange(Array.FindAll([Literal.Up(term), Literal.Down(term)], literal => Entails(literal, side)));
            if (place is >= 0 or Aliasing.Somewhere)
            {
                pure.AddRange(
                    kept.Where(other => !IsInside(side, other) && AreDistinct(term, other))
                        .Select(other => Literal.Distinct(term, other))
                );
            }
        }

        return new(atoms, Literal.Sorted([.. pure]));
    }

    private bool Knows(int term) => (uint)term < (uint)leaders.Length;

    private bool IsApart(int allocated, int other) =>
        Aliasing.PlaceOf(allocated) is var place
        && (place >= 0 ? IsOutside(new(place, true), other) : place == Aliasing.Somewhere && IsOutside(Side.Whole, other));
}
