namespace Cslid.Parsing;

/// <summary>A leaf with its terms resolved, and the <c>down</c> and <c>up</c> that speak of it alone.</summary>
internal sealed record Occurrence(Phrase.Leaf Leaf, Resolved[] Terms, Chain<Occurrence> Marks)
{
    public long Size
    {
        get
        {
            var size = 1L;
            foreach (var term in Terms)
            {
                size += term.Size;
            }

            return size;
        }
    }
}

/// <summary>One disjunct, while it is being built.</summary>
/// <param name="At">Where it starts.</param>
/// <param name="Bound">Its existential and fresh variables.</param>
/// <param name="Constraints">Its comparisons, and the marks that speak of all its atoms together.</param>
/// <param name="Atoms">Its spatial atoms.</param>
/// <param name="Size">Its symbols.</param>
internal sealed record Branch(Token At, Chain<Variable> Bound, Chain<Occurrence> Constraints, Chain<Occurrence> Atoms, long Size)
{
    /// <summary>Whether it describes the heap, if only as <c>emp</c>.</summary>
    public bool IsSpatial { get; init; }

    /// <summary>Whether some constraint is a mark.</summary>
    public bool IsMarked { get; init; }

    /// <summary>The first <c>down</c> or <c>up</c> that speaks of a <c>true</c> alone.</summary>
    public Token? MarkOnTrue { get; private init; }

    public static Branch True(Token at) => new(at, Chain<Variable>.Empty, Chain<Occurrence>.Empty, Chain<Occurrence>.Empty, 0);

    public static Branch Binding(Token at, Variable[] variables) =>
        True(at) with { Bound = Chain<Variable>.Of(variables), Size = variables.Length };

    public static Branch Of(Occurrence occurrence) => occurrence.Leaf.IsSpatial
        ? True(occurrence.Leaf.At) with { Atoms = new(occurrence), Size = occurrence.Size, IsSpatial = true }
        : new(occurrence.Leaf.At, Chain<Variable>.Empty, new(occurrence), Chain<Occurrence>.Empty, occurrence.Size)
        {
            IsMarked = occurrence.Leaf is Phrase.Mark,
        };

    public Branch Join(Branch other) =>
        new(At, Bound + other.Bound, Constraints + other.Constraints, Atoms + other.Atoms, Size + other.Size)
        {
            IsSpatial = IsSpatial || other.IsSpatial,
            IsMarked = IsMarked || other.IsMarked,
            MarkOnTrue = MarkOnTrue ?? other.MarkOnTrue,
        };

    /// <summary>The same disjunct, in the case that a pure condition holds.</summary>
    public Branch Under(Branch guard) => guard.Size == 0 ? this : guard.Join(this) with { At = At };

    /// <summary>
    /// The same formula with every mark on an atom, as it must be before more atoms join it. An address is outside the
    /// heap if it is outside every atom, and inside if it is inside some atom.
    /// </summary>
    public Parsed<Branch[]> WithMarksOnAtoms()
    {
        if (!IsMarked)
        {
            return new[] { this };
        }

        var (constraints, atoms) = (Constraints.ToArray(), Atoms.ToArray());
        var downs = Array.FindAll(constraints, occurrence => occurrence.Leaf is Phrase.Mark { IsDown: true });
        var ups = Chain<Occurrence>.Of(constraints.Where(occurrence => occurrence.Leaf is Phrase.Mark { IsDown: false }));
        var size = Size + (2L * ups.Count * Math.Max(atoms.Length - 1, 0));
        if (Math.Pow(atoms.Length, downs.Length) * size > Limits.FormulaSize)
        {
            return At.Error(Limits.TooManySymbols);
        }

        List<Occurrence[]> placements = [Array.ConvertAll(atoms, atom => atom with { Marks = atom.Marks + ups })];
        foreach (var down in downs)
        {
            placements = [.. placements.SelectMany(placed => placed.Select((_, owner) => Marked(placed, owner, down)))];
        }

        var comparisons = Chain<Occurrence>.Of(constraints.Where(occurrence => occurrence.Leaf is not Phrase.Mark));
        var onTrue = Array.Exists(atoms, atom => atom.Leaf is Phrase.Anything)
            ? constraints.First(occurrence => occurrence.Leaf is Phrase.Mark).Leaf.At
            : null;
        var rest = this with { Constraints = comparisons, IsMarked = false, Size = size, MarkOnTrue = MarkOnTrue ?? onTrue };
        return placements.Select(placed => rest with { Atoms = Chain<Occurrence>.Of(placed) }).ToArray();
    }

    private static Occurrence[] Marked(Occurrence[] atoms, int owner, Occurrence mark) =>
        [.. atoms[..owner], atoms[owner] with { Marks = atoms[owner].Marks + new Chain<Occurrence>(mark) }, .. atoms[(owner + 1)..]];
}
