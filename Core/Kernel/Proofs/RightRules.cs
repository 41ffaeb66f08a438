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

            var folding = new Folding(known, known.Led(start));
            foreach (var move in moves)
            {
                facts.Context.Meter.Tick();
                if (Apply(known, folding, move, obligations) is not { } next)
                {
                    return $"a disjunct does not allow its {move.GetType().Name} move";
                }

                folding = next;
            }

            offers.Add(new(known, folding.ToFormula()));
        }

        return new([.. obligations], [.. offers]);
    }

    /// <summary>
    /// Whether the variable's value could be the value of a fresh variable in the formula: it is unallocated, unequal to nil
    /// and to the other free terms, and by the leaves lemma in no field that the formula reads. Then the swap of
    /// <see cref="TermId.IsFresh"/> changes nothing that the formula sees.
    /// </summary>
    public static bool IsUnrelated(Facts facts, Formula formula, TermId variable) =>
        facts.IsOutside(Side.Whole, variable)
        && formula
            .Occurrences()
            .Concat(facts.Antecedent.Atoms.SelectMany(atom => atom.Args))
            .Append(TermId.Nil)
            .All(term => term.IsBound || facts.AreDistinct(term, variable))
        && facts.Context.HasNamedLeaves(facts.Antecedent.Atoms, formula);

    private static Folding? Apply(Facts facts, Folding folding, Move move, List<Obligation> obligations) =>
        move switch
        {
            Move.Fold fold => Fold(facts, folding, fold.Whole.Map(facts.Leader), fold),
            Move.EmptyWand(var call) => folding.Add(call.WithHoles([call]).Map(facts.Leader)),
            Move.Plug plug => Plug(facts, folding, plug.Outer.Map(facts.Leader), plug.Inner.Map(facts.Leader)),
            Move.Name(var fresh, var variable) when folding.ToFormula() is var formula && IsUnrelated(facts, formula, variable) =>
                new(facts, formula.Map(term => term == fresh ? facts.Leader(variable) : term)),
            Move.Rewrite rewrite => Rewrite(facts, folding, rewrite, obligations),
            _ => null,
        };

    private static Folding? Fold(Facts facts, Folding folding, Atom whole, Move.Fold fold)
    {
        var body = facts.Context.Signature[whole.Symbol].Clauses[fold.Clause].Instance(whole.Args, fold.Locals.Convert(facts.Leader));
        return folding.Remove(body.WithAtoms(Signature.Distribute(body.Atoms, whole.Holes, fold.Homes)))?.Add(whole);
    }

    private static Folding? Plug(Facts facts, Folding folding, Atom outer, Atom inner) =>
        Multisets.Without(outer.Holes, [inner.Head], facts.Context.Meter) is { } open
            ? folding.Remove(new([outer, inner], []))?.Add(outer.WithHoles([.. open, .. inner.Holes]))
            : null;

    /// <summary>The lemma is used on part of the heap, which is strictly smaller when another atom has a cell.</summary>
    private static Folding? Rewrite(Facts facts, Folding folding, Move.Rewrite rewrite, List<Obligation> obligations)
    {
        var (lemma, instance) = rewrite;
        var used = lemma.Right[0].HasBound ? folding.ToFormula().BoundCount : 0;
        var unused = instance.Aggregate(used, (count, term) => term.IsBound ? Math.Max(count, term.BoundIndex + 1) : count);
        TermId Map(TermId term) => term.IsBound ? term.Shifted(unused) : facts.Leader(instance[term.Code]);
        var rest = folding.Remove(lemma.Left.Map(Map));
        obligations.Add(new(lemma, rest is { HasCell: true }));
        return rest?.Add(lemma.Right[0].Map(Map));
    }
}
