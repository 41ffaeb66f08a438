namespace Cslid.Core.Kernel.Proofs;

/// <summary>The kernel's rules that divide the heap: (∗↦), and (∗) with (∃Amalg1) and (∃Amalg2).</summary>
internal static class StarRules
{
    /// <summary>(∗↦). The premise speaks of the heap without the cell, so it shrinks.</summary>
    public static Demand Match(Facts facts, Inference.Match match, Edge premise)
    {
        var cell = facts.Antecedent.Atoms[match.Cell].Head;

        // What the rest leaves unallocated stays so beside the cell only if it is not the cell's address.
        // A fresh value can be chosen again to avoid the cell: see TermId.IsFresh.
        bool HoldsBesideCell(Formula rest, Literal literal) =>
            !literal.IsUp
            || literal.A.IsFresh
            || facts.AreDistinct(literal.A, cell.Args[0])
            || Has(facts, rest, Literal.Distinct(literal.A, cell.Args[0]));
        Offer Beside(Formula rest) =>
            new(facts, rest.WithAtoms([cell, .. rest.Atoms]).WithPure(
                rest.Pure.Keep(literal => HoldsBesideCell(rest, literal))));
        return new([new(Premise(facts, Side.Of(match.Cell).Other, match.Rests, premise), true)], match.Rests.Convert(Beside));
    }

    /// <summary>(∗). A premise shrinks when the other side is known to have a cell.</summary>
    public static Demand Split(Facts facts, Inference.Split split, Edge[] premises)
    {
        var (first, offers) = (new Side(split.Atoms, true), new List<Offer>());
        foreach (var pair in split.Pairs)
        {
            var (one, other) = (split.Firsts[pair.First], split.Rests[pair.Rest]);
            facts.Context.Meter.Tick(1 + one.Size + other.Size);
            if (!CanAmalgamate(facts, first, one, other, pair.Links))
            {
                return "two bound variables cannot be amalgamated";
            }

            offers.Add(new(facts, SideBySide(one, other, pair.Links)));
        }

        Obligation Prove(Claim claim, Edge edge)
        {
            var (side, parts) = claim.IsFirst ? (first, split.Firsts) : (first.Other, split.Rests);
            return new(Premise(facts, side, claim.Parts.Convert(part => parts[part]), edge), facts.IsSmaller(side));
        }

        return Covers(split, 0, new bool[split.Rests.Length], facts.Context.Meter)
            ? new Demand(Arrays.Range(0, premises.Length).Convert(i => Prove(split.Claims[i], premises[i])), [.. offers])
            : "the premises do not cover every subset of the disjuncts";
    }

    /// <summary>
    /// Two fresh variables can take one value (∃Amalg1). An existential can lend its value to a fresh variable of the other
    /// part (∃Amalg2) if that value is as unrelated to the other heap as a fresh one, for swapping the two changes nothing there.
    /// Both choose a value again, as <see cref="TermId.IsFresh"/> allows.
    /// </summary>
    public static bool CanAmalgamate(Facts facts, Side first, Formula one, Formula other, Link[] links) =>
        links.All(link => (link.InFirst.IsFresh, link.InRest.IsFresh) switch
        {
            (true, true) => true,
            (false, true) => IsUnrelatedToBorrower(facts, first, one, other, link.InFirst, links.Convert(l => l.InFirst)),
            (true, false) => IsUnrelatedToBorrower(facts, first.Other, other, one, link.InRest, links.Convert(l => l.InRest)),
            _ => false,
        });

    /// <summary>
    /// The lender allocates the value, so it is neither nil nor an address of the borrower's heap. It must also differ from
    /// each term that the borrower sees and from the other lent values, and be in no field that the borrower reads.
    /// </summary>
    private static bool IsUnrelatedToBorrower(Facts facts, Side home, Formula lender, Formula borrower, TermId lent, TermId[] linked)
    {
        var borrowed = facts.AtomsOf(home.Other);
        var seen = borrower.Occurrences().Concat(borrowed.SelectMany(atom => atom.Args));
        var mayBeTheLentCell = seen.Where(term => term.IsFree && !facts.IsOutside(home, term));
        var alsoLent = linked.Where(term => term != lent && term.IsExistential);
        facts.Context.Meter.Tick(1 + facts.Antecedent.Size + borrower.Size + linked.Length);
        return Has(facts, lender, Literal.Down(lent))
            && mayBeTheLentCell.Concat(alsoLent).All(term => Has(facts, lender, Literal.Distinct(lent, term)))
            && facts.Context.HasNamedLeaves(borrowed, borrower);
    }

    /// <summary>
    /// The separating conjunction of two parts, whose bound variables stay apart unless they are linked. A linked pair is an
    /// existential if either of the two is. A ↑ speaks of the whole heap, so it survives only if both parts have it.
    /// By <see cref="TermId.IsFresh"/>, the fresh values of each part can avoid the other's heap and values.
    /// </summary>
    private static Formula SideBySide(Formula first, Formula rest, Link[] links)
    {
        var unused = links.Aggregate(first.BoundCount, (count, link) => Math.Max(count, link.InFirst.BoundIndex + 1));
        TermId Joint(Link link) => link.InRest.IsExistential ? link.InRest.Shifted(unused) : link.InFirst;
        var inFirst = links.Length == 0 ? null : links.ToDictionary(link => link.InFirst, Joint);
        var inRest = links.Length == 0 ? null : links.ToDictionary(link => link.InRest, Joint);
        var left = inFirst is null ? first : first.Map(term => inFirst.GetValueOrDefault(term, term));
        var right = !rest.HasBound
            ? rest
            : rest.Map(term => inRest?.TryGetValue(term, out var joint) == true ? joint : term.Shifted(unused));
        var both = left.Star(right);
        return both.Pure.Any(literal => literal.IsUp)
            ? both.WithPure(
                both.Pure.Keep(literal => !literal.IsUp).Then(left.Pure.Keep(literal => literal.IsUp && right.Has(literal))))
            : both;
    }

    /// <summary>
    /// Splits on which part holds in each claim about the rest. Each branch must leave a claim about the first side
    /// whose every part pairs with one that holds. This is the paper's condition on all subsets, without listing them.
    /// </summary>
    private static bool Covers(Inference.Split split, int from, bool[] holds, Meter meter)
    {
        meter.Descend();
        meter.Scan(split.Firsts.Length + holds.Length + split.Pairs.Length + split.Claims.Total(claim => 1 + claim.Parts.Length));
        var isCompleted = new bool[split.Firsts.Length];
        Array.ForEach(split.Pairs, pair => isCompleted[pair.First] |= holds[pair.Rest]);
        bool IsUndecided(Claim claim) => !claim.IsFirst && !claim.Parts.Any(part => holds[part]);
        return split.Claims.Any(claim => claim.IsFirst && claim.Parts.All(part => isCompleted[part]))
            || (
                Array.FindIndex(split.Claims, from, IsUndecided) is >= 0 and var next
                && split.Claims[next].Parts.All(part => Covers(split, next + 1, holds.With(part, true), meter))
            );
    }

    private static bool Has(Facts facts, Formula formula, Literal literal)
    {
        facts.Context.Meter.Scan(Math.Min(formula.Pure.Length, 64));
        return formula.Has(literal);
    }

    private static Sequent Premise(Facts facts, Side side, Formula[] parts, Edge edge)
    {
        facts.Context.Meter.Scan(parts.Total(part => part.Size));
        var wanted = parts.Gather(part => part.Occurrences()).Then(edge.Renaming.Images.Convert(image => image ?? TermId.Nil));
        return new(facts.Restrict(side, wanted), parts);
    }
}
