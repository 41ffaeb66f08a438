namespace Cslid.Core.Kernel.Pairs;

/// <summary>A set of fields, each a cell symbol with a position, or all fields.</summary>
internal sealed record Fields((Symbol Symbol, int Position)[] Members, bool IsAll)
{
    public static Fields None { get; } = new([], false);

    public static Fields All => new([], true);

    public bool IsEmpty => !IsAll && Members.Length == 0;

    /// <summary>The fields in which the cells among the atoms hold such a term.</summary>
    public static Fields Holding(Atom[] atoms, Func<TermId, bool> test) =>
        new(
            [
                .. from atom in atoms
                where atom.IsCell
                from position in Arrays.Range(1, atom.Args.Length - 1)
                where test(atom.Args[position])
                select (atom.Symbol, position),
            ],
            false
        );

    /// <summary>The fields that the formula's own cells look at: all but those that hold an existential used nowhere else.</summary>
    public static Fields ReadBy(Formula formula)
    {
        var occurrences = formula.Occurrences().CountBy(term => term).ToDictionary();
        return Holding(formula.Atoms, term => !term.IsExistential || occurrences[term] > 1);
    }

    public Fields Union(Fields other) => other.IsEmpty ? this : new([.. Members.Union(other.Members)], IsAll || other.IsAll);

    public bool Overlaps(Fields other) =>
        !IsEmpty && !other.IsEmpty && (IsAll || other.IsAll || Members.Intersect(other.Members).Any());
}
