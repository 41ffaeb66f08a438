using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Metering;
using Cslid.Core.Rules;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>The kernel's rules that divide the heap: (∗↦), and (∗) with (∃Amalg1) and (∃Amalg2).</summary>
internal static class StarRules
{
    /// <summary>(∗↦). The premise speaks of the heap without the cell, so it shrinks.</summary>
    public static Demand Match(Facts facts, Node node, Inference.Match match)
    {
        var cell = node.Goal.Left.Atoms[match.Cell].Head;
        if (!cell.IsCell || node.Premises is not [var premise])
        {
            return "it needs a cell and one premise";
        }

        // What the rest leaves unallocated stays so beside the cell only if it is not the cell's address.
        Formula Beside(Formula rest) =>
            new(
                [cell, .. rest.Atoms],
                Array.FindAll(rest.Pure, literal =>
                    literal.Relation != Relation.Up
                    || Terms.IsFresh(literal.A)
                    || facts.AreDistinct(literal.A, cell.Args[0])
                    || rest.Pure.Contains(Literal.Distinct(literal.A, cell.Args[0]))
                )
            );
        return Array.TrueForAll(match.Rests, rest => GivesDisjunct(facts, Beside(rest), node.Goal))
            ? Demand.Of([new Obligation(Premise(facts, new(match.Cell, false), match.Rests, premise), true)])
            : "the cell and a disjunct of the premise do not give one of the conclusion";
    }

    /// <summary>(∗). A premise shrinks when the other side is known to have a cell.</summary>
    public static Demand Split(Facts facts, Node node, Inference.Split split)
    {
        if (split.Claims.Length != node.Premises.Length || (uint)split.Atom >= node.Goal.Left.Atoms.Length)
        {
            return "it needs an atom, and a premise for each claim";
        }

        foreach (var pair in split.Pairs)
        {
            var (first, rest) = (split.Firsts[pair.First], split.Rests[pair.Rest]);
            if (!CanAmalgamate(facts, split.Atom, first, rest, pair.Links))
            {
                return "two bound variables cannot be amalgamated";
            }

            if (!GivesDisjunct(facts, Join(first, rest, pair.Links), node.Goal))
            {
                return "two parts do not give a disjunct of the conclusion";
            }
        }

        return !Covers(split, 0, [], facts.Context.Meter)
            ? "the premises do not cover every subset of the disjuncts"
            : Demand.Of(
                split.Claims.Select(
                    (claim, i) =>
                    {
                        var side = new Side(split.Atom, claim.IsFirst);
                        var parts = Array.ConvertAll(claim.Parts, part => (claim.IsFirst ? split.Firsts : split.Rests)[part]);
                        return new Obligation(
                            Premise(facts, side, parts, node.Premises[i]),
                            Array.Exists(facts.AtomsOf(side.Other), facts.Context.Table.IsNeverEmpty)
                        );
                    }
                )
            );
    }

    /// <summary>
    /// Two fresh variables can take one value (∃Amalg1). An existential can lend its value to a fresh variable of the other
    /// part (∃Amalg2) if that value is as unrelated to the other heap as a fresh one, for swapping the two changes nothing there.
    /// </summary>
    public static bool CanAmalgamate(Facts facts, int atom, Formula first, Formula rest, (int InFirst, int InRest)[] links)
    {
        bool Lends(Side home, Formula owner, Formula other, int variable, IEnumerable<int> linked) =>
            owner.Pure.Contains(Literal.Down(variable))
            && other
                .Occurrences()
                .Concat(facts.AtomsOf(home.Other).SelectMany(a => a.Args))
                .Where(term => term > 0 && !facts.IsOutside(home, term))
                .Concat(linked.Where(term => term != variable && Terms.IsExistential(term)))
                .All(term => owner.Pure.Contains(Literal.Distinct(variable, term)))
            && facts.Context.HasNamedLeaves(facts.AtomsOf(home.Other), other);

        var (inFirst, inRest) = (Array.ConvertAll(links, link => link.InFirst), Array.ConvertAll(links, link => link.InRest));
        return links.Length == 0
            || (
                inFirst.Distinct().Count() == links.Length
                && inRest.Distinct().Count() == links.Length
                && Array.TrueForAll(links, link => (Terms.IsFresh(link.InFirst), Terms.IsFresh(link.InRest)) switch
                    {
                        (true, true) => true,
                        (false, true) => link.InFirst < 0 && Lends(new(atom, true), first, rest, link.InFirst, inFirst),
                        (true, false) => link.InRest < 0 && Lends(new(atom, false), rest, first, link.InRest, inRest),
                        _ => false,
                    })
            );
    }

    /// <summary>The two parts side by side. A ↑ survives only if both have it, since it speaks of the whole heap.</summary>
    private static Formula Join(Formula first, Formula rest, (int InFirst, int InRest)[] links)
    {
        var beyond = Terms.IndexBeyond(links.Aggregate(first.Lowest, (lowest, link) => Math.Min(lowest, link.InFirst)));
        int Joint((int InFirst, int InRest) link) =>
            Terms.IsExistential(link.InRest) ? Terms.Shift(link.InRest, beyond) : link.InFirst;
        var left =
            links.Length == 0
                ? first
                : first.Map(t => Array.FindIndex(links, l => l.InFirst == t) is >= 0 and var i ? Joint(links[i]) : t);
        var right =
            rest.Lowest == 0
                ? rest
                : rest.Map(t =>
                    Array.FindIndex(links, l => l.InRest == t) is >= 0 and var i ? Joint(links[i]) : Terms.Shift(t, beyond)
                );
        var both = left.Star(right);
        return new(
            both.Atoms,
            Array.FindAll(both.Pure, l => l.Relation != Relation.Up || (left.Pure.Contains(l) && right.Pure.Contains(l)))
        );
    }

    /// <summary>
    /// Splits on which part holds in each claim about the rest. Each branch must leave a claim about the first atom
    /// whose every part pairs with one that holds. This is the paper's condition on all subsets, without listing them.
    /// </summary>
    private static bool Covers(Inference.Split split, int from, int[] holding, Meter meter)
    {
        meter.Descend();
        bool Completes(int first) => Array.Exists(split.Pairs, pair => pair.First == first && holding.Contains(pair.Rest));
        return Array.Exists(split.Claims, claim => claim.IsFirst && Array.TrueForAll(claim.Parts, Completes))
            || (
                Array.FindIndex(split.Claims, from, claim => !claim.IsFirst && !claim.Parts.Intersect(holding).Any())
                    is >= 0
                        and var next
                && Array.TrueForAll(split.Claims[next].Parts, part => Covers(split, next + 1, [.. holding, part], meter))
            );
    }

    private static bool GivesDisjunct(Facts facts, Formula formula, Sequent goal) =>
        WellFormed.Disjunct(facts.Context.Signature, formula)
        && Array.Exists(goal.Right, disjunct => Implication.Holds(facts, formula, disjunct));

    private static Sequent Premise(Facts facts, Side side, Formula[] parts, Edge edge) =>
        new(facts.Restrict(side, parts.SelectMany(part => part.Occurrences()).Concat(edge.Renaming)), parts);
}
