namespace Cslid.Core.Kernel.Formulas;

/// <summary>A <see cref="SymbolicHeap"/> on interned terms: an antecedent, a disjunct or a clause.</summary>
internal sealed class Formula : IEquatable<Formula>
{
    private readonly int hash;

    public Formula(Atom[] atoms, Literal[] pure)
    {
        (Atoms, Pure) = (atoms, pure);
        foreach (var atom in atoms)
        {
            hash = Terms.Mix(hash, atom.GetHashCode());
            Shape += Terms.Mix(atom.Shape, 2);
            Highest = Math.Max(Highest, atom.Highest);
            Lowest = Math.Min(Lowest, atom.Lowest);
        }

        foreach (var literal in pure)
        {
            hash = Terms.Mix(hash, literal.GetHashCode());
            Highest = Math.Max(Highest, Math.Max(literal.A, literal.B));
            Lowest = Math.Min(Lowest, Math.Min(literal.A, literal.B));
        }
    }

    public Atom[] Atoms { get; }

    public Literal[] Pure { get; }

    /// <summary>A hash of the atoms' shapes, in any order.</summary>
    public int Shape { get; }

    public int Highest { get; }

    public int Lowest { get; }

    /// <summary>Every occurrence of a term.</summary>
    public List<int> Occurrences()
    {
        var result = new List<int>();
        foreach (var atom in Atoms)
        {
            result.AddRange(atom.Terms);
        }

        foreach (var literal in Pure)
        {
            result.Add(literal.A);
            result.Add(literal.B);
        }

        return result;
    }

    public Formula Map(Func<int, int> map) => new(Atom.Map(Atoms, map), Literal.Map(Pure, map));

    public Formula And(params ReadOnlySpan<Literal> literals) => new(Atoms, [.. Pure, .. literals]);

    /// <summary>An antecedent's atoms alone, with no marks and no literals.</summary>
    public Formula Bare() => new(Array.ConvertAll(Atoms, atom => atom.Head), []);

    public Formula Star(Formula other) => new([.. Atoms, .. other.Atoms], [.. Pure, .. other.Pure]);

    public Formula Without(int atom) => new([.. Atoms.AsSpan(0, atom), .. Atoms.AsSpan(atom + 1)], Pure);

    /// <summary>Adds a literal about one atom's part of the heap, or with index -1 about the whole.</summary>
    public Formula Marked(int atom, Literal literal)
    {
        if (atom < 0)
        {
            return And(literal);
        }

        Atom[] atoms = [.. Atoms];
        atoms[atom] = atoms[atom].WithMarks([.. atoms[atom].Marks, literal]);
        return new(atoms, Pure);
    }

    /// <summary>An equivalent formula with no equality on an existential: <c>∃z. z = t ∧ F</c> is <c>F[z := t]</c>.</summary>
    public Formula WithoutRenamings()
    {
        if (Lowest == 0 || !Array.Exists(Pure, l => l.Relation == Relation.Equal && l.HasBound))
        {
            return this;
        }

        var renamings = new Unifier();
        var rest = Array.FindAll(Pure, l => l.Relation != Relation.Equal || !renamings.Unify(l.A, l.B));
        return new Formula(Atoms, rest).Map(renamings.Resolve);
    }

    /// <summary>The same formula with its parts in order, and its bound variables numbered as they occur.</summary>
    public Formula Canonical() => Canonical(out _);

    public Formula Canonical(out Func<int, int> numbering)
    {
        var atoms = Ordered(Array.ConvertAll(Atoms, a => a.Holes.Length < 2 ? a : a.WithHoles(Ordered(a.Holes))));
        if (Lowest == 0)
        {
            numbering = term => term;
            return new(atoms, Literal.Sorted(Pure));
        }

        var (numbers, existential, fresh) = (new int[1 - Lowest], 0, 0);
        numbering = term =>
            term >= 0 ? term
            : numbers[-term] != 0 ? numbers[-term]
            : numbers[-term] = Terms.IsFresh(term) ? Terms.Fresh(fresh++) : Terms.Existential(existential++);
        return new(Atom.Map(atoms, numbering), Literal.Sorted(Literal.Map(Pure, numbering)));
    }

    public bool Equals(Formula? other) =>
        other is not null
        && hash == other.hash
        && Atoms.AsSpan().SequenceEqual(other.Atoms)
        && Pure.AsSpan().SequenceEqual(other.Pure);

    public override bool Equals(object? obj) => Equals(obj as Formula);

    public override int GetHashCode() => hash;

    private static Atom[] Ordered(Atom[] atoms) =>
        atoms.Length < 2 ? atoms : [.. atoms.Order(Comparer<Atom>.Create(Atom.CompareFree))];
}
