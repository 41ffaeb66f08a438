using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Frames;

/// <summary>Finds the atoms that make up a call of the footprint where that takes induction, as two segments make up one.</summary>
internal sealed class Gathering(Framing framing)
{
    private readonly CellCounts counts = new(framing);

    /// <summary>The way on, if the prover shows that the atoms which hang from the call's root give the call.</summary>
    /// <param name="way">The way so far.</param>
    /// <param name="facts">What it knows.</param>
    /// <param name="call">The wanted call.</param>
    /// <param name="starts">The atoms at its root.</param>
    /// <param name="others">What else is wanted.</param>
    public Way? Whole(Way way, Facts facts, Atom call, int[] starts, Atom[] others)
    {
        var elsewhere = others.Select(framing.Roots.Of).OfType<TermId>().ToArray();
        int[][] parts = [Hanging(way, facts, starts, [.. Ends(call), .. elsewhere]), Hanging(way, facts, starts, elsewhere), starts];
        return parts.Where(part => part.Length > 0)
            .DistinctBy(part => string.Join(' ', part))
            .Select(part => Proved(way, call, part))
            .FirstOrDefault(next => next is not null);
    }

    /// <summary>
    /// The ways in which the call ends inside one of those atoms, whose remainder then begins at an argument of the call.
    /// </summary>
    public IEnumerable<Way> Prefixes(Way way, Facts facts, Atom call, int[] starts, Atom[] others)
    {
        var chain = Hanging(way, facts, starts, [.. others.Select(framing.Roots.Of).OfType<TermId>()]);
        return
            from length in Arrays.Range(0, chain.Length)
            let at = chain[length]
            let before = chain[..length]
            from end in Ends(call)
            from next in way.Left.Atoms[at].IsCell
                ? [Ending(way, call, before, at, end)]
                : framing.Cut(way.Left, at).Select(cut =>
                    Ending(way with { Left = cut }, call, [.. before.Select(other => other > at ? other + 1 : other), at],
                        at + 1, end))
            where next is not null
            select next;
    }

    private Way? Ending(Way way, Atom call, int[] part, int after, TermId end)
    {
        if (framing.Roots.Of(way.Left.Atoms[after]) is not { } root)
        {
            return null;
        }

        var ended = way.Assuming(new([], [Literal.Equal(root, end)],
            counts.Equations(part.Convert(at => way.Left.Atoms[at]), [call])));

        // Induction on a wand with integers is beyond the prover, but the frame that comes of this has no wand.
        return !framing.IsPossible(ended.Whole) ? null : framing.HasIntegers ? ended.Taking(part) : Proved(ended, call, part);
    }

    /// <summary>The locations among the call's arguments that none of its unfoldings allocates.</summary>
    private IEnumerable<TermId> Ends(Atom call)
    {
        var pairs = framing.SettingFor(new([call], [])).Table.PairsOf(call.Symbol);
        bool IsAllocated(TermId parameter) => pairs.Any(pair =>
            pair.Has(Literal.Down(parameter))
            || pair.Literals.Any(literal => literal.IsEqual && literal.A == parameter
            && pair.Has(Literal.Down(literal.B))));
        var integers = framing.IntegersIn(new([call], []));
        return call.Args.Where((term, at) => !IsAllocated(TermId.Free(at + 1)) && !integers.Contains(term))
            .Concat(call.Holes.Select(framing.Roots.Of).OfType<TermId>());
    }

    /// <summary>The first atoms, and those that their terms lead to without passing a stop.</summary>
    private int[] Hanging(Way way, Facts facts, int[] starts, TermId[] stops)
    {
        var (atoms, found) = (way.Left.Atoms, starts.ToList());
        var met = stops.Append(TermId.Nil).Select(facts.Leader).ToHashSet();
        for (var i = 0; i < found.Count; i++)
        {
            framing.Meter.Scan(atoms.Length);
            var next = Way.Arguments(atoms[found[i]]).Convert(facts.Leader).Keep(met.Add);
            found.AddRange(Arrays.Range(0, atoms.Length).Keep(at =>
                framing.Roots.Of(atoms[at]) is { } root && next.Contains(facts.Leader(root)) && !found.Contains(at)));
        }

        return [.. found];
    }

    /// <summary>The way that takes the part for the call, with each value of an open variable that the prover confirms.</summary>
    private Way? Proved(Way way, Atom call, int[] part)
    {
        var (next, atoms) = (way.Taking(part), part.Convert(at => way.Left.Atoms[at]));
        TermId[] open = [.. call.Terms.Where(way.Open.Contains).Distinct()];
        Atom[] beside = [.. next.Left.Atoms.Concat(way.Taken).Select(atom => atom.WithMarks([])), call];
        bool Holds(Formula values) => framing.Entails(way.Whole, values.WithAtoms(beside), open);
        var known = new Formula([], []);
        if (!Holds(known))
        {
            return null;
        }

        foreach (var variable in open)
        {
            known = Guesses(variable, atoms, call).Select(known.Star).FirstOrDefault(Holds) ?? known;
        }

        return next.Assuming(known);
    }

    private IEnumerable<Formula> Guesses(TermId variable, Atom[] part, Atom call)
    {
        var integers = framing.IntegersIn(new([.. part, call], []));
        TermId[] terms = [.. part.SelectMany(Way.Arguments).Reverse()
            .Where(term => integers.Contains(term) == integers.Contains(variable)).Distinct()];
        var equal = terms.Select(term => new Formula([], [Literal.Equal(variable, term)]));
        if (!integers.Contains(variable))
        {
            return equal;
        }

        var sum = Comparison.Equal(Linear.Of(variable), Linear.Of(terms.Select(term => (term, System.Numerics.BigInteger.One)), 0));
        var counted = counts.Equations(part, [call]).Where(equation => equation.Linear.Terms.Contains(variable));
        return counted.Append(sum).Distinct().Select(equation => new Formula([], [], [equation])).Concat(equal);
    }
}
