using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Frames;

/// <summary>
/// Ways to open one call of a formula. The new atoms take its place and its marks, and each result implies the formula.
/// </summary>
internal static class Unpacking
{
    /// <summary>The call or wand as each of its clauses. Together they are equivalent to it.</summary>
    public static IEnumerable<Formula> Unfolded(this Framing framing, Formula formula, int at) =>
        framing.Bodies(formula.Atoms[at]).SelectMany(body => Replaced(formula, at, body));

    /// <summary>The instances of an atom's clauses, with new locals. That of an empty wand is first.</summary>
    public static IEnumerable<Formula> Bodies(this Framing framing, Atom call)
    {
        if (Collapsed(call) is { } empty)
        {
            yield return empty;
        }

        foreach (var clause in framing.Signature[call.Symbol].Clauses)
        {
            foreach (var homes in framing.Signature.Homes(clause, call.Holes))
            {
                framing.Meter.Tick(1 + clause.Body.Size);
                var body = clause.Instance(call.Args, new int[clause.Locals].Convert(_ => framing.Variables.NewLocal()));
                yield return body.WithAtoms(Signature.Distribute(body.Atoms, call.Holes, homes));
            }
        }
    }

    /// <summary>What holds if the wand's one hole is its head.</summary>
    public static Formula? Collapsed(Atom wand) =>
        wand.Holes is [var hole] && hole.Symbol == wand.Symbol ? new([], [.. wand.Args.Zip(hole.Args, Literal.Equal)]) : null;

    /// <summary>(Factor): the atom as a wand, and after it some call of its unfolding, which fills the new hole.</summary>
    public static IEnumerable<Formula> Cut(this Framing framing, Formula formula, int at)
    {
        var (atom, signature) = (formula.Atoms[at], framing.Signature);
        return
            from symbol in atom.IsCall ? signature.Reached([atom.Symbol]).AsEnumerable().Reverse() : []
            from below in Subsets(Arrays.Range(0, atom.Holes.Length).Keep(
                hole => signature.Reaches(symbol, atom.Holes[hole].Symbol)))
            let args = framing.Roots.Flow(atom.Symbol, symbol)
                .Convert(flow => flow is { } term ? Clause.Binding(atom.Args, [])(term) : framing.Variables.NewLocal())
            let outer = atom.Head.WithHoles([.. atom.Holes.Where((_, hole) => !below.Contains(hole)), new(symbol, args)])
            from cut in Replaced(formula, at, new([outer, new(symbol, args, below.Convert(hole => atom.Holes[hole]), [])], []))
            select cut;
    }

    /// <summary>
    /// The formula with a body in the place of an atom, once for each way to hand that atom's ↓ marks to the body's atoms.
    /// </summary>
    public static IEnumerable<Formula> Replaced(Formula formula, int at, Formula body) =>
        formula.Atoms[at].Marks
            .Aggregate((IEnumerable<Formula>)[body], (bodies, mark) => bodies.SelectMany(done => mark.IsDown
                ? Arrays.Range(0, done.Atoms.Length).Select(owner => Marked(done, owner, mark))
                : [Arrays.Range(0, done.Atoms.Length).Aggregate(done, (more, owner) => Marked(more, owner, mark))]))
            .Select(done => formula.Star(done).WithAtoms([.. formula.Atoms[..at], .. done.Atoms, .. formula.Atoms[(at + 1)..]]));

    private static Formula Marked(Formula formula, int at, Literal mark) =>
        formula.Atoms[at] is { IsCell: true } cell
            ? formula.And(new Literal(mark.IsDown ? Relation.Equal : Relation.Distinct, mark.A, cell.Args[0]))
            : formula.Marked(at, mark);

    private static IEnumerable<int[]> Subsets(int[] items) =>
        items.Aggregate((IEnumerable<int[]>)[[]],
            (subsets, item) => subsets.SelectMany(subset => (int[][])[subset, [.. subset, item]]));
}
