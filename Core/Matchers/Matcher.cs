using Cslid.Core.Common;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel.Proofs;

namespace Cslid.Core.Matchers;

/// <summary>
/// Associative-commutative matching of one disjunct with another, by backtracking with a trail. It finds the <see cref="Matching"/>
/// that the kernel's <see cref="Implication"/> checks.
/// </summary>
internal sealed class Matcher
{
    private readonly Facts facts;
    private readonly Formula given;
    private readonly Formula wanted;

    // The term of `given` that stands for each bound variable of `wanted`, and the order in which they were chosen.
    private readonly TermId?[] images;
    private readonly Stack<TermId> trail = [];
    private readonly bool[] isUsed;

    // How often no atom was without a choice.
    private int idlePasses;

    private Matcher(Facts facts, Formula given, Formula wanted)
    {
        (this.facts, this.given, this.wanted) = (facts, given, wanted);
        (images, isUsed) = (new TermId?[(2 * wanted.BoundCount) + 1], new bool[given.Atoms.Length]);
    }

    // A certificate is matched with no search, and so under the default limits.
    private SearchLimits Limits => (facts.Context as SearchContext)?.Limits ?? SearchLimits.Default;

    public static bool Gives(Facts facts, Formula given, Formula wanted) => Images(facts, given, wanted) is not null;

    /// <summary>The first of the disjuncts that the formula gives.</summary>
    public static Matching? Find(Facts facts, Formula given, Formula[] disjuncts)
    {
        for (var i = 0; i < disjuncts.Length; i++)
        {
            if (Images(facts, given, disjuncts[i]) is { } images)
            {
                return new(i, images);
            }
        }

        return null;
    }

    private static (TermId, TermId)[]? Images(Facts facts, Formula given, Formula wanted)
    {
        facts.Context.Meter.Scan(1);
        if (!wanted.HasTrue && (given.Shape != wanted.Shape || given.Atoms.Length != wanted.Atoms.Length))
        {
            return null;
        }

        if (given.Equals(wanted))
        {
            return [];
        }

        given = given.WithoutRenamings();
        facts = facts.Assuming(given);
        if (facts.IsContradictory)
        {
            return [];
        }

        var matcher = new Matcher(facts, facts.Led(given), facts.Led(wanted.WithoutTrue().WithoutRenamings()));
        return matcher.Match()
            ? [.. matcher.trail.Reverse().Select(variable => (variable, matcher.Image(variable) ?? variable))]
            : null;
    }

    private bool Match()
    {
        var (open, unused) = (new List<Atom>(), new AtomMultimap<int>());
        for (var i = given.Atoms.Length - 1; i >= 0; i--)
        {
            unused.Put(given.Atoms[i].WithHolesInOrder(), i);
        }

        facts.Context.Meter.Scan(4 * isUsed.Length);
        foreach (var atom in wanted.Atoms)
        {
            if (atom.HasBound)
            {
                open.Add(atom);
            }
            else if (unused.Take(atom.WithHolesInOrder(), _ => true) is { } at)
            {
                isUsed[at] = true;
            }
            else
            {
                return false;
            }
        }

        return MatchOpen(open);
    }

    private bool MatchOpen(List<Atom> open)
    {
        if (open.Count <= Limits.FewOpenAtoms || idlePasses == Limits.MostIdlePasses)
        {
            return MatchSome(open);
        }

        var used = new List<int>();
        var succeeded = Attempt(() => MatchForced([.. open], used) is { } rest && MatchSome(rest));
        used.ForEach(target => isUsed[target] = succeeded);
        return succeeded;
    }

    /// <summary>Matches each atom that fits only one target, and gives the others. Nothing, if one fits none.</summary>
    private List<Atom>? MatchForced(Atom[] open, List<int> used)
    {
        var (targets, sharing) = (Forest.Mentions(given.Atoms, facts.Context.Meter), Forest.Mentions(open, facts.Context.Meter));
        var isMatched = new bool[open.Length];
        for (var pending = new Queue<int>(Arrays.Range(0, open.Length)); pending.TryDequeue(out var next);)
        {
            facts.Context.Meter.Tick();
            var atom = open[next];
            switch (isMatched[next] || !atom.IsBare ? null : Candidates(atom, targets))
            {
                case []:
                    return null;
                case [var target]:
                    var unbound = atom.Args.Keep(term => Image(term) is null);
                    used.Add(target);
                    (isUsed[target], isMatched[next]) = (true, true);
                    if (!Unify(atom, given.Atoms[target]))
                    {
                        return null;
                    }

                    Array.ForEach(unbound, variable => sharing[variable].ForEach(pending.Enqueue));
                    break;
            }
        }

        idlePasses += used.Count == 0 ? 1 : 0;
        return [.. open.Where((_, i) => !isMatched[i])];
    }

    /// <summary>Up to two unused targets that agree with the atom's known terms, or nothing if none is known but nil.</summary>
    private int[]? Candidates(Atom atom, Dictionary<TermId, List<int>> targets)
    {
        bool Fits(int at)
        {
            facts.Context.Meter.Scan(atom.Args.Length);
            var target = given.Atoms[at];
            return !isUsed[at]
                && target.IsBare
                && target.IsLike(atom)
                && !atom.Args.Where((term, i) => Image(term) is { } image && image != target.Args[i]).Any();
        }

        var known = atom.Args.Select(Image).OfType<TermId>().Where(term => !term.IsNil);
        var fewest = known.Select(term => targets.GetValueOrDefault(term, [])).MinBy(near => near.Count);
        return fewest?.Where(Fits).Distinct().Take(2).ToArray();
    }

    private bool MatchSome(List<Atom> open)
    {
        facts.Context.Meter.Descend();
        if (open.Count == 0)
        {
            return MatchLiterals();
        }

        facts.Context.Meter.Scan(open.Count + isUsed.Length);
        var atom = open.MaxBy(candidate => candidate.Terms.Count(term => Image(term) is not null)) ?? open[0];
        var rest = open.ToList();
        rest.Remove(atom);
        for (var i = 0; i < isUsed.Length; i++)
        {
            var target = given.Atoms[i];
            if (!isUsed[i] && target.Shape == atom.Shape && target.Holes.Length == atom.Holes.Length)
            {
                isUsed[i] = true;
                if (Attempt(() => Unify(atom, target) && MatchHoles(atom.Holes, target.Holes, rest)))
                {
                    return true;
                }

                isUsed[i] = false;
            }
        }

        return false;
    }

    /// <summary>Equal holes are as good as each other, so only the first of them is tried.</summary>
    private bool MatchHoles(Atom[] holes, Atom[] targets, List<Atom> rest) =>
        holes.Length == 0
            ? MatchOpen(rest)
            : Arrays.Range(0, targets.Length).Any(i =>
                Array.IndexOf(targets, targets[i]) == i
                && Attempt(() =>
                    Unify(holes[0], targets[i]) && MatchHoles(holes[1..], [.. targets[..i], .. targets[(i + 1)..]], rest)
                )
            );

    private bool MatchLiterals()
    {
        foreach (var literal in wanted.Pure)
        {
            if (literal.IsDown && Image(literal.A) is null)
            {
                return given
                    .Occurrences()
                    .Concat(facts.Antecedent.Occurrences().Select(facts.Leader))
                    .Distinct()
                    .Any(term =>
                        Implication.Entails(facts, given, Literal.Down(term)) && Attempt(() => Bind(literal.A, term) && MatchOpen([]))
                    );
            }
        }

        return MatchComparisons() && wanted.Pure.All(literal =>
            Image(literal.A) is { } a && Image(literal.B) is { } b
                ? Implication.Entails(facts, given, new Literal(literal.Relation, a, b))
                : Implication.HoldsOfNewValue(literal));
    }

    /// <summary>
    /// A variable that is only in comparisons stands for itself, as it does when the disjunct is repeated, or else for a variable of
    /// the given formula's comparisons.
    /// </summary>
    private bool MatchComparisons(int from = 0)
    {
        for (var i = from; i < wanted.Comparisons.Length; i++)
        {
            var comparison = wanted.Comparisons[i];
            if (comparison.Linear.Terms.Keep(term => Image(term) is null) is [var open, ..])
            {
                return given.Comparisons.SelectMany(other => other.Linear.Terms).Prepend(open).Distinct()
                    .Any(term => Attempt(() => Bind(open, term) && MatchComparisons(i)));
            }

            if (!Implication.Entails(facts, given, comparison.Map(term => Image(term) ?? term)))
            {
                return false;
            }
        }

        return true;
    }

    private bool Attempt(Func<bool> choice)
    {
        facts.Context.Meter.Descend();
        var mark = trail.Count;
        var succeeded = choice();
        while (!succeeded && trail.Count > mark)
        {
            images[-trail.Pop().Code] = null;
        }

        return succeeded;
    }

    private bool Unify(Atom atom, Atom target)
    {
        var matches = atom.IsLike(target);
        for (var i = 0; matches && i < atom.Args.Length; i++)
        {
            matches = Image(atom.Args[i]) is { } image ? image == target.Args[i] : Bind(atom.Args[i], target.Args[i]);
        }

        return matches;
    }

    /// <summary>An existential may be any term. A fresh variable must be a fresh variable that no other one has taken.</summary>
    private bool Bind(TermId variable, TermId term)
    {
        if (variable.IsFresh && (!term.IsFresh || trail.Any(other => other.IsFresh && Image(other) == term)))
        {
            return false;
        }

        images[-variable.Code] = term;
        trail.Push(variable);
        return true;
    }

    private TermId? Image(TermId term) => term.IsBound ? images[-term.Code] : term;
}
