using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Rules;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// Decides whether one disjunct gives another on every model of an antecedent, by matching their atoms.
/// This bundles (∃R), (∧R), (∧Elim), (=R), (↓R) and (⇑R), none of which looks below an atom.
/// </summary>
internal sealed class Implication
{
    private readonly Facts facts;
    private readonly Formula given;
    private readonly Formula wanted;

    // The term of `given` that stands for each bound variable of `wanted`, and the order in which they were chosen.
    private readonly int[] images;
    private readonly Stack<int> trail = [];
    private readonly bool[] isUsed;

    private Implication(Facts facts, Formula given, Formula wanted)
    {
        (this.facts, this.given, this.wanted) = (facts, given, wanted);
        (images, isUsed) = (Terms.Blank(-wanted.Lowest), new bool[given.Atoms.Length]);
    }

    public static bool Holds(Facts facts, Formula given, Formula wanted)
    {
        if (given.Shape != wanted.Shape || given.Atoms.Length != wanted.Atoms.Length)
        {
            return false;
        }

        if (given.Equals(wanted))
        {
            return true;
        }

        given = given.WithoutRenamings();
        facts = Assuming(facts, given);
        return facts.IsContradictory || new Implication(facts, Led(facts, given), Led(facts, wanted.WithoutRenamings())).Match();
    }

    /// <summary>The facts together with the disjunct's equalities on free terms.</summary>
    public static Facts Assuming(Facts facts, Formula given) =>
        Array.FindAll(given.Pure, l => l.Relation == Relation.Equal && !l.HasBound && !facts.Entails(l))
            is { Length: > 0 } equalities
            ? new(facts.Context, facts.Antecedent.And(equalities))
            : facts;

    /// <summary>The formula with each term replaced by its leader.</summary>
    public static Formula Led(Facts facts, Formula formula) => facts.HasEqualities ? formula.Map(facts.Leader) : formula;

    /// <summary>Whether a literal on the terms of a disjunct follows from it and the facts. All terms are leaders.</summary>
    public static bool Entails(Facts facts, Formula given, Literal literal) =>
        Array.IndexOf(given.Pure, literal) >= 0 || Follows(facts, given, literal);

    /// <summary>The same, without reading the literal itself off the disjunct.</summary>
    public static bool Follows(Facts facts, Formula given, Literal literal)
    {
        var (relation, a, b) = literal;
        facts.Context.Meter.Scan(given.Atoms.Length + given.Pure.Length + facts.Antecedent.Atoms.Length);
        bool Apart(int x, int y) =>
            (x != y && Terms.IsFresh(x) && !Terms.IsExistential(y))
            || (Entails(facts, given, Literal.Up(x)) && Entails(facts, given, Literal.Down(y)));
        return (!literal.HasBound && facts.Entails(literal))
            || relation switch
            {
                Relation.Equal => a == b,
                Relation.Distinct => Apart(a, b) || Apart(b, a),
                Relation.Down => Array.Exists(given.Atoms, atom => facts.Context.Table.Allocates(atom, a)),
                _ => Terms.IsFresh(a),
            };
    }

    private bool Match()
    {
        // Both lists tend to be in one order, so each search starts where the last one ended.
        var (open, at) = (new List<Atom>(), 0);
        foreach (var atom in wanted.Atoms)
        {
            if (atom.Lowest < 0)
            {
                open.Add(atom);
                continue;
            }

            facts.Context.Meter.Scan(isUsed.Length);
            for (var tries = 0; isUsed[at] || !atom.EqualsUpToHoleOrder(given.Atoms[at]); at = (at + 1) % isUsed.Length)
            {
                if (++tries > isUsed.Length)
                {
                    return false;
                }
            }

            isUsed[at] = true;
        }

        return MatchOpen(open);
    }

    private bool MatchOpen(List<Atom> open)
    {
        facts.Context.Meter.Descend();
        if (open.Count == 0)
        {
            return MatchLiterals();
        }

        var atom = open.MaxBy(candidate => candidate.Terms.Count(term => Image(term) != Terms.Unset)) ?? open[0];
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

    private bool MatchHoles(Atom[] holes, Atom[] targets, List<Atom> rest) =>
        holes.Length == 0
            ? MatchOpen(rest)
            : Array.Exists(Terms.Range(0, targets.Length), i =>
                Attempt(() =>
                    Unify(holes[0], targets[i]) && MatchHoles(holes[1..], [.. targets[..i], .. targets[(i + 1)..]], rest)
                )
            );

    private bool MatchLiterals()
    {
        foreach (var literal in wanted.Pure)
        {
            if (literal.Relation == Relation.Down && Image(literal.A) == Terms.Unset)
            {
                return given
                    .Occurrences()
                    .Concat(facts.Antecedent.Occurrences().Select(facts.Leader))
                    .Distinct()
                    .Any(term =>
                        Entails(facts, given, Literal.Down(term)) && Attempt(() => Bind(literal.A, term) && MatchOpen([]))
                    );
            }
        }

        // A variable that is still unmatched takes a new value, which is unequal to all others and unallocated.
        return Array.TrueForAll(wanted.Pure, literal =>
            Image(literal.A) == Terms.Unset || Image(literal.B) == Terms.Unset
                ? literal.Relation == Relation.Up || literal.A == literal.B == (literal.Relation == Relation.Equal)
                : Entails(facts, given, literal.Map(Image))
        );
    }

    private bool Attempt(Func<bool> choice)
    {
        facts.Context.Meter.Descend();
        var mark = trail.Count;
        var succeeded = choice();
        while (!succeeded && trail.Count > mark)
        {
            images[-trail.Pop()] = Terms.Unset;
        }

        return succeeded;
    }

    private bool Unify(Atom atom, Atom target)
    {
        var matches = atom.IsLike(target);
        for (var i = 0; matches && i < atom.Args.Length; i++)
        {
            matches =
                Image(atom.Args[i]) == Terms.Unset ? Bind(atom.Args[i], target.Args[i]) : Image(atom.Args[i]) == target.Args[i];
        }

        return matches;
    }

    /// <summary>An existential may be any term. A fresh variable must be a fresh variable that no other one has taken.</summary>
    private bool Bind(int variable, int term)
    {
        if (Terms.IsFresh(variable) && (!Terms.IsFresh(term) || trail.Any(other => Terms.IsFresh(other) && Image(other) == term)))
        {
            return false;
        }

        images[-variable] = term;
        trail.Push(variable);
        return true;
    }

    private int Image(int term) => term < 0 ? images[-term] : term;
}
