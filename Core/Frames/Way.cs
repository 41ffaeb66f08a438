using System.Collections.Immutable;

namespace Cslid.Core.Frames;

/// <summary>One way in which the footprint may lie in an antecedent, as far as it has been followed.</summary>
/// <param name="Left">The atoms that the footprint has not taken, and all that holds in this way.</param>
/// <param name="Taken">The atoms that it has taken.</param>
/// <param name="Open">The existentials of the footprint that have no value yet.</param>
/// <param name="Fuel">How many more calls may be unfolded.</param>
internal sealed record Way(Formula Left, Atom[] Taken, ImmutableHashSet<TermId> Open, int Fuel)
{
    /// <summary>The atoms that are left keep their positions.</summary>
    public Formula Whole => Left.WithAtoms([.. Left.Atoms, .. Taken]);

    public Way Taking(params int[] atoms) => this with
    {
        Left = Left.WithAtoms([.. Left.Atoms.Where((_, at) => !atoms.Contains(at))]),
        Taken = [.. Taken, .. atoms.Convert(at => Left.Atoms[at])],
    };

    /// <summary>Takes an atom, whose terms are to be those of the wanted one.</summary>
    public Way Matching(int at, Atom wanted) =>
        Taking(at).Assuming(new([], [.. Arguments(wanted).Zip(Arguments(Left.Atoms[at]), Literal.Equal)]));

    /// <summary>Adds the pure part of a formula. An equation with one open variable gives it its value.</summary>
    public Way Assuming(Formula formula)
    {
        var left = Left.And(formula.Pure.Keep(literal => literal.IsBinary)).And(formula.Comparisons);
        var equations = left.Pure.Where(literal => literal.IsEqual && literal.A != literal.B)
            .Select(literal => (TermId[])[literal.A, literal.B])
            .Concat(left.Comparisons.Where(comparison => comparison.Sign == Sign.Zero).Select(comparison => comparison.Linear.Terms));
        var open = Open;
        TermId[] OpenAmong(TermId[] terms) => terms.Keep(open.Contains);
        while (!open.IsEmpty && equations.Select(OpenAmong).FirstOrDefault(terms => terms.Length == 1) is [var settled])
        {
            open = open.Remove(settled);
        }

        return this with { Left = left, Open = open };
    }

    /// <summary>The terms of an atom but for its marks.</summary>
    public static TermId[] Arguments(Atom atom) => atom.Terms[..^atom.Marks.Length];
}
