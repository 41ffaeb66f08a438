namespace Cslid.Core.Kernel.Formulas;

/// <summary>A <see cref="SymbolicHeap"/> on interned terms: an antecedent, a disjunct or a clause.</summary>
internal sealed class Formula : IEquatable<Formula>
{
    // Up to this many, a scan is quicker than a search.
    private const int FewLiterals = 32;

    private readonly int hash;
    private readonly int lowest;
    private Literal[]? sorted;
    private TermId[]? occurrences;

    public Formula(Atom[] atoms, Literal[] pure)
        : this(atoms, pure, []) { }

    public Formula(Atom[] atoms, Literal[] pure, Comparison[] comparisons)
    {
        (Atoms, Pure, Comparisons) = (atoms, pure, comparisons);
        foreach (var atom in atoms)
        {
            hash = Arrays.Mix(hash, atom.GetHashCode());
            Shape += Arrays.Mix(atom.Shape, 2);
            HasTrue |= atom.IsTrue;
            Highest = Math.Max(Highest, atom.Highest);
            lowest = Math.Min(lowest, atom.Lowest);
        }

        foreach (var literal in pure)
        {
            hash = Arrays.Mix(hash, literal.GetHashCode());
            Highest = Math.Max(Highest, literal.A.Code);
            lowest = Math.Min(lowest, Math.Min(literal.A.Code, literal.B.Code));
        }

        foreach (var comparison in comparisons)
        {
            hash = Arrays.Mix(hash, comparison.GetHashCode());
            Highest = Math.Max(Highest, comparison.Linear.Highest);
            lowest = Math.Min(lowest, comparison.Linear.Lowest);
        }
    }

    public Atom[] Atoms { get; }

    public Literal[] Pure { get; }

    public Comparison[] Comparisons { get; }

    /// <summary>A hash of the atoms' shapes, in any order.</summary>
    public int Shape { get; }

    /// <summary>The number of the highest free variable.</summary>
    public int Highest { get; }

    public bool HasTrue { get; }

    public bool HasBound => lowest < 0;

    public bool HasFresh => HasBound && Occurrences().Any(term => term.IsFresh);

    /// <summary>The first index that no bound variable has.</summary>
    public int BoundCount => HasBound ? TermId.OfCode(lowest).BoundIndex + 1 : 0;

    /// <summary>The number of its atoms, literals and comparisons.</summary>
    public int Size => Atoms.Length + Pure.Length + Comparisons.Length;

    /// <summary>What a pass over it or its variables takes: its size, its terms and the numbers of its variables.</summary>
    public long Weight =>
        (long)Size + Highest + BoundCount + Atoms.Total(atom => atom.Terms.Length) + Comparisons.Total(one => one.Linear.Parts.Length);

    /// <summary>The separating conjunction of any number of formulas, in linear time.</summary>
    public static Formula Star(Formula[] parts) =>
        new(parts.Gather(part => part.Atoms), parts.Gather(part => part.Pure), parts.Gather(part => part.Comparisons));

    /// <summary>Every occurrence of a term.</summary>
    public TermId[] Occurrences() => occurrences ??= ListOccurrences();

    public bool Has(Literal literal) =>
        Pure.Length <= FewLiterals
            ? Pure.AsSpan().Contains(literal)
            : (sorted ??= Literal.Sorted(Pure)).AsSpan().BinarySearch(literal) >= 0;

    public Formula Map(Func<TermId, TermId> map)
    {
        var (atoms, pure) = (Atom.Map(Atoms, map), Literal.Map(Pure, map));
        return atoms == Atoms && Comparisons.Length == 0 && pure.AsSpan().SequenceEqual(Pure)
            ? this
            : new(atoms, pure, MapComparisons(map));
    }

    public Formula And(params ReadOnlySpan<Literal> literals) =>
        literals.IsEmpty ? this : new(Atoms, [.. Pure, .. literals], Comparisons);

    public Formula And(params Comparison[] comparisons) =>
        comparisons.Length == 0 ? this : new(Atoms, Pure, [.. Comparisons, .. comparisons]);

    /// <summary>An antecedent's atoms alone, with no marks and no literals.</summary>
    public Formula Bare() => new(Atoms.All(atom => atom.IsBare) ? Atoms : Atoms.Convert(atom => atom.Head), []);

    public Formula Star(Formula other) =>
        new(Atoms.Then(other.Atoms), Pure.Then(other.Pure), Comparisons.Then(other.Comparisons));

    public Formula Star(Atom atom) => WithAtoms([.. Atoms, atom]);

    public Formula WithAtoms(Atom[] atoms) => new(atoms, Pure, Comparisons);

    public Formula WithPure(Literal[] pure) => new(Atoms, pure, Comparisons);

    public Formula WithoutTrue() => HasTrue ? WithAtoms(Atoms.Keep(atom => !atom.IsTrue)) : this;

    public Formula Without(int atom) => WithAtoms([.. Atoms.AsSpan(0, atom), .. Atoms.AsSpan(atom + 1)]);

    /// <summary>Adds a literal about one atom's part of the heap, or with no atom about the whole.</summary>
    public Formula Marked(int? atom, Literal literal) =>
        atom is { } at ? WithAtoms(Atoms.With(at, Atoms[at].WithMarks([.. Atoms[at].Marks, literal]))) : And(literal);

    /// <summary>An equivalent formula with no equality on an existential: <c>∃z. z = t ∧ F</c> is <c>F[z := t]</c>.</summary>
    public Formula WithoutRenamings() => HasBound && Pure.Any(l => l.IsEqual && l.HasBound) ? Unified(new()) : this;

    /// <summary>The same formula with its parts in order, and its bound variables numbered as they occur.</summary>
    public Formula Canonical() => Canonical(out _);

    public Formula Canonical(out Func<TermId, TermId> numbering)
    {
        var atoms = Atoms.All(atom => atom.Holes.Length < 2) ? Atoms : Atoms.Convert(a => a.WithHoles(a.Holes.Sorted(CompareFree)));
        atoms = atoms.Sorted(CompareFree);
        if (!HasBound)
        {
            numbering = term => term;
            return atoms == Atoms && Pure.Length < 2 ? this : new(atoms, Literal.Sorted(Pure), Comparisons);
        }

        return Renumbered(atoms, out numbering);
    }

    private Formula Renumbered(Atom[] atoms, out Func<TermId, TermId> numbering)
    {
        var (numbers, existential, fresh) = (new TermId?[1 - lowest], 0, 0);
        numbering = term =>
            !term.IsBound ? term
            : numbers[-term.Code] ??= term.IsFresh ? TermId.Fresh(fresh++) : TermId.Existential(existential++);
        return new(Atom.Map(atoms, numbering), Literal.Sorted(Literal.Map(Pure, numbering)), MapComparisons(numbering));
    }

    public bool Equals(Formula? other) =>
        other == this
        || (other is not null
            && hash == other.hash
            && Atom.AreEqual(Atoms, other.Atoms)
            && Pure.AsSpan().SequenceEqual(other.Pure)
            && Comparisons.AsSpan().SequenceEqual(other.Comparisons));

    public override bool Equals(object? obj) => Equals(obj as Formula);

    public override int GetHashCode() => hash;

    private Formula Unified(Unifier renamings) =>
        WithPure(Pure.Keep(l => !l.IsEqual || !renamings.Unify(l.A, l.B))).Map(renamings.Resolve);

    private TermId[] ListOccurrences()
    {
        var compared = Comparisons.Gather(comparison => comparison.Linear.Terms);
        var (count, next) = ((2 * Pure.Length) + compared.Length, 0);
        foreach (var atom in Atoms)
        {
            count += atom.Terms.Length;
        }

        var terms = new TermId[count];
        foreach (var atom in Atoms)
        {
            atom.Terms.AsSpan().CopyTo(terms.AsSpan(next));
            next += atom.Terms.Length;
        }

        foreach (var literal in Pure)
        {
            (terms[next++], terms[next++]) = (literal.A, literal.B);
        }

        compared.AsSpan().CopyTo(terms.AsSpan(next));
        return terms;
    }

    private Comparison[] MapComparisons(Func<TermId, TermId> map)
    {
        var result = Comparisons.Length == 0 ? Comparisons : new Comparison[Comparisons.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = Comparisons[i].Map(map);
        }

        return result;
    }

    /// <summary>An order that does not tell bound variables apart, so that it can precede their numbering.</summary>
    private static int CompareFree(Atom a, Atom b)
    {
        static int Rank(TermId term) => term.IsBound ? int.MaxValue : term.Code;
        var order = a.Symbol != b.Symbol ? a.Symbol.CompareTo(b.Symbol) : a.Terms.Length - b.Terms.Length;
        for (var i = 0; order == 0 && i < a.Terms.Length; i++)
        {
            order = Rank(a.Terms[i]).CompareTo(Rank(b.Terms[i]));
        }

        return order;
    }
}
