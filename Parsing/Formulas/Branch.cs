namespace Cslid.Parsing;

/// <summary>What a name refers to. Identity tells variables apart, and bound ones get their final names last.</summary>
internal sealed class Variable(string text, bool isFresh = false)
{
    public static Variable Nil { get; } = new("nil");

    public string Text => text;

    public bool IsFresh => isFresh;
}

/// <summary>A leaf with its terms resolved, and the <c>down</c> and <c>up</c> that speak of it alone.</summary>
internal sealed record Piece(Formula.Leaf Leaf, Variable[] Terms, Chain<Piece> Marks);

/// <summary>One disjunct, while it is being built.</summary>
/// <param name="At">Where it starts.</param>
/// <param name="Bound">Its existential and fresh variables.</param>
/// <param name="Constraints">Its comparisons, and the marks that speak of all its atoms together.</param>
/// <param name="Atoms">Its spatial atoms.</param>
/// <param name="Size">Its symbols.</param>
internal sealed record Branch(Token At, Chain<Variable> Bound, Chain<Piece> Constraints, Chain<Piece> Atoms, long Size)
{
    /// <summary>Whether it describes the heap, if only as <c>emp</c>.</summary>
    public bool IsSpatial { get; init; }

    /// <summary>Whether some constraint is a mark.</summary>
    public bool IsMarked { get; init; }

    public static Branch True(Token at) => new(at, Chain<Variable>.Empty, Chain<Piece>.Empty, Chain<Piece>.Empty, 0);

    public static Branch Of(Piece piece) => piece.Leaf.IsSpatial
        ? new(piece.Leaf.At, Chain<Variable>.Empty, Chain<Piece>.Empty, new(piece), piece.Leaf.Shape.Size) { IsSpatial = true }
        : new(piece.Leaf.At, Chain<Variable>.Empty, new(piece), Chain<Piece>.Empty, piece.Leaf.Shape.Size)
        {
            IsMarked = piece.Leaf is Formula.Mark,
        };

    public Branch Join(Branch other) =>
        new(At, Bound + other.Bound, Constraints + other.Constraints, Atoms + other.Atoms, Size + other.Size)
        {
            IsSpatial = IsSpatial || other.IsSpatial,
            IsMarked = IsMarked || other.IsMarked,
        };

    /// <summary>
    /// The same formula with every mark on an atom, as it must be before more atoms join it. An address is outside the
    /// heap if it is outside every atom, and inside if it is inside some atom.
    /// </summary>
    public Outcome<Branch[]> WithMarksOnAtoms()
    {
        if (!IsMarked)
        {
            return new[] { this };
        }

        var (constraints, atoms) = (Constraints.ToArray(), Atoms.ToArray());
        var downs = Array.FindAll(constraints, piece => piece.Leaf is Formula.Mark { IsDown: true });
        var ups = Chain<Piece>.Of(constraints.Where(piece => piece.Leaf is Formula.Mark { IsDown: false }));
        var size = Size + (2L * ups.Count * Math.Max(atoms.Length - 1, 0));
        if (Math.Pow(atoms.Length, downs.Length) * size > Limits.FormulaSize)
        {
            return At.Error(Limits.TooManySymbols);
        }

        List<Piece[]> placements = [Array.ConvertAll(atoms, atom => atom with { Marks = atom.Marks + ups })];
        foreach (var down in downs)
        {
            placements = [.. placements.SelectMany(placed => placed.Select((_, owner) => Marked(placed, owner, down)))];
        }

        var comparisons = Chain<Piece>.Of(constraints.Where(piece => piece.Leaf is Formula.Comparison));
        var rest = this with { Constraints = comparisons, IsMarked = false, Size = size };
        return placements.Select(placed => rest with { Atoms = Chain<Piece>.Of(placed) }).ToArray();
    }

    private static Piece[] Marked(Piece[] atoms, int owner, Piece mark) =>
        [.. atoms[..owner], atoms[owner] with { Marks = atoms[owner].Marks + new Chain<Piece>(mark) }, .. atoms[(owner + 1)..]];
}
