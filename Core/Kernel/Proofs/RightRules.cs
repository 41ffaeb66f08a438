using Cslid.Core.Kernel.Definitions;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The kernel's rules that work on one disjunct. Each move turns a formula into one that it implies on the same heap.
/// A wand holds of the partial unfoldings of its head whose open calls are its holes, so folding needs no derived clause.
/// </summary>
internal static class RightRules
{
    public static Demand Refine(Facts facts, Sequent goal, Inference.Refine refine)
    {
        List<Obligation> obligations = [new(goal.WithRight(refine.Disjuncts.Convert(refined => refined.Formula)), false)];
        List<Offer> offers = [];
        foreach (var (start, moves) in refine.Disjuncts)
        {
            // A disjunct that contradicts the antecedent holds of no model that matters.
            var known = facts.Assuming(start);
            if (known.IsContradictory)
            {
                continue;
            }

            var formula = known.Led(start);
            foreach (var move in moves)
            {
                facts.Context.Meter.Tick(1 + (formula.Size / 16));
                if (Apply(known, formula, move, obligations) is not { } next)
                {
                    return $"a disjunct does not allow its {move.GetType().Name} move";
                }

                formula = next;
            }

            offers.Add(new(known, formula));
        }

        return new([.. obligations], [.. offers]);
    }

    /// <summary>
    /// Whether the variable's value could be the value of a fresh variable in the formula: it is unallocated, unequal to nil
    /// and to the other free terms, and by the leaves lemma in no field that the formula reads.
    /// </summary>
    public static bool IsUnrelated(Facts facts, Formula formula, TermId variable) =>
        facts.IsOutside(Side.Whole, variable)
        && formula
            .Occurrences()
            .Concat(facts.Antecedent.Atoms.SelectMany(atom => atom.Args))
            .Append(TermId.Nil)
            .All(term => term.IsBound || facts.AreDistinct(term, variable))
        && facts.Context.HasNamedLeaves(facts.Antecedent.Atoms, formula);

    private static Formula? Apply(Facts facts, Formula formula, Move move, List<Obligation> obligations) =>
        move switch
        {
            Move.Fold fold => Fold(facts, formula, fold.Whole.Map(facts.Leader), fold),
            Move.EmptyWand(var call) => formula.Star(call.WithHoles([call]).Map(facts.Leader)),
            Move.Plug plug => Plug(facts, formula, plug.Outer.Map(facts.Leader), plug.Inner.Map(facts.Leader)),
            Move.Name(var fresh, var variable) when IsUnrelated(facts, formula, variable) => formula.Map(term =>
                term == fresh ? facts.Leader(variable) : term
            ),
            Move.Rewrite rewrite => Rewrite(facts, formula, rewrite, obligations),
            _ => null,
        };

    private static Formula? Fold(Facts facts, Formula formula, Atom whole, Move.Fold fold)
    {
        var body = facts.Context.Signature[whole.Symbol].Clauses[fold.Clause].Instance(whole.Args, fold.Locals.Convert(facts.Leader));
        return Remove(facts, formula, body.WithAtoms(Signature.Distribute(body.Atoms, whole.Holes, fold.Homes)))?.Star(whole);
    }

    private static Formula? Plug(Facts facts, Formula formula, Atom outer, Atom inner) =>
        Multisets.Without(outer.Holes, [inner.Head], facts.Context.Meter) is { } open
            ? Remove(facts, formula, new([outer, inner], []))?.Star(outer.WithHoles([.. open, .. inner.Holes]))
            : null;

    /// <summary>The lemma is used on part of the heap, which is strictly smaller when another atom has a cell.</summary>
    private static Formula? Rewrite(Facts facts, Formula formula, Move.Rewrite rewrite, List<Obligation> obligations)
    {
        var (lemma, instance) = rewrite;
        var unused = instance.Aggregate(formula.BoundCount, (count, term) => term.IsBound ? Math.Max(count, term.BoundIndex + 1) : count);
        TermId Map(TermId term) => term.IsBound ? term.Shifted(unused) : facts.Leader(instance[term.Code]);
        var rest = Remove(facts, formula, lemma.Left.Map(Map));
        obligations.Add(new(lemma, rest is not null && Array.Exists(rest.Atoms, facts.Context.Table.IsNeverEmpty)));
        return rest?.Star(lemma.Right[0].Map(Map));
    }

    /// <summary>Takes the part's atoms out, if they are there and its literals hold.</summary>
    private static Formula? Remove(Facts facts, Formula formula, Formula part) =>
        Multisets.Without(formula.Atoms, part.Atoms, facts.Context.Meter) is { } rest
        && Array.TrueForAll(part.Pure, literal => Implication.Entails(facts, formula, literal))
        && Array.TrueForAll(part.Comparisons, comparison => Implication.Entails(facts, formula, comparison))
            ? formula.WithAtoms(rest)
            : null;
}
