using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Frames;

/// <summary>Turns a finished way into disjuncts that speak only of what the footprint leaves.</summary>
internal static class Leftovers
{
    /// <param name="framing">The query.</param>
    /// <param name="way">A way that has taken the whole footprint.</param>
    /// <param name="antecedent">The formula that it began with.</param>
    public static IEnumerable<Formula> Of(Framing framing, Way way, Formula antecedent) =>
        from thinned in Thinned(framing, way, antecedent)
        from placed in thinned.Left.Pure.Where(literal => literal.IsDown).Aggregate(
            (IEnumerable<Way>)[thinned], (ways, down) => ways.SelectMany(next => Placed(framing, next, down)))
        select WithoutTaken(framing, placed);

    /// <summary>The atoms that stay as they are written: all but those of which the way has made two terms equal.</summary>
    private static Atom[] Untouched(Framing framing, Way way, Formula antecedent)
    {
        var (before, after) = (framing.FactsOf(antecedent), framing.FactsOf(way.Whole));
        static int Values(Facts facts, Atom atom) => atom.Terms.Append(TermId.Nil).DistinctBy(facts.Leader).Count();
        return antecedent.Atoms.Keep(atom => Values(before, atom) == Values(after, atom));
    }

    /// <summary>
    /// A new call that can only be empty gives way to its literals, and a wand that needs no recursion to its clauses.
    /// </summary>
    private static IEnumerable<Way> Thinned(Framing framing, Way way, Formula antecedent)
    {
        framing.Meter.Descend();
        var (atoms, untouched) = (way.Left.Atoms, Untouched(framing, way, antecedent));
        for (var at = 0; at < atoms.Length; at++)
        {
            var isFinite = atoms[at].Holes.Length > 0 && !framing.Signature.IsRecursive(atoms[at].Symbol);
            var cases = !atoms[at].IsCall || untouched.Contains(atoms[at]) ? [] : framing.Unfolded(way.Left, at)
                .Select(left => way with { Left = left })
                .Where(next => isFinite ? framing.IsPossible(next.Whole) : !framing.IsImpossible(next.Whole))
                .Take(isFinite ? int.MaxValue : 2)
                .ToList();
            if (cases.Count > 0 && (isFinite || (cases is [var only] && only.Left.Atoms.Length < atoms.Length)))
            {
                return cases.SelectMany(next => Thinned(framing, next, antecedent));
            }
        }

        return [way];
    }

    /// <summary>
    /// An address of the whole heap is in an atom that is taken, or else in what is left, of which its ↓ then speaks.
    /// </summary>
    private static IEnumerable<Way> Placed(Framing framing, Way way, Literal down)
    {
        var without = way with { Left = way.Left.WithPure(way.Left.Pure.Keep(literal => literal != down)) };
        if (framing.FactsOf(without.Whole).PlaceOf(down.A).IsAllocated)
        {
            return [without];
        }

        static Atom Marked(Atom atom, Literal mark) => atom.WithMarks([.. atom.Marks, mark]);
        Way InTaken(int owner) =>
            without with { Taken = [.. way.Taken.Select((atom, at) => at == owner ? Marked(atom, down) : atom)] };
        return Arrays.Range(0, way.Taken.Length)
            .Select(InTaken)
            .Append(way with { Taken = way.Taken.Convert(atom => Marked(atom, down.Negation)) })
            .Where(next => framing.IsPossible(next.Whole));
    }

    /// <summary>What ↓ and ↑ said of the taken atoms is kept as far as = and ≠ can say it.</summary>
    private static Formula WithoutTaken(Framing framing, Way way)
    {
        var (left, ups) = (way.Left, way.Left.Pure.Keep(literal => literal.IsUp));
        var told =
            from atom in way.Taken
            from mark in atom.Marks.Concat(ups)
            from term in Way.Arguments(atom).Append(TermId.Nil).Except(framing.IntegersIn(new([atom], [])))
            from literal in (Literal[])[Literal.Equal(mark.A, term), Literal.Distinct(mark.A, term)]
            where !framing.IsPossible(way.Whole.And(literal.Negation))
            select literal;
        left = left.And([.. told]);

        // On the right, which is where a frame stands, true carries no mark.
        bool IsKept(Literal literal) => literal.IsBinary || !(left.HasTrue || left.Atoms.Length == 0);
        return new(left.Atoms.Convert(atom => atom.IsTrue ? Atom.True : atom), left.Pure.Keep(IsKept), left.Comparisons);
    }
}
