using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Formulas;

namespace Cslid.Core.Kernel.Proofs;

/// <summary>
/// The kernel's rules that work on one disjunct. Each move turns a formula into one that it implies on the same heap.
/// A wand holds of the partial unfoldings of its head whose open calls are its holes, so folding needs no derived clause.
/// </summary>
internal static class RightRules
{
    public static Demand Refine(Facts facts, Sequent goal, Inference.Refine refine)
    {
        List<Obligation> obligations =
        [
            new(goal.WithRight(Array.ConvertAll(refine.Disjuncts, refined => refined.Formula)), false),
        ];
        foreach (var (start, moves) in refine.Disjuncts)
        {
            var known = Implication.Assuming(facts, start);
            if (known.IsContradictory)
            {
                continue;
            }

            var formula = Implication.Led(known, start);
            foreach (var move in moves)
            {
                facts.Context.Meter.Tick();
                if (Apply(known, formula, move, obligations) is not { } next)
                {
                    return $"a disjunct does not allow its {move.GetType().Name} move";
                }

                formula = next;
            }

            if (!Array.Exists(goal.Right, disjunct => Implication.Holds(known, formula, disjunct)))
            {
                return "a disjunct does not fold into one of the conclusion";
            }
        }

        return Demand.Of(obligations);
    }

    /// <summary>
    /// Whether the variable's value could be the value of a fresh variable in the formula: it is unallocated, unequal to nil
    /// and to the other free terms, and by the leaves lemma in no field that the formula reads.
    /// </summary>
    public static bool IsUnrelated(Facts facts, Formula formula, int variable) =>
        facts.IsOutside(Side.Whole, variable)
        && formula
            .Occurrences()
            .Concat(facts.Antecedent.Atoms.SelectMany(atom => atom.Args))
            .Append(Terms.Nil)
            .All(term => term < 0 || facts.AreDistinct(term, variable))
        && facts.Context.HasNamedLeaves(facts.Antecedent.Atoms, formula);

    private static Formula? Apply(Facts facts, Formula formula, Move move, List<Obligation> obligations) =>
        move switch
        {
            Move.Fold fold => Fold(facts, formula, fold.Whole.Map(facts.Leader), fold),
            Move.EmptyWand(var call) => Replace(facts, formula, new([], []), call.Head.WithHoles([call.Head]).Map(facts.Leader)),
            Move.Plug plug => Plug(facts, formula, plug.Outer.Map(facts.Leader), plug.Inner.Map(facts.Leader)),
            Move.Name(var fresh, var variable) when Terms.IsFresh(fresh) && IsUnrelated(facts, formula, variable) => formula.Map(
                term => term == fresh ? facts.Leader(variable) : term
            ),
            Move.Rewrite rewrite => Rewrite(facts, formula, rewrite, obligations),
            _ => null,
        };

    private static Formula? Fold(Facts facts, Formula formula, Atom whole, Move.Fold fold)
    {
        var body = facts
            .Context.Signature[whole.Symbol]
            .Clauses[fold.Clause]
            .Instance(whole.Args, Terms.Map(fold.Locals, facts.Leader));
        return Replace(facts, formula, new(Signature.Distribute(body.Atoms, whole.Holes, fold.Homes), body.Pure), whole);
    }

    private static Formula? Plug(Facts facts, Formula formula, Atom outer, Atom inner)
    {
        var holes = outer.Holes.ToList();
        return holes.Remove(inner.Head)
            ? Replace(facts, formula, new([outer, inner], []), outer.WithHoles([.. holes, .. inner.Holes]))
            : null;
    }

    /// <summary>The lemma is used on part of the heap, which is strictly smaller when another atom has a cell.</summary>
    private static Formula? Rewrite(Facts facts, Formula formula, Move.Rewrite rewrite, List<Obligation> obligations)
    {
        var (lemma, instance) = rewrite;
        if (!WellFormed.Lemma(facts.Context.Signature, lemma, instance) || lemma.Right is not [var result])
        {
            return null;
        }

        var beyond = Terms.IndexBeyond(Math.Min(formula.Lowest, instance.Min()));
        int Map(int term) => term < 0 ? Terms.Shift(term, beyond) : facts.Leader(instance[term]);
        var rest = Replace(facts, formula, lemma.Left.Map(Map));
        obligations.Add(new(lemma, rest is not null && Array.Exists(rest.Atoms, facts.Context.Table.IsNeverEmpty)));
        return rest?.Star(result.Map(Map));
    }

    /// <summary>Takes the part's atoms out, if they are there and its literals hold, and puts others in.</summary>
    private static Formula? Replace(Facts facts, Formula formula, Formula part, params Atom[] replacement)
    {
        var atoms = formula.Atoms.ToList();
        foreach (var atom in part.Atoms)
        {
            if (atoms.FindIndex(atom.EqualsUpToHoleOrder) is not (>= 0 and var at))
            {
                return null;
            }

            atoms.RemoveAt(at);
        }

        return
            Array.TrueForAll(part.Pure, literal => Implication.Entails(facts, formula, literal))
            && WellFormed.Disjunct(facts.Context.Signature, new(replacement, []))
            ? new([.. atoms, .. replacement], formula.Pure)
            : null;
    }
}
