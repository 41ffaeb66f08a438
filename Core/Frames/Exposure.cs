using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Theories.Integers;

namespace Cslid.Core.Frames;

/// <summary>How hard <see cref="Exposure"/> looks.</summary>
internal enum Effort
{
    /// <summary>It follows the footprint from the roots of the antecedent's atoms.</summary>
    Roots,

    /// <summary>It also cuts calls at an unknown depth.</summary>
    Deep,

    /// <summary>The same, and the footprint's cells choose their places before its calls do.</summary>
    CellsFirst,
}

/// <summary>
/// Lists the ways in which a footprint may lie in an antecedent, by opening the antecedent until the footprint is a set of whole
/// atoms. Each way assumes what it needs. Whether together they cover every model is for the prover to say.
/// </summary>
internal sealed class Exposure(Framing framing, Effort effort)
{
    private const int SpareUnfoldings = 5;

    private readonly Gathering gathering = new(framing);

    /// <summary>Whether a way was given up for its length.</summary>
    public bool WasCut { get; private set; }

    /// <summary>The better ways come first.</summary>
    public IEnumerable<Way> Of(Formula antecedent) =>
        from footprint in framing.Footprints
        let open = footprint.Occurrences().Where(framing.Variables.IsLocal).Concat(framing.Witnesses)
        let start = new Way(antecedent, [], [.. open], SpareUnfoldings + footprint.Atoms.Length).Assuming(footprint)
        from way in Take(start, footprint.WithoutTrue().Atoms)
        select way;

    private IEnumerable<Way> Take(Way way, Atom[] wanted)
    {
        framing.Meter.Descend();
        WasCut |= way.Fuel < 0;
        if (way.Fuel < 0 || !framing.IsPossible(way.Whole))
        {
            return [];
        }

        if (wanted.Length == 0)
        {
            return [way];
        }

        var facts = framing.FactsOf(way.Whole);
        int Cost(Atom atom) =>
            AtRoot(way, facts, atom).Length > 0 ? (atom.IsCell ? 0 : 2)
            : atom.IsCell && effort == Effort.CellsFirst ? 1
            : HasRoot(way, atom) ? 3
            : atom.IsCell ? 5
            : 4;
        var next = Arrays.Range(0, wanted.Length).MinBy(at => Cost(wanted[at]));
        Atom[] others = [.. wanted[..next], .. wanted[(next + 1)..]];
        return wanted[next].IsCell ? Cell(way, facts, wanted[next], others) : Call(way, facts, wanted[next], others);
    }

    private bool HasRoot(Way way, Atom atom) => framing.Roots.Of(atom) is { } root && !way.Open.Contains(root);

    /// <summary>The atoms that begin where the wanted one does: a cell first, and then a call that is never empty there.</summary>
    private int[] AtRoot(Way way, Facts facts, Atom wanted)
    {
        var atoms = way.Left.Atoms;
        return framing.Roots.Of(wanted) is not { } root || facts.Leader(root).IsNil
            ? []
            : [
                .. from at in Arrays.Range(0, atoms.Length)
                where framing.Roots.Of(atoms[at]) is { } own && facts.Leader(own) == facts.Leader(root)
                orderby !atoms[at].IsCell, facts.PlaceOf(root).Atom != at
                select at,
            ];
    }

    private IEnumerable<Way> Cell(Way way, Facts facts, Atom cell, Atom[] others)
    {
        IEnumerable<Way> Among(Formula left, int first, int count) =>
            Arrays.Range(first, count)
                .Where(at => left.Atoms[at].IsLike(cell))
                .SelectMany(at => Take((way with { Left = left }).Matching(at, cell), others));
        var atoms = way.Left.Atoms;
        if (AtRoot(way, facts, cell) is [var first, ..])
        {
            // A call that turns out empty is one atom fewer, so it needs no fuel.
            Way Onward(Formula left) => way with { Left = left, Fuel = way.Fuel - (left.Atoms.Length < atoms.Length ? 0 : 1) };
            return atoms[first].IsCell
                ? Among(way.Left, first, 1)
                : framing.Unfolded(way.Left, first).SelectMany(left => Take(Onward(left), [cell, .. others]));
        }

        var deep =
            from at in Arrays.Range(0, effort == Effort.Roots ? 0 : atoms.Length)
            from cut in framing.Cut(way.Left, at)
            from left in framing.Unfolded(cut, at + 1)
            from found in Among(left, at + 1, left.Atoms.Length - atoms.Length)
            select found;
        return Among(way.Left, 0, atoms.Length).Concat(deep);
    }

    private IEnumerable<Way> Call(Way way, Facts facts, Atom call, Atom[] others)
    {
        IEnumerable<Way> Then(IEnumerable<Way> ways) => ways.SelectMany(next => Take(next, others));
        var (atoms, starts) = (way.Left.Atoms, AtRoot(way, facts, call));
        var isOpen = call.Terms.Any(way.Open.Contains);
        var repeats = Arrays.Range(0, atoms.Length).Keep(at => Agrees(way, facts, atoms[at], call));
        if (repeats.Length > 0 && (HasRoot(way, call) || !isOpen))
        {
            return Take(way.Matching(repeats[0], call), others);
        }

        // A call that the user wrote takes what it can, and one from a clause stops as soon as it may.
        var isWritten = framing.Footprints.Any(footprint => footprint.Atoms.Contains(call));
        var empty = HasRoot(way, call) ? Empty(way, facts, call) : null;
        var startsAtCell = starts is [var first, ..] && atoms[first].IsCell;
        var gathers = (isWritten || empty is null) && (!startsAtCell || (isWritten && !isOpen));
        var gathered = gathers ? gathering.Whole(way, facts, call, starts, others) : null;
        if ((gathered ?? (startsAtCell && isOpen ? null : empty)) is { } certain)
        {
            return Take(certain, others);
        }

        if (startsAtCell || (starts.Length > 0 && effort == Effort.Roots))
        {
            return Folds(way, call, others, body => startsAtCell ? -body.Atoms.Length : body.Atoms.Length);
        }

        var emptied = framing.Bodies(call).Where(body => !body.Atoms.Any(atom => atom.IsCell))
            .SelectMany(body => Fold(way, body, others));
        var deep = effort == Effort.Roots ? []
            : starts.Length > 0 ? Then(gathering.Prefixes(way, facts, call, starts, others))
            : Begun(way, call, others);
        return Then(repeats.Select(at => way.Matching(at, call))).Concat(deep).Concat(emptied);
    }

    /// <summary>The ways in which the call begins at some cell, or somewhere in the unfolding of a call.</summary>
    private IEnumerable<Way> Begun(Way way, Atom call, Atom[] others)
    {
        IEnumerable<Way> From(Formula left, int at)
        {
            var (start, begun) = (left.Atoms[at], way with { Left = left, Fuel = way.Fuel - 1 });
            var unknown = start.Args.Except(way.Left.Occurrences()).Where(framing.Variables.IsLocal);
            var loose = begun with { Open = way.Open.Union(unknown) };
            return Agrees(loose, framing.FactsOf(left), start, call) ? Take(begun.Matching(at, call), others)
                : framing.Roots.Of(start) is { } own && framing.Roots.Of(call) is { } root
                    ? Take(begun.Assuming(new([], [Literal.Equal(own, root), Literal.Distinct(root, TermId.Nil)])), [call, .. others])
                : [];
        }

        return Arrays.Range(0, way.Left.Atoms.Length).SelectMany(at =>
            way.Left.Atoms[at].IsCell ? From(way.Left, at) : framing.Cut(way.Left, at).SelectMany(cut => From(cut, at + 1)));
    }

    private IEnumerable<Way> Folds(Way way, Atom call, Atom[] others, Func<Formula, int> order) =>
        framing.Bodies(call).OrderBy(order).SelectMany(body => Fold(way, body, others));

    /// <summary>(Pred R). A clause with a cell uses one up, so only the others cost fuel.</summary>
    private IEnumerable<Way> Fold(Way way, Formula body, Atom[] others)
    {
        var cost = body.Atoms.Length > 0 && !body.Atoms.Any(atom => atom.IsCell) ? 1 : 0;
        return Take(Opened(way, body).Assuming(body) with { Fuel = way.Fuel - cost }, [.. body.Atoms, .. others]);
    }

    private Way Opened(Way way, Formula body) =>
        way with { Open = way.Open.Union(body.Occurrences().Where(framing.Variables.IsLocal).Except(way.Whole.Occurrences())) };

    /// <summary>The way on, if the call holds of the empty heap whatever the antecedent's values are.</summary>
    private Way? Empty(Way way, Facts facts, Atom call) =>
        (
            from body in framing.Bodies(call)
            where body.Atoms.Length == 0
            let opened = Opened(way, body)
            where body.Pure.All(literal => literal.IsEqual ? AreEqual(opened, facts, literal.A, literal.B) : facts.Entails(literal))
                && body.Comparisons.All(comparison => comparison.Linear.Terms.Any(opened.Open.Contains) || Follows(way, comparison))
            let next = opened.Assuming(body)
            where framing.IsPossible(next.Whole)
            select next
        ).FirstOrDefault();

    /// <summary>Whether the atom is the wanted one, for some values of the open variables.</summary>
    private bool Agrees(Way way, Facts facts, Atom atom, Atom wanted) =>
        atom.IsLike(wanted)
        && atom.Holes.Select(hole => hole.Symbol).SequenceEqual(wanted.Holes.Select(hole => hole.Symbol))
        && Way.Arguments(atom).Zip(Way.Arguments(wanted)).All(pair => AreEqual(way, facts, pair.Item1, pair.Item2));

    private bool AreEqual(Way way, Facts facts, TermId a, TermId b) =>
        way.Open.Contains(a)
        || way.Open.Contains(b)
        || facts.Leader(a) == facts.Leader(b)
        || (framing.IntegersIn(way.Whole).Contains(a) && Follows(way, Comparison.Equal(Linear.Of(a), Linear.Of(b))));

    private bool Follows(Way way, Comparison comparison) =>
        Solver.Entails(Sorts.Arithmetic(way.Left, framing.IntegersIn(way.Whole)), comparison, framing.Meter);
}
