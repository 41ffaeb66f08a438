using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Models;

/// <summary>
/// A clause, or an antecedent, with its pure part divided by sort. It has one more parameter, the size of the unfolding, and
/// each of its calls one more argument, which is a new existential.
/// </summary>
internal sealed class SizedClause
{
    /// <param name="index">The position of the clause in its definition.</param>
    /// <param name="body">The formula as written.</param>
    /// <param name="arity">The number of its parameters as written.</param>
    /// <param name="integers">Its terms that are integers.</param>
    /// <param name="weight">What it adds to the size.</param>
    /// <param name="signature">The definitions.</param>
    public SizedClause(int index, Formula body, int arity, HashSet<TermId> integers, int weight, Signature signature)
    {
        var calls = body.Atoms.Keep(atom => atom.IsCall && !signature.IsCondition(atom));
        Conditions = body.Atoms.Keep(signature.IsCondition);
        var sizes = TermId.Existentials(body.BoundCount, calls.Length);
        (Index, Weight, Written, Size) = (index, weight, body.BoundCount, TermId.Free(arity + 1));
        Cells = body.Atoms.Keep(atom => atom.IsCell);
        Calls = [.. calls.Zip(sizes, (call, size) => new Atom(call.Symbol, [.. call.Args, size]))];
        Literals = body.Pure.Keep(literal => !literal.IsBinary || !integers.Contains(literal.A));
        Arithmetic = [.. Sorts.Arithmetic(body, integers)];
        Counting = Comparison.Equal(Linear.Of(Size), Linear.Of(sizes.Select(size => (size, System.Numerics.BigInteger.One)), weight));
        IsInteger =
            TermId.Existentials(0, Written + sizes.Length).Convert(local => local.BoundIndex >= Written || integers.Contains(local));
    }

    public int Index { get; }

    public int Weight { get; }

    /// <summary>The number of the existentials that were written. They come first.</summary>
    public int Written { get; }

    /// <summary>The last parameter.</summary>
    public TermId Size { get; }

    public Atom[] Cells { get; }

    public Atom[] Calls { get; }

    /// <summary>Its calls of conditions, which are not among the others and have no size.</summary>
    public Atom[] Conditions { get; }

    /// <summary>What it says of locations.</summary>
    public Literal[] Literals { get; }

    /// <summary>What it says of the integers that were written.</summary>
    public Comparison[] Arithmetic { get; }

    /// <summary>The size is the weight and the sizes of the calls.</summary>
    public Comparison Counting { get; }

    /// <summary>The sort of each existential.</summary>
    public bool[] IsInteger { get; }

    public Clause AsClause() => new(new([.. Cells, .. Calls], Literals, [.. Arithmetic, Counting]));
}
